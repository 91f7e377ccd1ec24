import { expect, it } from 'vitest';
import { gridB } from '../../../test/setting.js';
import { toContinuousGrid } from '../continuous/quadrilateral-coverage.js';
import { toGridSource } from '../raster/grid-source.js';
import { CoverageStack } from './coverage-stack.js';
import { StackSource } from './stack-source.js';

const elsewhere = { lower: [20, 40], upper: [24, 43] };
const stack = new StackSource(
  [gridB({}, { envelope: elsewhere }), gridB(), gridB({}, { envelope: elsewhere }), gridB({ offset: 100 })].map(
    (grid, z) => ({ z, source: toGridSource(grid) }),
  ),
);

it('reads an area that some slices miss, and does not interpolate across those', async () => {
  const part = await stack.read({ envelope: { lower: [11, 41], upper: [12, 42] } });
  expect([part.levels, part.envelope.upper]).toEqual([
    [0, 1, 2, 3],
    [12, 42, 3],
  ]);
  expect([1.25, 2, 3].map((z) => part.evaluate([11.5, 41.5, z]))).toEqual([[{ v: 6 }], [], [{ v: 106 }]]);
  await expect(stack.read({ envelope: { lower: [0, 0], upper: [1, 1] } })).rejects.toThrow(/outside the grid/);
});

it("snaps to the points of ISO's grid coverages too", () => {
  expect(new CoverageStack([{ z: 0, coverage: toContinuousGrid(gridB()) }]).snap([11.2, 41.2, 5])).toEqual([
    11.5, 41.5, 0,
  ]);
});
