import type { GridCoverage, Raster, Rectangle } from '../../../api/index.js';
import type { GridCoverage2D, WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, GridSource, headerOf, toGridSource } from '../../coverage/raster/grid-source.js';
import { WORK_OPTIONS } from '../../coverage/values/options.js';
import { mapAhead } from '../../image/concurrency.js';
import { enclosing, intersection } from '../../image/rectangle.js';
import { blockLayout, blocksOf, tileRectangle, tilesMeeting } from '../../image/tile-grid.js';
import { INLINE_SCHEDULER } from '../../image/tile-scheduler.js';
import { type InputOptions, restricted } from '../core/common-options.js';
import type { RasterInput } from '../core/operation.js';
import { withOneScale } from '../core/real-values.js';

/** The options that every summary takes. */
export const SHARED_OPTIONS = ['noData', 'roi', ...WORK_OPTIONS];

/** Gathers one result from the pieces of a raster. */
export interface Reducer<Result> {
  /** The pixels that it needs, if any. */
  readonly region: Rectangle | undefined;
  add(raster: Raster, part: Rectangle): void;
  /** Ends a pass over the region. Without a result, it needs another. */
  finish(): Result | undefined;
}

export function reduce<Result>(
  input: GridCoverage,
  options: InputOptions,
  create: (header: GridHeader) => Reducer<Result>,
): Result {
  if (input instanceof GridSource)
    throw new TypeError('A source is read asynchronously. Use the function of the same name that ends in Async.');
  const coverage = withOneScale(restricted(input, options)) as GridCoverage2D;
  const { region, add, finish } = create(headerOf(coverage));
  for (;;) {
    for (const part of region ? blocksOf(coverage.image, region) : []) add(coverage.image.peek(part), part);
    const result = finish();
    if (result) return result;
  }
}

/** The results of many reducers. A pass reads each block of the source once, however many of them need it. */
export async function reduceEach<Result>(
  input: RasterInput,
  options: InputOptions & WorkOptions,
  create: (header: GridHeader) => readonly Reducer<Result>[],
): Promise<Result[]> {
  const source = toGridSource(withOneScale(restricted(input, options)));
  const layout = blockLayout(source.layout);
  const tasks = create(source).map((reducer) => ({ reducer, blocksLeft: 0, result: undefined as Result | undefined }));
  for (let open = tasks; open.length > 0; open = open.filter(({ result }) => !result)) {
    const blocks = new Map<string, { block: Rectangle; users: typeof tasks }>();
    for (const task of open) {
      const { region } = task.reducer;
      if (!region) task.result = task.reducer.finish();
      for (const tile of region ? tilesMeeting(layout, region) : []) {
        task.blocksLeft++;
        if (!blocks.get(String(tile))?.users.push(task))
          blocks.set(String(tile), { block: tileRectangle(layout, ...tile), users: [task] });
      }
    }
    const inOrder = [...blocks.values()].sort((a, b) => a.block.y - b.block.y || a.block.x - b.block.x);
    const reads = mapAhead(inOrder, (options.scheduler ?? INLINE_SCHEDULER).width, async ({ block, users }) => {
      const parts = users.map(({ reducer }) => intersection(reducer.region as Rectangle, block) as Rectangle);
      return { users, parts, raster: await source.readRaster(parts.reduce(enclosing), options) };
    });
    let done = 0;
    for await (const { users, parts, raster } of reads) {
      for (const [i, task] of users.entries()) {
        task.reducer.add(raster, parts[i]);
        // A reducer that finishes early frees the values that it holds.
        if (--task.blocksLeft === 0) task.result = task.reducer.finish();
      }
      if (open === tasks) options.onProgress?.(++done / blocks.size);
    }
  }
  return tasks.map(({ result }) => result as Result);
}

export async function reduceAsync<Result>(
  input: RasterInput,
  options: InputOptions & WorkOptions,
  create: (header: GridHeader) => Reducer<Result>,
): Promise<Result> {
  return (await reduceEach(input, options, (header) => [create(header)]))[0];
}
