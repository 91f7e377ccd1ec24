import { gridWith, gridWithPositionInCell } from '../../arbitraries/grids.js';
import { expectError } from '../../runner/expect.js';
import { EVALUATE, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

export const evaluationRefusals = [
  requirement({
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
  requirement({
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
