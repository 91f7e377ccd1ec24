// Positions in a table are scattered, so each batch of rows would decode the whole file again. Batches are therefore
// gathered, as text to keep them small, and their positions are sampled tile by tile.

import type { SampleOptions } from '../../api/index.js';
import type { WorkOptions } from '../../impl/coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { isCube } from '../shell/inputs.js';
import { type PointsTable, positionsOf } from './points-table.js';

/** The value of each band, or `null` outside. */
export type Values = (number | null)[] | null;

/** About how many bytes are gathered. */
const MOST_HELD = 12 * 2 ** 20;
const SAMPLED_AT_ONCE = 1024;

/** The real values at interleaved positions, with NaN for missing ones, and whether each is inside. */
async function sampleByTile(source: GridSource, positions: Float64Array, options: SampleOptions & WorkOptions) {
  const { tileWidth, tileHeight, numBands, width } = source.layout;
  const cells = source.gridGeometry.gridToCRS.inverse().transformMany(positions);
  const count = positions.length / 2;
  // A tile's index and a position's, as one number, sort without a comparison function. A wrong order only costs time.
  const order = new Float64Array(count);
  const across = Math.ceil(width / tileWidth);
  for (let i = 0; i < count; i++) {
    const tile =
      Math.floor((cells[2 * i + 1] + 0.5) / tileHeight) * across + Math.floor((cells[2 * i] + 0.5) / tileWidth);
    order[i] = (tile > 0 && tile < 2 ** 52 / count ? tile : 0) * count + i;
  }
  order.sort();
  for (let i = 0; i < count; i++) order[i] %= count;
  const [values, inside] = [new Float64Array(order.length * numBands), new Uint8Array(order.length)];
  for (let first = 0; first < order.length; first += SAMPLED_AT_ONCE) {
    const part = order.subarray(first, first + SAMPLED_AT_ONCE);
    const wanted: number[][] = [];
    for (let k = 0; k < part.length; k++) wanted.push([positions[2 * part[k]], positions[2 * part[k] + 1]]);
    const found = await source.sample(wanted, options);
    for (let k = 0; k < part.length; k++) {
      const own = found[k];
      if (!own) continue;
      inside[part[k]] = 1;
      for (let band = 0; band < numBands; band++) values[part[k] * numBands + band] = own[band] ?? Number.NaN;
    }
  }
  return { values, inside };
}

/**
 * Each batch with the values at its positions, which `place` gives in the source's system.
 *
 * @param prompt - Whether the first comes at once, as it should from a pipe that may not end soon.
 */
async function* sampledRows(
  batches: AsyncIterable<PointsTable>,
  place: (table: PointsTable) => Float64Array,
  source: GridSource,
  options: SampleOptions & WorkOptions,
  prompt: boolean,
): AsyncGenerator<[PointsTable, Values[]]> {
  const { numBands } = source.layout;
  let held: { table: PointsTable; text: Buffer; given: Float64Array; positions: Float64Array }[] = [];
  let room = prompt ? 0 : MOST_HELD;

  async function* release(): AsyncGenerator<[PointsTable, Values[]]> {
    const all = new Float64Array(held.reduce((sum, { positions }) => sum + positions.length, 0));
    let at = 0;
    for (const { positions } of held) {
      all.set(positions, at);
      at += positions.length;
    }
    const { values, inside } = await sampleByTile(source, all, options);
    const valuesAt = (i: number): Values => {
      if (!inside[i]) return null;
      const own: Values = [];
      for (let k = i * numBands; own.length < numBands; k++) own.push(Number.isNaN(values[k]) ? null : values[k]);
      return own;
    };
    let next = 0;
    for (const { table, text, given } of held) {
      const rows = (JSON.parse(text.toString()) as string[][]).map((cells, i) => ({
        cells,
        x: given[2 * i],
        y: given[2 * i + 1],
      }));
      yield [{ ...table, rows }, rows.map(() => valuesAt(next++))];
    }
    [held, room] = [[], MOST_HELD];
  }

  for await (const table of batches) {
    const { rows, columns } = table;
    // The text of a position is not needed again.
    const text = Buffer.from(
      JSON.stringify(rows.map(({ cells }) => cells.map((cell, i) => (columns.includes(i) ? '' : cell)))),
    );
    held.push({ table: { ...table, rows: [] }, text, given: positionsOf(table), positions: place(table) });
    room -= text.length + (32 + 8 * numBands) * rows.length;
    if (room < 0) yield* release();
  }
  yield* release();
}

/** The most rows of a cube's series that are held at once. */
const MOST_ROWS = 2 ** 18;

/** As `sampledRows`, with the values of every step at each position. A raster has one step. */
export async function* sampledSteps(
  ...[batches, place, source, options, prompt]: Parameters<typeof sampledRows>
): AsyncGenerator<[PointsTable, Values[][]]> {
  if (!isCube(source) || source.steps === 1) {
    for await (const [table, values] of sampledRows(batches, place, source, options, prompt))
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
