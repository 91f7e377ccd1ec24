import { gridWith } from '../../arbitraries/grids.js';
import { malformedRanges } from '../../arbitraries/ranges.js';
import { PROJECTED } from '../../model/systems.js';
import { expectError } from '../../runner/expect.js';
import { requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('grid-geometry', 'createGridCoverage');

export const geometryRefusals = [
  requirement({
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
