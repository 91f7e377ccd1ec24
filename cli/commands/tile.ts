import { existsSync } from 'node:fs';
import { mkdir, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import type { GridEnvelope } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { toGeoTransform } from '../../impl/formats/geotiff/georeferencing.js';
import { writeGeoTiff } from '../../impl/formats/geotiff/write.js';
import { cellsOf, extentSizes } from '../../impl/grid/grid-extent.js';
import { derive } from '../../impl/processing/core/operation.js';
import { resample } from '../../impl/processing/operations.js';
import { cellsOperation } from '../../impl/processing/warp/crop.js';
import { antialiasOption, hintAtAntialias, type MethodFlags } from '../shell/antialias.js';
import {
  examples,
  methodOption,
  type OutputFlags,
  positiveNumber,
  RESAMPLING_METHODS,
  wholeNumber,
  withOutputOptions,
  writeOptions,
} from '../shell/arguments.js';
import { type CubeFlags, INPUT, onRegularGrid, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { warn } from '../shell/terminal.js';

interface Flags extends CubeFlags, OutputFlags, MethodFlags {
  file: string;
  output: string;
  htc: number;
  vtc: number;
  tw?: number;
  th?: number;
  scale?: number;
}

/** The cells of each tile. i counts from the west and j from the south, whichever way the file's rows and columns run. */
function tileRanges(source: GridSource, { htc, vtc, tw, th }: Flags): { name: string; range: GridEnvelope }[] {
  const [, a, b, , d, e] = toGeoTransform(source.gridGeometry);
  const turned = Math.abs(b * d) > Math.abs(a * e);
  const sizes = [source.layout.width, source.layout.height];
  const axes = [
    { count: htc, length: tw, axis: turned ? 1 : 0, forward: (turned ? b : a) > 0 },
    { count: vtc, length: th, axis: turned ? 0 : 1, forward: (turned ? d : e) > 0 },
  ].map(({ count, length, axis, forward }) => ({
    count: length ? Math.ceil(sizes[axis] / length) : count,
    start: (place: number) =>
      Math.min(sizes[axis], length ? place * length : Math.round((place * sizes[axis]) / count)),
    axis,
    forward,
  }));
  const [across, up] = axes.map(({ count }) => count);
  if (axes.some(({ count, axis }) => count > sizes[axis]))
    throw new Error(
      `${source.name} has ${sizes.join('×')} cells, too few for ${across}×${up} tiles. Lower -htc and -vtc.`,
    );
  return Array.from(cellsOf({ low: [0, 0], high: [across - 1, up - 1] }), (index) => {
    const range = { low: [0, 0], high: [0, 0] };
    for (const [k, { count, start, axis, forward }] of axes.entries()) {
      const place = forward ? index[k] : count - 1 - index[k];
      range.low[axis] = start(place);
      range.high[axis] = start(place + 1) - 1;
    }
    return { name: `${index.join('_')}.tif`, range };
  });
}

const lengthOption = (name: string, what: string, rival: string) =>
  new Option(`--${name} <n>`, `the input's ${what} in a tile, in place of --${rival}; also written -${name}`)
    .argParser(wholeNumber(1))
    .conflicts(rival);

export function defineTile(program: Command): void {
  const command = withCubeOptions(program.command('tile'))
    .description('cut a raster into tiles named i_j.tif, with i from the west and j from the south')
    .requiredOption('-f, --file <file>', INPUT)
    .requiredOption('-o, --output <dir>', 'the folder to write into')
    .option('--htc <n>', 'how many tiles across; also written -htc', wholeNumber(1), 16)
    .option('--vtc <n>', 'how many tiles up; also written -vtc', wholeNumber(1), 8)
    .addOption(lengthOption('tw', 'columns', 'htc'))
    .addOption(lengthOption('th', 'rows', 'vtc'))
    .option('--scale <s>', 'new cells per old cell; also written -scale', positiveNumber)
    .addOption(methodOption(...RESAMPLING_METHODS))
    .addOption(antialiasOption());
  withOutputOptions(command)
    .addHelpText(
      'after',
      examples(
        'tile -f world.tif -o tiles',
        'tile -f world.tif -o tiles -htc 4 -vtc 2 -scale 2',
        'tile -f world.tif -o tiles -tw 512 -th 512',
      ),
    )
    .action((flags: Flags) =>
      runJob('Tiling', flags.threads, async (job, open) => {
        const { file, output, scale: factor = 1, method, antialias, overwrite } = flags;
        const options = { ...job, ...writeOptions(flags) };
        const source = onRegularGrid(await open(file, flags));
        const tiles = tileRanges(source, flags);
        const taken = !overwrite && tiles.find(({ name }) => existsSync(join(output, name)));
        if (taken)
          throw new Error(`${join(output, taken.name)} already exists. Choose another folder, or add --overwrite.`);
        await mkdir(output, { recursive: true }).catch((error) =>
          Promise.reject(
            new Error(
              `Cannot make the folder ${output}: ${error.code === 'EEXIST' ? 'a file has that name' : error.message}.`,
            ),
          ),
        );
        for (const [i, { name, range }] of tiles.entries()) {
          const grid = source.gridGeometry
            .subGrid(range)
            .resize(extentSizes(range).map((size) => Math.max(1, Math.round(size * factor))));
          if (i === 0) hintAtAntialias(source.gridGeometry, grid, flags);
          const tile =
            factor === 1 ? derive(cellsOperation, [source], range) : resample(source, { grid, method, antialias });
          await writeGeoTiff(tile, join(output, name), {
            ...options,
            onProgress: (done) => job.onProgress((i + done) / tiles.length),
          });
        }
        const written = new Set(tiles.map(({ name }) => name));
        const others = (await readdir(output)).filter((name) => /^\d+_\d+\.tif$/.test(name) && !written.has(name));
        if (others.length > 0)
          warn(`${output} still holds ${others.length} tile(s) of an earlier run, such as ${others[0]}.`);
      }),
    );
}
