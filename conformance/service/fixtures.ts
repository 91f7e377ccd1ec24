// The coverages that a server under test publishes. Each value tells the cell and the band that it belongs to.

import type { GridDescription, GridEnvelope } from '../../api/index.js';
import { cellsIn } from '../model/grid.js';
import { encodeTiff } from '../model/tiff-writer.js';

/** Easting or longitude first, whatever the system's own order. */
export type Pair = readonly [x: number, y: number];

export interface Fixture {
  /** What its file and its coverage are called. */
  readonly name: string;
  readonly system: string;
  /** Its north-west corner. */
  readonly corner: Pair;
  readonly cellSize: Pair;
  readonly size: Pair;
  readonly bands: number;
  readonly dataType: 'int16' | 'float32';
  /** The value of the first band in the north-west cell. Each further band adds 1. */
  readonly first: number;
  /** What a column to the east adds to a value, and a row to the south. */
  readonly slope: Pair;
  /** The cells that have no value. */
  readonly holes: readonly Pair[];
}

/** Every fixture declares it, so that a server has something to fill with beyond the data. */
export const NO_DATA = -9999;
export const WGS_84 = 'EPSG:4326';
export const MERCATOR = 'EPSG:3857';

const fixture = (
  name: string,
  system: string,
  corner: Pair,
  cellSize: Pair,
  size: Pair,
  first: number,
  more: Partial<Fixture> = {},
): Fixture => ({
  ...{ name, system, corner, cellSize, size, first },
  ...{ bands: 1, dataType: 'int16', slope: [10, 1000], holes: [], ...more },
});

/** The plainest comes first, since failures shrink towards it. */
export const FIXTURES: readonly Fixture[] = [
  fixture('geographic', WGS_84, [10, 46], [1, 1], [8, 6], 1001),
  fixture('utm', 'EPSG:32633', [499_700, 5_000_300], [100, 100], [9, 7], 2101),
  fixture('northing_first', 'EPSG:3006', [499_250, 6_601_000], [250, 250], [7, 9], 3201),
  fixture('south_west', WGS_84, [-72, -30], [0.5, 0.25], [10, 8], 4301),
  fixture('utm_south', 'EPSG:32755', [499_890, 6_200_040], [30, 20], [10, 6], 5401),
  fixture('global', WGS_84, [-180, 90], [10, 10], [36, 18], 6501),
  fixture('bands', WGS_84, [100, 20], [2, 2], [7, 6], 7601, { bands: 4 }),
  // It lies across the equator and the prime meridian, and has negative values and a real 0.
  fixture('no_data', WGS_84, [-4, 3], [1, 1], [8, 6], -2020, {
    holes: [
      [1, 1],
      [4, 2],
      [5, 2],
      [3, 4],
      [7, 5],
    ],
  }),
  // No double holds its edges.
  fixture('fine', WGS_84, [5.123, 52.789], [0.001, 0.001], [11, 7], 9701),
  fixture('mercator', MERCATOR, [-8_240_000, 4_980_000], [2000, 2000], [8, 7], 10_801),
  // It is wider than the usual tile.
  fixture('large', 'EPSG:32633', [498_500, 4_000_500], [10, 10], [300, 100], 1, { slope: [1, 300] }),
  fixture('float', WGS_84, [140, -20], [0.25, 0.25], [6, 8], 100_001.25, { dataType: 'float32' }),
];

export const isGlobal = ({ size, cellSize, system }: Fixture): boolean =>
  system === WGS_84 && size[0] * cellSize[0] === 360;

/** The position that is so many columns east and rows south of the corner. */
export function positionAt({ corner, cellSize }: Fixture, [u, v]: Pair): Pair {
  const tidy = (value: number) => Number(value.toPrecision(13));
  return [tidy(corner[0] + u * cellSize[0]), tidy(corner[1] - v * cellSize[1])];
}

/** The inverse of `positionAt`. Longitudes that differ by whole turns are one. */
export function placeOf({ corner, cellSize, size, system }: Fixture, [x, y]: Pair): Pair {
  const middle = corner[0] + (size[0] * cellSize[0]) / 2;
  const turns = system === WGS_84 && Math.abs(x - middle) > 180 ? Math.round((x - middle) / 360) : 0;
  return [(x - 360 * turns - corner[0]) / cellSize[0], (corner[1] - y) / cellSize[1]];
}

/** West, south, east and north of the outer edges, or of what lies `inset` cells within them. */
export function boundsOf(fixture: Fixture, inset = 0): number[] {
  const [width, height] = fixture.size;
  return [...positionAt(fixture, [inset, height - inset]), ...positionAt(fixture, [width - inset, inset])];
}

/** The plane through the values of a band, at a column and row that need not be whole. */
export const planeAt = ({ first, slope }: Fixture, [column, row]: Pair, band: number): number =>
  first + band + slope[0] * column + slope[1] * row;

/** NaN in a hole, and beyond the fixture. */
export function valueAt(fixture: Fixture, cell: Pair, band: number): number {
  const inside = cell.every((index, axis) => index >= 0 && index < fixture.size[axis]);
  return inside && !fixture.holes.some(([column, row]) => column === cell[0] && row === cell[1])
    ? planeAt(fixture, cell, band)
    : Number.NaN;
}

/** The cell and the band that hold a value, if any does. */
export function homeOf(fixture: Fixture, value: number): { cell: Pair; band: number } | undefined {
  const { first, slope, bands } = fixture;
  const row = Math.floor((value - first) / slope[1]);
  const column = Math.floor((value - first - row * slope[1]) / slope[0]);
  const band = value - planeAt(fixture, [column, row], 0);
  return Number.isInteger(band) && band < bands && valueAt(fixture, [column, row], band) === value
    ? { cell: [column, row], band }
    : undefined;
}

export const bandNamesOf = ({ bands }: Fixture): string[] => Array.from({ length: bands }, (_, i) => `band${i + 1}`);

/** A fixture, or some of its cells, easting first. */
export function gridOf(
  fixture: Fixture,
  extent: GridEnvelope = { low: [0, 0], high: fixture.size.map((count) => count - 1) },
): GridDescription {
  const { system, cellSize, dataType } = fixture;
  const [x, y] = positionAt(fixture, [0.5, 0.5]);
  const stored = (value: number) => (Number.isNaN(value) ? NO_DATA : value);
  return {
    crs: system === WGS_84 ? 'OGC:CRS84' : system,
    extent,
    gridToCRS: [
      [cellSize[0], 0, x],
      [0, -cellSize[1], y],
      [0, 0, 1],
    ],
    dataType,
    bands: bandNamesOf(fixture).map((name, band) => ({
      name,
      noData: NO_DATA,
      values: cellsIn(extent).map(([column, row]) => stored(valueAt(fixture, [column, row], band))),
    })),
  };
}

/** A plain GeoTIFF: one strip, uncompressed. */
export const fileOf = (fixture: Fixture): Uint8Array => encodeTiff(gridOf(fixture));
