import fc from 'fast-check';
import type { GridGeometryDescription } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { envelopeOf, movedBy } from '../model/grid.js';
import { isGeographic, isNorthFirst, SYSTEMS } from '../model/systems.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { groundOf, systemsFor } from './places.js';
import { between, oneOf, several } from './samples.js';
import { largeSizes } from './sizes.js';

/** What a requirement wants of where its grids lie. Whatever it does not mention varies. */
export interface GeometryWishes {
  /** The fewest and, but for a rare large case, the most cells along an axis. If the two are equal, there is no large case. */
  readonly sizes?: readonly [number, number];
  readonly crs?: readonly string[];
  readonly shapes?: readonly GridShape[];
  readonly dimensions?: readonly number[];
  /** Only cell sizes and origins that doubles hold exactly, so that an edge is exactly an edge. */
  readonly exact?: boolean;
  /** Never large, nor at a pole or the antimeridian, and with cells from a tenth of a metre to a degree. */
  readonly modest?: boolean;
}

/** The step of a column and of a row, as east and north, in cell sizes. */
const SHAPES = {
  'north-up': [
    [1, 0],
    [0, -1],
  ],
  'south-up': [
    [1, 0],
    [0, 1],
  ],
  mirrored: [
    [-1, 0],
    [0, -1],
  ],
  transposed: [
    [0, 1],
    [1, 0],
  ],
  rotated: [
    [0.75, 0.5],
    [0.5, -0.75],
  ],
  sheared: [
    [1, 0],
    [0.5, -1],
  ],
  nudged: [
    [1, 1 / 256],
    [1 / 256, -1],
  ],
  skewed: [
    [1, -0.25],
    [0, -1],
  ],
} as const;

export type GridShape = keyof typeof SHAPES;

export const ALIGNED: readonly GridShape[] = ['north-up', 'south-up', 'mirrored'];
export const TURNED: readonly GridShape[] = ['rotated', 'sheared', 'skewed', 'transposed', 'nudged'];

/** A geographic grid, moved so that it reaches a pole at most. */
function onTheEarth(grid: GridGeometryDescription, pole: number): GridGeometryDescription {
  const [axis, bounds] = [Number(!isNorthFirst(grid.crs)), envelopeOf(grid)];
  const excess = Math.max(0, bounds[axis + bounds.length / 2] - pole) + Math.min(0, bounds[axis] + pole);
  return excess === 0 ? grid : movedBy(grid, [0, 0].with(axis, -excess));
}

/** Where grids lie: one cell wide or many, anywhere, turned any way, and numbered from anywhere. */
export function geometries(abilities: Abilities, wishes: GeometryWishes = {}): fc.Arbitrary<GridGeometryDescription> {
  const first = abilities.edition < 2 || !!wishes.modest;
  const [fewest, usual] = wishes.sizes ?? [1, 20];
  const fixed = fewest === usual;
  const least = fixed ? fewest : Math.max(fewest, abilities.minSize);
  const most = fixed ? usual : Math.min(Math.max(usual, least), abilities.maxSize);
  unsupportedUnless(least <= most, `grids of ${least} cells a side`);
  const size = fc
    .tuple(between(least, Math.min(most, least + 5)), between(0, 11))
    .map(([small, large]) => (large === 11 ? Math.max(small, most - small + least) : small));
  const allowed = (shape: GridShape) =>
    shape === 'north-up' || (TURNED.includes(shape) ? abilities.rotation : abilities.flips);
  const lows = abilities.origins ? [0, 0, -3, 5, -1000, ...(first ? [] : [0, 65_534])] : [0];
  return fc
    .record({
      crs: oneOf(
        // Most faults of systems are in those of the first edition, which therefore come up more often.
        systemsFor(abilities, wishes.crs).flatMap((crs, i) => (first || i > 3 ? crs : [crs, crs])),
        `one of the systems ${(wishes.crs ?? Object.keys(SYSTEMS)).join(', ')}`,
      ),
      dimension: oneOf(
        (wishes.dimensions ?? [2]).filter((n) => abilities.dimensions.includes(n)),
        `grids of ${wishes.dimensions?.[0] ?? 2} dimensions`,
      ),
      shape: oneOf(
        (wishes.shapes ?? ['north-up', ...ALIGNED, ...TURNED]).filter(allowed),
        `${wishes.shapes?.[0]} grids`,
      ),
      sizes: fc.tuple(size, size, between(fewest, fewest + 2)),
      lows: several(oneOf(lows), 3),
      corner: between(0, first ? (wishes.exact ? 2 : 3) : 23),
      cell: between(0, first ? (wishes.exact ? 2 : 4) : 23),
      stretch: oneOf([1, 1, 0.5, ...(wishes.exact ? [] : [255 / 256]), ...(first ? [] : [2])]),
      ...(!first && {
        tier: largeSizes(fixed ? { ...abilities, maxSize: 0 } : abilities, !wishes.sizes),
        layers: between(0, 3),
      }),
    })
    .map(({ crs, dimension, shape, sizes: small, lows, corner, cell, stretch, tier = [], layers = 0 }) => {
      const { corners, cells } = groundOf(crs, abilities, first, wishes.exact);
      const sizes = small.map((own, axis) =>
        tier.length > 0 ? Math.max(axis < 2 ? least : fewest, tier[axis] ?? 0) : own,
      );
      let unit = cells[cell % cells.length];
      // However many its cells, a grid covers no more ground than a usual one can.
      while (!first && Math.max(...sizes) > 20 && Math.max(...sizes) * unit > (isGeographic(crs) ? 20 : 20_000))
        unit /= 2;
      // Without rotation the matrix is diagonal, so under latitude first it is the columns that run north.
      const swap = isNorthFirst(crs);
      const steps = SHAPES[shape].map((step, axis) => step.map((part) => part * unit * (axis === 1 ? stretch : 1)));
      // A far first index puts the matrix's origin far away, where a double no longer tells the finest cells apart.
      const low = lows.map((value) => (abilities.extreme ? (value % 100) + 0 : value));
      const rows = [0, 1].map((axis) => {
        const [column, row] = steps.map((step) => step[swap && abilities.rotation ? 1 - axis : axis] + 0);
        const start = corners[corner % corners.length][swap ? 1 - axis : axis];
        return [column, row, ...(dimension === 3 ? [0] : []), start + column * (0.5 - low[0]) + row * (0.5 - low[1])];
      });
      const extent = {
        low: low.slice(0, dimension),
        high: low.slice(0, dimension).map((value, axis) => value + sizes[axis] - 1),
      };
      const heights = [
        [10, 100],
        [10, 100],
        [0.5, -1],
        [abilities.flips ? -250 : 250, 0],
      ][layers];
      const grid =
        dimension === 3
          ? { crs: `${crs}+5703`, extent, gridToCRS: [...rows, [0, 0, ...heights], [0, 0, 0, 1]] }
          : { crs, extent, gridToCRS: [...rows, [0, 0, 1]] };
      return !first && isGeographic(crs)
        ? onTheEarth(grid, Number.isInteger(unit * 2 ** 24) && stretch % 0.5 === 0 ? 90 : 89.875)
        : grid;
    });
}
