// What the requirements on operations share.

import { DATA_TYPES, type GridDescription, type GridGeometryDescription } from '../../../api/index.js';
import type { Abilities } from '../../abilities.js';
import { type GridCase, type GridWishes, gridWith } from '../../arbitraries/grids.js';
import { expectOver } from '../../checks/grids.js';
import type { FactoryMethod } from '../../implementation.js';
import { cellsIn, namesOf, positionOf, sizesOf } from '../../model/grid.js';
import { interpolationTolerance } from '../../model/tolerance.js';
import type { Probe } from '../../runner/probe.js';
import { valuesAt } from '../../runner/readings.js';
import type { RequirementLevel } from '../../runner/requirement.js';
import { type Given, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

const requirement = requirementsOf('processing');

/** A requirement on one operation. */
export const law = <Case>(
  id: string,
  operation: FactoryMethod,
  statement: string,
  given: Given<Case>,
  check: (given: Case, factory: Subject) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `processing/${id}`,
    level,
    needs: [operation],
    covers: [`CoverageOperations.${operation}`],
    statement,
    given,
    check,
    // A summary is cheap, and its faults need a particular type and no-data value.
    effort: operation === 'statistics' || operation === 'zonalStatistics' ? 1.2 : 0.4,
  });

/** A grid whose cells are `ratio` of the source's, turned a little if `shear`, with its first centre at source coordinates `from`. */
export function gridOver(
  source: GridGeometryDescription,
  from: readonly number[],
  sizes: readonly number[],
  ratio: number | readonly number[] = 1,
  shear = 0,
): GridGeometryDescription {
  const [across, down] = typeof ratio === 'number' ? [ratio, ratio] : ratio;
  const rows = positionOf(source, from).map((origin, axis) => [
    source.gridToCRS[axis][0] * across + source.gridToCRS[axis][1] * shear,
    source.gridToCRS[axis][1] * down - source.gridToCRS[axis][0] * shear,
    origin,
  ]);
  return {
    crs: source.crs,
    extent: { low: [0, 0], high: sizes.map((size) => size - 1) },
    gridToCRS: [...rows, [0, 0, 1]],
  };
}

/** How much of an old cell a new one covers, along one axis. Both count from the same edge. */
export const overlap = (old: number, own: number, ratio: number): number =>
  Math.max(0, Math.min(old + 1, (own + 1) * ratio) - Math.max(old, own * ratio));

/** A grid on the same ground with cells `ratios` as large, and the weight of each old cell in each new one. */
export function rescaled(
  grid: GridGeometryDescription,
  ratios: readonly number[],
  weightOf: typeof overlap,
): { target: GridGeometryDescription; weights: number[][] } {
  const { low } = grid.extent;
  const target = gridOver(
    grid,
    low.map((first, axis) => first + (ratios[axis] - 1) / 2),
    sizesOf(grid).map((size, axis) => size / ratios[axis]),
    ratios,
  );
  const weights = cellsIn(target.extent).map(([i, j]) =>
    cellsIn(grid.extent).map(([x, y]) => weightOf(x - low[0], i, ratios[0]) * weightOf(y - low[1], j, ratios[1])),
  );
  return { target, weights };
}

/** The values at the centres of a grid's cells, with NaN where there are none. */
export async function valuesOver(
  coverage: Probe,
  grid: GridGeometryDescription,
  names: readonly string[],
): Promise<number[]> {
  const values: number[] = [];
  for (const cell of cellsIn(grid.extent)) values.push(...(await valuesAt(coverage, positionOf(grid, cell), names)));
  return values;
}

/** A result is stored, so float32 rounds it once more. */
export const storedTolerance = (grid: GridDescription, { epsilon }: Subject) =>
  Math.max(...interpolationTolerance(grid, grid.dataType === 'float32' ? 2 ** -23 : epsilon));
export const meaning = ({ noData, scaling }: Abilities): GridWishes => ({
  noData,
  scaled: scaling,
  tame: true,
  sizes: [1, 4],
  types: DATA_TYPES,
});
export const meaningful =
  (wishes: GridWishes = {}): Given<GridCase> =>
  (abilities) =>
    gridWith({ ...meaning(abilities), ...wishes })(abilities);
/** The same, with edges that doubles hold exactly. What only rounding keeps from an edge has a requirement of its own. */
export const withExactEdges =
  (wishes: GridWishes): Given<GridCase> =>
  (abilities) =>
    meaningful({ ...wishes, exact: abilities.edition > 1 })(abilities);
export const envelopeFor = (bounds: number[]) => ({ lower: bounds.slice(0, 2), upper: bounds.slice(2) });
/** The grid as the implementation itself evaluates it, so that a law holds under any convention for scale and no-data. */
export const ownValues = async (factory: Subject, grid: GridDescription, extent = grid.extent) =>
  factory.trace.aside(async () => valuesOver(await factory.grid(grid), { ...grid, extent }, namesOf(grid)));

/** A coverage has these values at the centres of a grid's cells. Where nothing is expected, it may have anything. */
export async function expectValuesOver(
  coverage: Probe,
  grid: GridGeometryDescription,
  names: readonly string[],
  expected: readonly (number | undefined)[],
  tolerance = 0,
): Promise<void> {
  const values = await valuesOver(coverage, grid, names);
  expectOver(
    grid,
    values,
    expected.map((value, i) => value ?? values[i]),
    tolerance,
  );
}
