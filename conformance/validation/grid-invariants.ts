import type { GridEnvelope } from '../../api/index.js';
import { boundsAround, outerCorners } from '../model/grid.js';
import { allClose, expectNumbers, expectSame, expectTrue, ifImplemented } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, extentIn, transformed } from '../runner/readings.js';
import { members } from '../runner/requirement.js';
import { invariant, type Shares } from './invariant.js';

async function cellIn(coverage: Probe, shares: Shares): Promise<number[]> {
  const { low, high } = await extentIn(await coverage.at('gridGeometry', 'extent'));
  return low.map((first, axis) => first + Math.floor(shares[axis % shares.length] * (high[axis] - first + 1)));
}

/** The stored samples of one cell, and what each band says of itself. */
async function bandsAt(coverage: Probe, cell: number[]): Promise<{ sample: number; dimension: Probe }[]> {
  const samples = (await coverage.call('getDataBlockAsDouble', { low: cell, high: cell })).numbers();
  expectSame(samples.length, await coverage.get('numSampleDimensions'), 'The number of samples in one cell');
  const bands = [];
  for (const [band, sample] of samples.entries())
    bands.push({ sample, dimension: await coverage.call('getSampleDimension', band) });
  return bands;
}

/** A thousandth of a cell along each axis of the system, twice over: for the lower bounds and the upper. */
function slackOf(bounds: number[], { low, high }: GridEnvelope): number[] {
  const cells = Math.max(...low.map((first, axis) => high[axis] - first + 1));
  return bounds.map((_, i) => (1e-3 * Math.abs(bounds[i] - bounds[(i + low.length) % bounds.length])) / cells);
}

const isNoData = (sample: number, values: number[]) =>
  values.some((value) => value === sample || Math.fround(value) === sample);

const halves = (bounds: number[]) => [bounds.slice(0, bounds.length / 2), bounds.slice(bounds.length / 2)];

