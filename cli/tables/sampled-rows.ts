// Positions in a table are scattered, so each batch of rows would decode the whole file again. Batches are therefore
// gathered, as text to keep them small, and their positions are sampled tile by tile.

import type { SampleOptions } from '../../api/index.js';
import type { WorkOptions } from '../../impl/coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { isCube } from '../shell/inputs.js';
import type { PointsTable } from './points-table.js';

/** The value of each band, or `null` outside. */
export type Values = (number | null)[] | null;

/** About how many bytes are gathered. */
const MOST_HELD = 12 * 2 ** 20;
const SAMPLED_AT_ONCE = 1024;

/** The real values at interleaved positions, with NaN for missing ones, and whether each is inside. */
async function sampleByTile(source: GridSource, positions: Float64Array, options: SampleOptions & WorkOptions) {
  const { tileWidth, tileHeight, numBands, width } = source.layout;
  const cells = source.gridGeometry.gridToCRS.inverse().transformMany(positions);
  const keys = Float64Array.from(
    { length: positions.length / 2 },
    (_, i) =>
      Math.floor((cells[2 * i + 1] + 0.5) / tileHeight) * width + Math.floor((cells[2 * i] + 0.5) / tileWidth) || 0,
  );
  const order = Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b]);
  const [values, inside] = [new Float64Array(order.length * numBands), new Uint8Array(order.length)];
  for (let first = 0; first < order.length; first += SAMPLED_AT_ONCE) {
    const part = order.subarray(first, first + SAMPLED_AT_ONCE);
    const found = await source.sample(
      Array.from(part, (i) => [positions[2 * i], positions[2 * i + 1]]),
      options,
    );
    for (const [k, own] of found.entries()) {
      inside[part[k]] = Number(own !== null);
      for (const [band, value] of own?.entries() ?? []) values[part[k] * numBands + band] = value ?? Number.NaN;
    }
  }
  return { values, inside };
}

/** Each batch with the values at its positions, which `place` gives in the source's system. The first comes at once. */
async function* sampledRows(
  batches: AsyncIterable<PointsTable>,
  place: (table: PointsTable) => Float64Array,
  source: GridSource,
  options: SampleOptions & WorkOptions,
): AsyncGenerator<[PointsTable, Values[]]> {
  const { numBands } = source.layout;
  let held: { text: Buffer; positions: Float64Array }[] = [];
  let room = 0;

  async function* release(): AsyncGenerator<[PointsTable, Values[]]> {
    const all = new Float64Array(held.reduce((sum, { positions }) => sum + positions.length, 0));
    let at = 0;
    for (const { positions } of held) {
      all.set(positions, at);
      at += positions.length;
    }
    const { values, inside } = await sampleByTile(source, all, options);
    const valuesAt = (i: number) =>
      inside[i]
        ? Array.from(values.subarray(i * numBands, (i + 1) * numBands), (value) => (Number.isNaN(value) ? null : value))
        : null;
    let next = 0;
    for (const { text } of held) {
      const table: PointsTable = JSON.parse(text.toString());
      yield [table, table.rows.map(() => valuesAt(next++))];
    }
    [held, room] = [[], MOST_HELD];
  }

  for await (const table of batches) {
    const text = Buffer.from(JSON.stringify(table));
    held.push({ text, positions: place(table) });
    room -= text.length + 8 * numBands * table.rows.length;
    if (room < 0) yield* release();
  }
  yield* release();
}

/** The most rows of a cube's series that are held at once. */
const MOST_ROWS = 2 ** 18;

/** As `sampledRows`, with the values of every step at each position. A raster has one step. */
export async function* sampledSteps(
  ...[batches, place, source, options]: Parameters<typeof sampledRows>
): AsyncGenerator<[PointsTable, Values[][]]> {
  if (!isCube(source) || source.steps === 1) {
    for await (const [table, values] of sampledRows(batches, place, source, options))
      yield [table, values.map((own) => [own])];
    return;
  }
  const most = Math.ceil(MOST_ROWS / source.steps);
  for await (const table of batches) {
    for (let first = 0; first === 0 || first < table.rows.length; first += most) {
      const part = { ...table, rows: table.rows.slice(first, first + most) };
      const positions = place(part);
      yield [
        part,
        await source.sampleSteps(
          part.rows.map((_, i) => [positions[2 * i], positions[2 * i + 1]]),
          options,
        ),
      ];
    }
  }
}
