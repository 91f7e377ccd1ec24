import { sizesOf } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { cached, misreading, onGrid, orElse, patch } from '../patch.js';

const { fault } = faultsOf('overview');
const onOverview = (changes) =>
  onGrid((coverage, grid) => ({
    getOverview: (i) => patch(coverage.getOverview(i), changes(coverage.getOverview(i), grid, i, coverage)),
  }));

export const overviewFaults = [
  fault(
    'the coverage counts among its overviews',
    'count',
    onGrid(({ numOverviews }) => ({ numOverviews: numOverviews + 1 })),
  ),
  fault(
    'overviews come coarsest first',
    'grid-geometry values',
    onGrid((coverage) => ({
      getOverview: (i) => coverage.getOverview(coverage.numOverviews - 1 - i),
      getOverviewGridGeometry: (i) => coverage.getOverviewGridGeometry(coverage.numOverviews - 1 - i),
    })),
  ),
  fault(
    "an overview's cells are exactly twice as large",
    'envelope',
    onOverview((own, grid, i) => ({
      envelope: referenceFactory.createRectifiedGrid({
        ...grid,
        extent: {
          low: grid.extent.low,
          high: sizesOf(own.gridGeometry).map((size, axis) => grid.extent.low[axis] + size * 2 ** (i + 1) - 1),
        },
      }).locator.envelope,
    })),
  ),
  fault(
    'an overview keeps the transform of its coverage',
    'grid-geometry',
    onGrid((coverage) => ({
      getOverviewGridGeometry: (i) =>
        patch(coverage.getOverviewGridGeometry(i), { gridToCRS: coverage.gridGeometry.gridToCRS }),
    })),
  ),
  fault(
    'the first overview that was asked for is kept for all',
    'values',
    onGrid((coverage) => ({ getOverview: cached((i) => coverage.getOverview(i)) })),
  ),
  fault(
    'an overview loses scale, offset and no-data',
    'meaning',
    onGrid((_, grid) => ({
      getOverview: (i) =>
        referenceFactory
          .createGridCoverage({ ...grid, bands: grid.bands.map(({ name, values }) => ({ name, values })) })
          .getOverview(i),
    })),
  ),
  fault(
    'an overview has all the overviews of its coverage',
    'nested',
    onOverview((_, __, ___, { numOverviews }) => ({ numOverviews })),
  ),
  fault(
    'an overview is its own first overview',
    'nested',
    onOverview((own) => ({ getOverview: () => own })),
  ),
  fault(
    'an index beyond the overviews gives the coverage',
    'index-out-of-range',
    onGrid((coverage) => ({ getOverview: (i) => orElse(() => coverage.getOverview(i), coverage) })),
  ),
  fault(
    'overviews are sampled afresh from the coverage',
    'values',
    misreading('createGridCoverage', (grid) => ({
      overviews: grid.overviews?.map(({ size, bands }) => ({
        size,
        bands: bands.map((samples, band) => samples.map((_, i) => grid.bands[band].values[2 * i])),
      })),
    })),
  ),
];