export const gridInvariants = [
  invariant(
    'grid-geometry/valid-envelope',
    [...members('GridGeometry', 'extent gridToCRS'), 'Coverage.envelope'],
    'The extent is whole numbers in order, and the envelope is the box around its outer corners.',
    async (coverage) => {
      const geometry = await coverage.at('gridGeometry');
      const extent = await extentIn(await geometry.at('extent'));
      const { low, high } = extent;
      const sound =
        low.length === high.length &&
        low.every((first, i) => Number.isInteger(first) && Number.isInteger(high[i]) && first <= high[i]);
      expectTrue(sound, 'The extent is no range of cells.', 'whole numbers, low ≤ high', extent);
      const corners: number[][] = [];
      for (const corner of outerCorners(extent))
        corners.push(await transformed(await geometry.at('gridToCRS'), corner));
      const bounds = boundsAround(corners);
      const gridToCRS = await geometry.at('gridToCRS');
      if ((await gridToCRS.maybe('matrix')).value === undefined) {
        const middle = await transformed(
          gridToCRS,
          low.map((first, i) => (first + high[i]) / 2),
        );
        const mean = middle.map((_, i) => corners.reduce((sum, corner) => sum + corner[i], 0) / corners.length);
        // The sides of a grid that is not affine may bulge beyond its corners.
        if (!allClose(middle, mean, slackOf(bounds, extent)))
          corners.push(middle, ...halves(await boundsIn(await coverage.at('envelope'))));
      }
      expectNumbers(
        await boundsIn(await coverage.at('envelope')),
        boundsAround(corners),
        'The envelope',
        slackOf(bounds, extent),
      );
    },
    0,
  ),
  invariant(
    'grid-evaluate/valid-cell-value',
    [
      'Coverage.evaluateAsDouble',
      'GridCoverage.getDataBlockAsDouble',
      ...members('SampleDimension', 'scale offset noDataValues'),
    ],
    "A cell's centre evaluates to its sample, scaled as its band says, or is missing.",
    async (coverage, shares) => {
      const cell = await cellIn(coverage, shares);
      const position = await transformed(await coverage.at('gridGeometry', 'gridToCRS'), cell);
      const bands = await bandsAt(coverage, cell);
      const found = (await coverage.call('evaluateAsDouble', position)).numbers();
      const expected: number[] = [];
      for (const [band, { sample, dimension }] of bands.entries()) {
        const value = sample * (await dimension.at('scale')).number() + (await dimension.at('offset')).number();
        // A mask, which the interface does not show, can hide any sample, and can also overrule a no-data value.
        expected.push(Number.isNaN(found[band]) ? Number.NaN : value);
      }
      expectNumbers(
        found,
        expected,
        `evaluateAsDouble at ${show(position)}, the centre of the cell ${show(cell)},`,
        expected.map((value) => 1e-6 * Math.abs(value) + 1e-9),
      );
    },
  ),
  invariant(
    'sample-dimension/valid-range',
    members('SampleDimension', 'minimumValue maximumValue'),
    'A sample that is not missing lies between the minimum and the maximum value of its band.',
    async (coverage, shares) => {
      const cell = await cellIn(coverage, shares);
      const position = await transformed(await coverage.at('gridGeometry', 'gridToCRS'), cell);
      const values = (await coverage.call('evaluateAsDouble', position)).numbers();
      for (const [band, { sample, dimension }] of (await bandsAt(coverage, cell)).entries()) {
        const range = [(await dimension.at('minimumValue')).number(), (await dimension.at('maximumValue')).number()];
        if (!Number.isFinite(values[band]) || isNoData(sample, (await dimension.at('noDataValues')).numbers()))
          continue;
        expectTrue(
          sample >= range[0] && sample <= range[1],
          `Band ${band} of the cell ${show(cell)} is outside its range.`,
          range,
          sample,
        );
      }
    },
  ),
  invariant(
    'data-block/valid-blocks',
    ['GridCoverage.getDataBlockAsDouble'],
    'A block begins with its first cell and ends with its last.',
    async (coverage, shares) => {
      const { high: last } = await extentIn(await coverage.at('gridGeometry', 'extent'));
      const low = await cellIn(coverage, shares);
      const high = low.map((first, axis) => Math.min(last[axis], first + (axis < 2 ? 2 + axis : 0)));
      const read = async (range: GridEnvelope) => (await coverage.call('getDataBlockAsDouble', range)).numbers();
      const [block, start, end] = [
        await read({ low, high }),
        await read({ low, high: low }),
        await read({ low: high, high }),
      ];
      const cells = low.reduce((count, first, axis) => count * (high[axis] - first + 1), 1);
      expectSame(block.length, cells * start.length, 'The length of the block');
      expectNumbers(
        [...block.slice(0, start.length), ...block.slice(-end.length)],
        [...start, ...end],
        `The ends of the block from ${show(low)} to ${show(high)}`,
      );
    },
    0.3,
  ),
  invariant(
    'overview/valid-overviews',
    members('GridCoverage', 'numOverviews getOverview'),
    'Each overview has the envelope and the bands of its coverage, and no more cells than the one before it.',
    async (coverage) => {
      const count = (await coverage.at('numOverviews')).number();
      const bounds = await boundsIn(await coverage.at('envelope'));
      const full = await extentIn(await coverage.at('gridGeometry', 'extent'));
      const cellsOf = ({ low, high }: GridEnvelope) =>
        low.reduce((cells, first, axis) => cells * (high[axis] - first + 1), 1);
      for (let i = 0, finer = cellsOf(full); i < count; i++) {
        const overview = await coverage.call('getOverview', i);
        const cells = cellsOf(await extentIn(await overview.at('gridGeometry', 'extent')));
        expectTrue(cells <= finer, `Overview ${i} is finer than the one before it.`, `at most ${finer} cells`, cells);
        expectNumbers(
          await boundsIn(await overview.at('envelope')),
          bounds,
          `The envelope of overview ${i}`,
          slackOf(bounds, full),
        );
        await ifImplemented(async () =>
          expectSame(
            await overview.get('numSampleDimensions'),
            await coverage.get('numSampleDimensions'),
            `The number of bands of overview ${i}`,
          ),
        );
        finer = cells;
      }
    },
    0,
  ),
];
