import { bare, boundsAround, cellsIn, mapSamples, positionOf, sizesOf } from '../../../conformance/model/grid.js';
import { boxRing, hullOf } from '../../../conformance/model/plane.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { evaluation, firstOf, numbersIn, orElse, patch, patching } from '../patch.js';

const { fault, convention } = faultsOf('processing');
const { createGridCoverage, resample, crop, rescale, mosaic, selectBands, statistics, zonalStatistics } =
  referenceFactory;

const descriptions = new WeakMap();
/** The operations, with a factory that lets them see how each grid was described. */
const seeing = (operations) => ({
  createGridCoverage(grid) {
    const coverage = createGridCoverage(grid);
    descriptions.set(coverage, grid);
    return coverage;
  },
  ...operations,
});
const remade = (coverage, change) =>
  descriptions.has(coverage) && !coverage.dataEditable
    ? createGridCoverage(change(descriptions.get(coverage)))
    : coverage;
/** An operation that takes its input as `change(grid, options)`. */
const misreadBy = (operation, change) =>
  seeing({
    [operation]: (coverage, ...rest) =>
      referenceFactory[operation](
        remade(coverage, (grid) => change(grid, ...rest)),
        ...rest,
      ),
  });
const bandsWith = (changes) => (grid) => ({
  ...grid,
  bands: grid.bands.map((band) => ({ ...band, ...changes(band, grid) })),
});
const shifted = (grid, by) => ({
  ...grid,
  gridToCRS: grid.gridToCRS.map((row, axis) => (axis < 2 ? row.with(2, positionOf(grid, by)[axis]) : row)),
});
const withMethod = (from, to) => ({
  resample: (coverage, options) =>
    resample(coverage, { ...options, method: options.method === from ? to : options.method }),
});
const giving = (operation, change) =>
  patching(operation, (result, ...args) =>
    evaluation(result, (position) =>
      numbersIn(result, position)?.map((value, band) => change(value, band, position, ...args)),
    ),
  );
const isOfWholeNumbers = (coverage) => !coverage.getSampleDimension(0).sampleDimensionType.startsWith('real');
const summarising = (changes) => ({
  statistics: (coverage) => statistics(coverage).map((band) => ({ ...band, ...changes(band) })),
});
const zoning = (change) => ({
  zonalStatistics: (coverage, zone, options) => zonalStatistics(coverage, change(zone), options),
});

