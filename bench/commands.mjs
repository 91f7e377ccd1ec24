import { spawnSync } from 'node:child_process';
import { alone, fastest, gdal, report, run } from './measure.mjs';

const [input, output] = ['file', 'out'].map((name) => `${process.argv[2]}/${name}.tif`);
const warp = () =>
  alone(
    `await import('./dist/cli/main.js');`,
    ...`geocoverage warp ${input} ${output} --crs EPSG:3857 --method bilinear --compress none --threads 2 --overwrite`.split(
      ' ',
    ),
  );

gdal('make', input, 8192, 'float32');
const small = await fastest(warp);
report(
  '`geocoverage warp` of 8192² float32, against gdalwarp, two threads each',
  small,
  await fastest(() =>
    run(
      'gdalwarp',
      ...`-q -overwrite -t_srs EPSG:3857 -r bilinear -wo NUM_THREADS=2 -wo XSCALE=1 -wo YSCALE=1 -co TILED=YES ${input} ${output}`.split(
        ' ',
      ),
    ),
  ),
);

gdal('make', input, 26_000, 'float32');
const large = warp();
report('The same of 26,000², against 8192²', large.time, small);
report('Its peak memory', large.megabytes, undefined, 'MB');

const reference = await fastest(() => run(process.execPath, 'dist/cli/main.js', 'check', 'reference'), 1);
report('`geocoverage check reference`', reference);
for (const [vendor, name] of [
  ['geoblaze', 'geoblaze'],
  ['bench/failing-vendor.mjs', 'a vendor that fails most classes'],
]) {
  const time = await fastest(() => {
    if (spawnSync(process.execPath, ['dist/cli/main.js', 'check', vendor], { stdio: 'ignore' }).status !== 1)
      throw new Error(`${vendor} should fail.`);
  }, 1);
  report(`The check of ${name}, shrinking included, against the reference's`, time, reference);
}
