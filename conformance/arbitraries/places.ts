// Where on the Earth cases lie, and how large their cells are.

import type { Abilities } from '../abilities.js';
import { FIRST_SYSTEMS, isGeographic, PROJECTED, WGS_84 } from '../model/systems.js';

/** East and north of a grid's first corner, and sizes of a cell. */
export interface Ground {
  readonly corners: readonly (readonly number[])[];
  readonly cells: readonly number[];
}

/** The first edition has the first four corners and five sizes of its systems. */
const GROUNDS: Record<string, Ground> = {
  geographic: {
    corners: [
      [10, 43],
      [-2, 1],
      [-77.5, -20.25],
      [146.123456, -33.987654],
      [179.5, -16],
      [-122.5, 90],
      [-179.75, -89.5],
      [-0.3, 0.2],
    ],
    cells: [1, 0.25, 0.5, 0.1, 1 / 3600, 2.5, 2 ** -20, 1e-6],
  },
  'EPSG:32633': {
    corners: [
      [500_000, 4_650_000],
      [166_020, 9_000_000],
      [400_000, 20],
      [612_345.678, 5_432_109.876],
    ],
    cells: [1, 32, 0.5, 30, 0.1, 10_000, 0.02],
  },
  'EPSG:3857': {
    corners: [
      [0, 0],
      [-3, 2],
      [-20_000_000, 19_000_000],
      [1_234_567.891, -7_654_321.123],
      [-8_000_000, -4_000_000],
    ],
    cells: [1, 256, 0.5, 152.8740565703525, 0.3, 1024],
  },
  'EPSG:32733': {
    corners: [
      [300_000, 9_999_990],
      [712_345.6, 6_123_456.7],
    ],
    cells: [10, 0.25, 92.66],
  },
  'EPSG:3031': {
    corners: [
      [-2, 2],
      [-1_500_000, -750_000],
      [333_333.3, -1_000_000.1],
    ],
    cells: [1, 25_000, 6.25, 0.7],
  },
  'EPSG:2263': {
    corners: [
      [984_250, 194_000],
      [1_010_101.01, 222_222.22],
    ],
    cells: [1, 0.5, 3937 / 1200],
  },
  'EPSG:3035': {
    corners: [
      [4_321_000, 3_210_000],
      [2_700_000.5, 1_800_000.1],
    ],
    cells: [100, 1000, 0.4],
  },
};

/** Far finer and coarser than any survey, so that a fixed epsilon or a whole number of 32 bits shows. */
function extremeGround(crs: string): Ground {
  // A longitude may have been turned by 360°, which rounds it to 10⁻¹³, so a cell must be far wider than that.
  if (isGeographic(crs)) return { corners: [[0, 0]], cells: [2 ** -26, 1e-8] };
  // Only a system that does not wrap has room for cells larger than the Earth.
  const wraps = crs === 'EPSG:3857';
  return { corners: [[0, 0]], cells: [2 ** -40, 1e-10, ...(wraps ? [] : [2 ** 30, 1e10])] };
}

const isExact = (value: number) => Number.isInteger(value * 2 ** 24) || Number.isInteger(Math.log2(value));

/** @param first - Whether to keep to the places of the first edition. */
export function groundOf(crs: string, { extreme }: Abilities, first: boolean, exact = false): Ground {
  const { corners, cells } = extreme && !first ? extremeGround(crs) : (GROUNDS[crs] ?? GROUNDS.geographic);
  const some = first && FIRST_SYSTEMS.includes(crs);
  return {
    corners: corners.slice(0, some ? 4 : undefined).filter((corner) => !exact || corner.every(isExact)),
    cells: cells.slice(0, some ? 5 : undefined).filter((cell) => !exact || isExact(cell)),
  };
}

/** Those of the wanted systems that an implementation takes. By our rulings, degrees are measured as metres are. */
export function systemsFor({ crs, byRulings }: Abilities, wanted: readonly string[] = crs): string[] {
  return crs.filter((code) => wanted.includes(code) || (byRulings && wanted === PROJECTED && WGS_84.includes(code)));
}
