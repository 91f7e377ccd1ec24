import { gridWithPositionInCell, onlyIf } from '../../arbitraries/grids.js';
import { expectError } from '../../runner/expect.js';
import { members, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

export const coverageRefusals = [
  requirement({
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