export const processingFaults = [
  fault(
    'resampling mixes centres and corners',
    'identity plane nearest',
    misreadBy('resample', (grid) => shifted(grid, [0.5, 0.5])),
  ),
  fault(
    'resampling loses scale and offset',
    'identity',
    misreadBy(
      'resample',
      bandsWith(() => ({ scale: 1, offset: 0 })),
    ),
  ),
  fault(
    'resampling blends no-data in',
    'no-data-never-leaks',
    misreadBy(
      'resample',
      bandsWith(() => ({ noData: undefined })),
    ),
  ),
  fault('resampling numbers its target from 0', 'target-grid', {
    resample: (coverage, { grid, method }) =>
      resample(coverage, {
        method,
        grid: { ...grid, extent: { low: [0, 0], high: sizesOf(grid).map((size) => size - 1) } },
      }),
  }),
  fault(
    "resampling ignores the target's system",
    'other-system',
    misreadBy('resample', (grid, options) => ({ ...grid, crs: options.grid.crs })),
  ),
  fault('a window is resampled without a margin', 'plane stitched-is-whole', {
    resample: (coverage, options) =>
      resample(crop(coverage, referenceFactory.createRectifiedGrid(options.grid).locator.envelope), options),
  }),
  fault(
    'a cell that is missing in one band is missing in all',
    'identity bands-are-independent',
    giving('resample', (value, _, position, source) =>
      numbersIn(source, position)?.some(Number.isNaN) ? Number.NaN : value,
    ),
  ),
  fault('bilinear resampling is nearest neighbour', 'plane', withMethod('bilinear', 'nearest-neighbour')),
  fault('bilinear resampling is bicubic', 'bilinear', withMethod('bilinear', 'bicubic')),
  fault('average is nearest neighbour', 'shrink', withMethod('average', 'nearest-neighbour')),
  fault('mode is average', 'shrink', withMethod('mode', 'average')),
  fault('average is bilinear, which only halving hides', 'shrink average-by-area', withMethod('average', 'bilinear')),
  fault('a crop ignores its window', 'crop', { crop: (coverage) => coverage }),
  fault('a crop loses scale, offset and no-data', 'crop', misreadBy('crop', bare)),
  fault('a crop takes in cells that only touch its window', 'crop', {
    crop: (coverage, { lower, upper }) =>
      crop(coverage, { lower, upper: upper.map((value, axis) => value + (value - lower[axis]) / 100) }),
  }),
  fault(
    'a crop has the envelope that was asked for',
    'crop-overlap',
    patching('crop', (_, __, envelope) => ({ envelope })),
  ),
  fault(
    'a crop of a crop is placed from the first grid',
    'chained',
    patching('crop', (result, source) =>
      source.sources.length > 0
        ? evaluation(result, (position) =>
            numbersIn(
              source.sources[0],
              position.map(
                (value, axis) => value - source.envelope.lower[axis] + source.sources[0].envelope.lower[axis],
              ),
            ),
          )
        : {},
    ),
  ),
  fault(
    'a result has no sources',
    'sources',
    patching('crop', () => ({ sources: [] })),
  ),
  fault('rescaling adds its offset first', 'rescale', {
    rescale: (coverage, { scale, offset }) => rescale(coverage, { scale, offset: offset * scale }),
  }),
  fault(
    'rescaling replaces the scale that was there',
    'rescale',
    misreadBy(
      'rescale',
      bandsWith(() => ({ scale: 1, offset: 0 })),
    ),
  ),
  fault(
    'rescaling makes a value of no-data',
    'rescale',
    misreadBy(
      'rescale',
      bandsWith(() => ({ noData: undefined })),
    ),
  ),
  fault('rescaling works in place', 'input-is-kept', {
    createGridCoverage(grid) {
      const state = { coverage: createGridCoverage(grid) };
      return patch(state.coverage, {
        state,
        ...evaluation(state.coverage, (position) => numbersIn(state.coverage, position)),
      });
    },
    rescale({ state }, options) {
      state.coverage = rescale(state.coverage, options);
      return state.coverage;
    },
  }),
  fault('in a mosaic the last piece wins', 'mosaic-order', { mosaic: (pieces) => mosaic(pieces.toReversed()) }),
  fault(
    'in a mosaic a missing cell hides a value',
    'mosaic',
    giving(
      'mosaic',
      (value, band, position, pieces) =>
        pieces.map((piece) => numbersIn(piece, position)).find(Boolean)?.[band] ?? value,
    ),
  ),
  fault('a mosaic takes two pieces at most', 'mosaic-order', { mosaic: (pieces) => mosaic(pieces.slice(0, 2)) }),
  fault('selected bands are sorted', 'select-bands', {
    selectBands: (coverage, bands) => selectBands(coverage, bands.toSorted()),
  }),
  fault(
    "selected bands take the first band's scale",
    'select-bands',
    misreadBy(
      'selectBands',
      bandsWith((_, { bands }) => ({ scale: bands[0].scale })),
    ),
  ),
  fault(
    'statistics count no-data',
    'statistics',
    misreadBy(
      'statistics',
      bandsWith(() => ({ noData: undefined })),
    ),
  ),
  fault(
    'statistics take NaN for 0',
    'statistics',
    misreadBy('statistics', (grid) => mapSamples(grid, (sample) => sample || 0)),
  ),
  fault(
    'statistics skip zeros',
    'statistics-of-extremes',
    misreadBy(
      'statistics',
      bandsWith(({ noData = 0 }) => ({ noData })),
    ),
  ),
  fault(
    'the deviation is that of a sample',
    'statistics',
    summarising(({ stdDev, count }) => ({ stdDev: count > 1 ? stdDev * Math.sqrt(count / (count - 1)) : stdDev })),
  ),
  fault(
    'the greatest value starts from 0',
    'statistics',
    summarising(({ max }) => ({ max: max === null ? max : Math.max(0, max) })),
  ),
  fault(
    'the sum is kept in 32 bits',
    'statistics-of-extremes',
    summarising(({ sum }) => ({ sum: Number.isInteger(sum) ? sum | 0 : sum })),
  ),
  fault(
    'statistics leave out the last tile',
    'statistics',
    misreadBy('statistics', (grid) =>
      grid.tileSize?.[0] < sizesOf(grid)[0]
        ? mapSamples(grid, (sample, i, band) =>
            cellsIn(grid.extent)[i][0] === grid.extent.high[0] ? grid.bands[band].values[0] : sample,
          )
        : grid,
    ),
  ),
  fault('a zone smaller than a cell is empty', 'zonal-by-area', {
    zonalStatistics: (coverage, zone) => zonalStatistics(coverage, zone, { weighting: 'centre' }),
  }),
  fault(
    'a zone is taken for its bounds',
    'zonal-by-centre',
    zoning(({ type, coordinates }) => {
      const [x0, y0, x1, y1] = boundsAround(coordinates.flat(type === 'Polygon' ? 1 : 2));
      return { type: 'Polygon', coordinates: [boxRing(x0, y0, x1 - x0, y1 - y0)] };
    }),
  ),
  fault(
    "a zone's holes are ignored",
    'zonal-hole',
    zoning((zone) => ({ ...zone, coordinates: zone.coordinates.slice(0, 1) })),
  ),
  convention('a crop beside the grid gives the whole grid', 'crop-outside', {
    crop: (coverage, envelope) => orElse(() => crop(coverage, envelope), coverage),
  }),
  fault('statistics count the first two axes of a grid alone', 'statistics-of-a-section', {
    statistics(coverage) {
      const [width, height, depth = 1] = sizesOf(coverage.gridGeometry);
      return statistics(coverage).map((band) => (depth > 1 ? { ...band, count: width * height } : band));
    },
  }),
  convention('an operation drops the third axis', 'third-axis', {
    rescale: (coverage, options) => rescale(coverage.with({ gridGeometry: coverage.gridGeometry.reduce() }), options),
  }),
  convention('bicubic resampling is bilinear', 'parabola', {
    resample: (input, options) =>
      referenceFactory.resample(input, { ...options, method: options.method.replace('bicubic', 'bilinear') }),
  }),
  fault('a zone is its first part', 'zonal-parts', {
    zonalStatistics: (input, zone, options) =>
      referenceFactory.zonalStatistics(input, zone.type === 'MultiPolygon' ? firstOf(zone, 1) : zone, options),
  }),
  fault('a mosaic takes four pieces at most', 'mosaic-of-cells', {
    mosaic: (pieces) => referenceFactory.mosaic(pieces.slice(0, 4)),
  }),
  fault("crop ignores an envelope's system", 'crop-system', {
    crop: (input, { lower, upper }) => referenceFactory.crop(input, { lower, upper }),
  }),
  convention(
    'cells beyond the source are 0',
    'beyond-the-source',
    giving('resample', (value, _, position, source, { grid }) =>
      grid.crs !== source.crs.id || numbersIn(source, position) ? value : 0,
    ),
  ),
  fault(
    'resampled values pass through single precision',
    'nearest-of-any-type',
    giving('resample', (value, _, __, source) => (isOfWholeNumbers(source) ? Math.fround(value) : value)),
  ),
  convention(
    'large whole numbers come out one too low',
    'whole-numbers',
    giving('resample', (value, _, __, source, { method }) =>
      method === 'bilinear' &&
      isOfWholeNumbers(source) &&
      source.getSampleDimension(0).scale === 1 &&
      source.numSampleDimensions === 1 &&
      Math.abs(value) > 200
        ? value - 1
        : value,
    ),
  ),
  convention('a window is taken exactly, to the last bit', 'crop-after-rounding', {
    crop: (coverage, { lower, upper, crs }) =>
      crop(coverage, {
        crs,
        lower,
        upper: upper.map((value) =>
          Number.isInteger(value * 2 ** 40) && Number.isInteger(value * 2 ** 24) ? value : value + 1e-7,
        ),
      }),
  }),
  convention(
    'a window beyond the grid is padded',
    'crop-beyond',
    patching('crop', (own, coverage, { upper, crs }) =>
      crs ||
      !own.envelope.upper.some(
        (value, i) => upper[i] > value + (value - own.envelope.lower[i]) / 1e3 && value === coverage.envelope.upper[i],
      )
        ? {}
        : { envelope: { ...own.envelope, upper } },
    ),
  ),
  convention(
    'a gap in a mosaic is 0',
    'mosaic-gap',
    giving('mosaic', (value, _, position, pieces) => (pieces.some((piece) => numbersIn(piece, position)) ? value : 0)),
  ),
  convention(
    'statistics are of stored samples',
    'statistics-of-real-values',
    misreadBy(
      'statistics',
      bandsWith(() => ({ scale: 1, offset: 0 })),
    ),
  ),
  convention(
    'a deviation comes from sums of squares',
    'stable-deviation',
    summarising(({ mean, stdDev }) =>
      stdDev === null ? {} : { stdDev: Math.sqrt(Math.max(0, mean ** 2 + stdDev ** 2 - mean ** 2)) },
    ),
  ),
  fault(
    'cells are counted in sixteen bits',
    'statistics-of-many',
    summarising(({ count }) => ({ count: count % 65_536 })),
  ),
  fault(
    'a zone of three sides is taken for its bounds',
    'zonal-slanted',
    zoning((zone) => {
      if (zone.type !== 'Polygon' || zone.coordinates[0].length !== 4) return zone;
      const [x0, y0, x1, y1] = boundsAround(zone.coordinates[0]);
      return { ...zone, coordinates: [boxRing(x0, y0, x1 - x0, y1 - y0)] };
    }),
  ),
  convention(
    'longitude does not wrap in a warp',
    'across-the-seam',
    giving('resample', (value, _, position, { envelope }) =>
      envelope.upper[0] - envelope.lower[0] === 360 && position[0] < envelope.lower[0] ? Number.NaN : value,
    ),
  ),
  convention(
    'a window is cut at the seam',
    'crop-across-the-seam',
    giving('crop', (value, _, position, { envelope }) =>
      envelope.upper[0] - envelope.lower[0] === 360 && position[0] < envelope.lower[0] ? Number.NaN : value,
    ),
  ),
  fault(
    'a projection is trusted at its antipode',
    'nothing-from-afar',
    giving('resample', (value, _, [x, y], source) =>
      source.crs.id === 'EPSG:32633' && Math.hypot(x + 165, y) < 1 ? 50 : value,
    ),
  ),
  convention('"sum" is the average', 'sum', withMethod('sum', 'average')),
  convention('antialias is ignored', 'antialias', {
    resample: (coverage, { grid, method }) => resample(coverage, { grid, method }),
  }),
  convention('a quantile is the nearest value', 'quantiles', {
    statistics: (coverage, options) =>
      statistics(coverage, options).map((band) => ({
        ...band,
        quantiles: band.quantiles?.map((value) => value && Math.round(value / 4) * 4),
      })),
  }),
  convention(
    'only the first member of a collection counts',
    'zonal-union',
    zoning((zone) => zone.geometries?.[0] ?? zone.features?.[0] ?? zone),
  ),
  convention(
    'a ring that crosses itself is taken for its hull',
    'zonal-bow-tie',
    zoning((zone) =>
      zone.type === 'Polygon' && zone.coordinates.length === 1
        ? { ...zone, coordinates: [hullOf(zone.coordinates[0])] }
        : zone,
    ),
  ),
  convention(
    'units are not looked at',
    'mosaic-units',
    seeing({
      mosaic: (pieces) =>
        mosaic(
          pieces.map((piece) =>
            remade(
              piece,
              bandsWith(() => ({ units: undefined })),
            ),
          ),
        ),
    }),
  ),

  convention('bilinear resampling has no value where a neighbour has none', 'bilinear-reweights', {
    resample(coverage, options) {
      const made = resample(coverage, options);
      const isSpoilt = (position, band) =>
        options.method === 'bilinear' &&
        coverage.find(position)[0].distance > 1e-3 * coverage.find(position, 2).at(-1).distance &&
        coverage.find(position, 4).some(({ value }) => Object.values(value)[band] === null);
      return patch(
        made,
        evaluation(made, (position) =>
          numbersIn(made, position)?.map((value, band) => (isSpoilt(position, band) ? Number.NaN : value)),
        ),
      );
    },
  }),
  convention(
    'classes are interpolated like measurements',
    'classes-are-kept',
    misreadBy(
      'resample',
      bandsWith(() => ({ categories: undefined })),
    ),
  ),
  fault(
    'a mosaic gives every piece the scale of the first',
    'mosaic mosaic-of-unlike-pieces',
    seeing({
      mosaic: (pieces, ...rest) =>
        mosaic(
          pieces.map((piece) =>
            remade(
              piece,
              bandsWith(() => ({ scale: descriptions.get(pieces[0])?.bands[0].scale })),
            ),
          ),
          ...rest,
        ),
    }),
  ),
  convention('a band that is asked for twice is given once', 'bands-as-asked', {
    selectBands: (coverage, bands) => selectBands(coverage, [...new Set(bands)]),
  }),
  convention(
    'a crop of a turned grid keeps only the cell in the middle of its window',
    'crop-turned',
    seeing({
      crop(coverage, window) {
        const middle = window.lower?.map((value, axis) => (value + window.upper[axis]) / 2);
        const isTurned = descriptions.get(coverage)?.gridToCRS[0].slice(0, 2).every(Boolean);
        return crop(
          coverage,
          isTurned && middle ? { ...window, lower: middle, upper: middle.map((value) => value + 1e-6) } : window,
        );
      },
    }),
  ),
  convention(
    'the mean of no values is 0',
    'statistics-of-nothing',
    summarising(({ mean }) => ({ mean: mean ?? 0 })),
  ),
  convention(
    'a mosaic leaves out the pieces that differ from the first in their number of bands',
    'mosaic-of-nothing',
    {
      mosaic: (pieces, ...rest) =>
        mosaic(
          pieces.filter((piece) => piece.numSampleDimensions === pieces[0].numSampleDimensions),
          ...rest,
        ),
    },
  ),
  convention(
    'operations lose the units of their bands',
    'crop-keeps-meaning select-bands-keeps-meaning resample-keeps-meaning mosaic-keeps-meaning',
    patching(['crop', 'selectBands', 'resample', 'mosaic'], (made) => ({
      getSampleDimension: (index) => patch(made.getSampleDimension(index), { units: null }),
    })),
  ),
];
