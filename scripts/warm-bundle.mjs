// Runs the commonest commands once from the bundle, and saves the code that V8 compiled for them. Compiling all of it
// would make a cache that takes longer to load than it saves.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { GridCoverageFactory, writeGeoTiff } from '../dist/impl/index.js';

const folder = mkdtempSync(join(tmpdir(), 'geocoverage-build-'));
const [input, output] = ['in.tif', 'out.tif'].map((name) => join(folder, name));
const envelope = { lower: [500_000, 0], upper: [500_002, 2] };
const rows = [1, 3].map((first) => [first, first + 1]);
await writeGeoTiff(new GridCoverageFactory().fromMatrix(rows, { crs: 'EPSG:32633', envelope }), input);

const script = new Script(readFileSync('dist/cli/bundle/program.js', 'latin1'));
const main = pathToFileURL(resolve('dist/cli/main.js')).href;
for (const words of [
  ['info', input, '--stats'],
  ['warp', input, output, '--crs', 'EPSG:3857', '--method', 'bilinear', '--threads', '1'],
]) {
  process.argv.splice(2, Infinity, ...words);
  await script.runInThisContext()(createRequire(main), undefined, main).main();
}
writeFileSync(
  `dist/cli/bundle/${process.version}-${process.platform}-${process.arch}.cache`,
  script.createCachedData(),
);
rmSync(folder, { recursive: true });
