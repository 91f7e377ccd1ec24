import { expect, it } from 'vitest';
import { gridB } from '../../../test/setting.js';
import {
  CoverageStack,
  contours,
  render,
  SpatioTemporalCoverage,
  toContinuousGrid,
  toCoverageJSON,
  toGeoraster,
  transformCoverage,
} from '../../index.js';
import { toGridSource } from '../raster/grid-source.js';

it.each(
  Object.entries({
    render,
    contours,
    toContinuousGrid,
    toCoverageJSON,
    toGeoraster,
    transformCoverage: (given) => transformCoverage(given, 'EPSG:3857'),
    SpatioTemporalCoverage: (given) => new SpatioTemporalCoverage(given),
    CoverageStack: (given) => new CoverageStack([{ z: 0, coverage: given }]),
    'a slice loaded later': (given) =>
      new CoverageStack([
        { z: 0, coverage: gridB() },
        { z: 1, coverage: () => given },
      ]).coveragesAt(1),
  }),
)('%s says what to do with a source or a promise', (_, call) => {
  expect(() => call(toGridSource(gridB()))).toThrow(/await source.read\(\)/);
  expect(() => call(Promise.resolve(gridB()))).toThrow(/Await it first/);
});
