import { type GridDescription, referenceFactory } from 'geocoverage';
import type { Implementation } from 'geocoverage/conformance';
import { openCube } from 'geocoverage/cubes';
import type { ImplementationName } from '../messages.js';

/** The reference implementation's grids, with a mistake in how it reads their description. */
function faulty(name: string, misread: (grid: GridDescription) => GridDescription): Implementation {
  return { name, factory: { createGridCoverage: (grid) => referenceFactory.createGridCoverage(misread(grid)) } };
}

export const IMPLEMENTATIONS: Record<ImplementationName, Implementation> = {
  reference: {
    name: 'reference',
    factory: {
      ...referenceFactory,
      openCube,
    },
  },

  'half-cell': faulty('half a cell off', (grid) => ({
    ...grid,
    gridToCRS: grid.gridToCRS.map((row) => {
      const steps = row.slice(0, -1);
      return [...steps, steps.reduce((origin, step) => origin + step / 2, row[steps.length])];
    }),
  })),

  'no-data': faulty('ignores no-data', (grid) => ({
    ...grid,
    bands: grid.bands.map((band) => ({ ...band, noData: undefined })),
  })),
};
