// The requirements on input that means nothing. They are rulings: the standards say little about it.

import type { GridDescription } from '../../../api/index.js';
import { gridWith, gridWithPositionInCell, onlyIf, PROJECTED } from '../../arbitraries/grids.js';
import { expectError } from '../../runner/expect.js';
import { EVALUATE, members, requirementsOf } from '../../runner/requirement.js';

const geometry = requirementsOf('grid-geometry', 'createGridCoverage');
const evaluation = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');
const coverage = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

/** Ranges that are no box of whole cells, though all their numbers are within a grid of at least 2×2. */
export function malformedRanges({ extent: { low, high } }: GridDescription): object[] {
  return [
    ...low.flatMap((_, axis) => [
      { low: low.with(axis, high[axis]), high: high.with(axis, low[axis]) },
      { low: low.with(axis, low[axis] + 0.5), high },
      { low, high: high.with(axis, high[axis] - 0.5) },
    ]),
    { low, high: [...high, 0] },
    { low: [], high: [] },
  ];
}

export const geometryRefusals = [
  geometry({
    id: 'grid-geometry/impossible-grids',
    level: 'recommended',
    covers: ['CoverageFactory.createGridCoverage'],
    statement:
      'A grid is refused if its extent is malformed (InvalidRangeError), its parts differ in dimension (MismatchedDimensionError), its cells have no area or no finite place (InvalidGridGeometryError), or it has too few samples.',
    given: gridWith({ sizes: [3, 4], tame: true, bands: [1, 1], crs: PROJECTED }),
    effort: 0.05,
    async check({ grid }, factory) {
      const refuses = (changes: object, name?: string) =>
        expectError(factory, 'createGridCoverage', [{ ...grid, ...changes }], name);
      const [[a, b], [, , y], last] = grid.gridToCRS;
      for (const extent of malformedRanges(grid)) await refuses({ extent }, 'InvalidRangeError');
      await refuses({ crs: `${grid.crs}+5703` }, 'MismatchedDimensionError');
      await refuses(
        { gridToCRS: [grid.gridToCRS[0], [...(factory.abilities.rotation ? [2 * a, 2 * b] : [0, 0]), y], last] },
        'InvalidGridGeometryError',
      );
      await refuses({ gridToCRS: [[2 ** 1023, 0, 0], [0, -1, 0], last] }, 'InvalidGridGeometryError');
      await refuses({ bands: [{ name: 'a', values: Array.from(grid.bands[0].values).slice(1) }] });
    },
  }),
];

export const evaluationRefusals = [
  evaluation({
    id: 'grid-evaluate/wrong-dimension',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A position with too few or too many coordinates is refused.',
    given: gridWithPositionInCell({ sizes: [2, 3], dimensions: [2, 3] }),
    effort: 0.1,
    async check({ grid, position }, factory) {
      const made = await factory.grid(grid);
      for (const wrong of [position.slice(0, -1), [...position, 0]])
        await expectError(made, made.has('evaluate') ? 'evaluate' : 'evaluateAsDouble', [wrong]);
    },
  }),
  evaluation({
    id: 'grid-evaluate/unknown-method',
    level: 'recommended',
    needs: ['createGridCoverage'],
    covers: ['CoverageFactory.createGridCoverage'],
    statement: 'An unknown method of interpolation is refused.',
    given: gridWith({ sizes: [1, 3], method: 'bilinear' }),
    effort: 0.05,
    check: ({ grid }, factory) => expectError(factory, 'createGridCoverage', [{ ...grid, interpolation: 'bilnear' }]),
  }),
];

export const coverageRefusals = [
  coverage({
    id: 'coverage/unknown-field',
    level: 'recommended',
    covers: members('Coverage', 'evaluate evaluateInverse'),
    statement: 'A field that the coverage does not have is refused.',
    given: onlyIf(({ viaFiles }) => !viaFiles, 'named bands', gridWithPositionInCell({ sizes: [1, 3] })),
    effort: 0.05,
    async check({ grid, position }, factory) {
      const made = await factory.grid(grid);
      await expectError(made, 'evaluate', [position, ['a', 'constructor']]);
      if (made.has('evaluateInverse')) await expectError(made, 'evaluateInverse', [{ nothing: 1 }]);
    },
  }),
];
