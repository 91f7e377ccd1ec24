// Faults that show only for an unusual argument, size or kind of coverage.
import { sizesOf } from '../../conformance/model/grid.js';
import { referenceFactory } from '../../impl/index.js';
import { faultsOf } from './fault.js';
import { misreading, onGrid, orElse, patch, patching, withBands } from './patch.js';

const [coverage, evaluate, blocks, bands, discrete, gridPoints, continuous, thiessen, hexagonal, stack, processing] =
  'coverage grid-evaluate data-block sample-dimension discrete discrete-grid-point continuous thiessen hexagonal stack processing'
    .split(' ')
    .map(faultsOf);
const [GRID, POINTS, TIN, THIESSEN] = ['Grid', 'DiscretePoint', 'Tin', 'ThiessenPolygon'].map(
  (kind) => `create${kind}Coverage`,
);

const firstOf = (geometry, count) => ({ ...geometry, coordinates: geometry.coordinates.slice(0, count) });
const withPoints = (methods, change) =>
  misreading(methods, ({ points, crs }) => ({ points: points.map((point) => ({ ...point, ...change(point, crs) })) }));
const withValues = (methods, change) =>
  withPoints(methods, ({ value }) => ({
    value: Object.fromEntries(Object.entries(value).map(([name, field]) => [name, change(field)])),
  }));
const withSlices = (change) =>
  misreading('createCoverageStack', ({ slices }) => ({
    slices: slices.map((slice) => ({ ...slice, ...change(slice, slices) })),
  }));
const dropsSystem = (methods) =>
  patching(methods, (own) => ({
    evaluate: (position, fields) => own.evaluate(position.coordinates ?? position, fields),
  }));
const inSinglePrecision = (field) => (typeof field === 'number' ? Math.fround(field) : field);

export const oversightFaults = [
  coverage.fault(
    "find ignores a position's system",
    'system-not-ignored',
    onGrid((own) => ({ find: (position, limit) => own.find(position.coordinates ?? position, limit) })),
  ),
  coverage.fault(
    "select ignores a polygon's system",
    'system-not-ignored',
    onGrid((own) => ({ select: (area, period) => own.select(area?.crs ? { ...area, crs: undefined } : area, period) })),
  ),
  coverage.convention(
    'an envelope selects everything',
    'select-forms',
    onGrid((own) => ({ select: (area, period) => own.select(area?.lower ? null : area, period) })),
  ),
  coverage.fault(
    'select knows one hole',
    'select-holes',
    onGrid((own) => ({
      select: (area, period) => own.select(area?.type === 'Polygon' ? firstOf(area, 2) : area, period),
    })),
  ),
  coverage.fault(
    'find stops at a hundred',
    'no-cap',
    onGrid((own) => ({ find: (position, limit = 1) => own.find(position, Math.min(100, limit)) })),
  ),
  coverage.fault(
    'an envelope is cut at 180°',
    'envelope-of-the-world',
    onGrid(({ envelope }, { crs }) =>
      crs === 'OGC:CRS84'
        ? { envelope: { ...envelope, upper: envelope.upper.with(0, Math.min(180, envelope.upper[0])) } }
        : {},
    ),
  ),
  coverage.fault(
    'a slight rotation is dropped',
    'grid-geometry/rotated',
    misreading(GRID, ({ gridToCRS }) => ({
      gridToCRS: gridToCRS.map((row, i) =>
        row.map((step, j) => (i + j === 1 && Math.abs(step) < Math.abs(row[i]) / 100 ? 0 : step)),
      ),
    })),
  ),
  evaluate.fault(
    'bands repeat after the eighth',
    'many-bands',
    withBands((_, grid, i) => ({ values: grid.bands[i % 8].values })),
  ),
  evaluate.convention(
    'a no-data value is cut to a whole number',
    'no-data-out-of-type',
    withBands(
      ({ noData }, { dataType }) => dataType.includes('int') && noData % 1 > 0 && { noData: Math.trunc(noData) },
    ),
  ),
  evaluate.fault(
    'a destination of integers comes back unfilled',
    'typed-arrays',
    onGrid((own) => ({ evaluateAsInteger: (position, destination) => destination ?? own.evaluateAsInteger(position) })),
  ),
  evaluate.convention(
    'an undeclared NaN is interpolated as 0',
    'nan-is-not-blended',
    withBands(
      ({ values, noData }, { interpolation }) =>
        interpolation === 'bilinear' && noData === undefined && { values: Array.from(values, (sample) => sample || 0) },
    ),
  ),
  evaluate.fault(
    'a grid of three axes is not interpolated',
    'bilinear-in-a-layer',
    misreading(GRID, (grid) => sizesOf(grid).length === 3 && { interpolation: undefined }),
  ),
  evaluate.fault(
    'only integers are scaled',
    'scale-consistent',
    withBands((_, { dataType }) => dataType.startsWith('float') && { scale: 1, offset: 0 }),
  ),
  blocks.fault(
    'a block of bytes beyond the grid is empty',
    'typed-reads',
    onGrid((own) => ({ getDataBlockAsByte: (range) => orElse(() => own.getDataBlockAsByte(range), []) })),
  ),
  blocks.fault(
    'a refused write of bytes says nothing',
    'typed-writes',
    onGrid((own) => ({ setDataBlockAsByte: (...args) => orElse(() => own.setDataBlockAsByte(...args)) })),
  ),
  blocks.fault(
    'a write reads from the start of its buffer',
    'view-of-a-buffer',
    onGrid((own) => ({
      setDataBlockAsDouble: (range, values) =>
        own.setDataBlockAsDouble(range, values.buffer ? new Float64Array(values.buffer, 0, values.length) : values),
    })),
  ),
  blocks.fault(
    'evaluateInverse uses an index that was built once',
    'inverse-sees-writes',
    onGrid((_, grid) => ({ evaluateInverse: (record) => referenceFactory[GRID](grid).evaluateInverse(record) })),
  ),
  blocks.fault(
    'a negative sample is false',
    'nonzero-is-true',
    onGrid((own) => ({
      getDataBlockAsBoolean: (range) => Array.from(own.getDataBlockAsDouble(range), (sample) => sample > 0),
    })),
  ),
  bands.fault(
    'every palette is RGB',
    'palette-components',
    onGrid((own) => ({
      getSampleDimension: (i) => patch(own.getSampleDimension(i), { paletteInterpretation: 'rgb' }),
    })),
  ),
  discrete.fault('values are kept in single precision', 'precise-values', withValues(POINTS, inSinglePrecision)),
  discrete.fault("a position's system is ignored", 'system-not-ignored', dropsSystem(POINTS)),
  gridPoints.convention(
    'no-data is a value like any other',
    'real-values',
    withBands(() => ({ noData: undefined }), 'createDiscreteGridPointCoverage'),
  ),
  continuous.fault('control values are kept in single precision', 'precise-values', withValues(TIN, inSinglePrecision)),
  continuous.fault("a position's system is ignored", 'system-not-ignored', dropsSystem(THIESSEN)),
  continuous.fault(
    'points are always longitude first',
    'latitude-first',
    withPoints(TIN, ({ position }, crs) => crs === 'EPSG:4326' && { position: position.toReversed() }),
  ),
  continuous.fault(
    'only the first 64 points are used',
    'many-points',
    misreading(TIN, ({ points }) => ({ points: points.slice(0, 64) })),
  ),
  continuous.convention(
    'a missing control value counts as 0',
    'missing-control',
    withValues(THIESSEN, (field) => field ?? 0),
  ),
  thiessen.fault(
    'the holes of a clip area are filled',
    'clip-parts-and-holes',
    misreading(THIESSEN, ({ clipArea }) => clipArea?.type === 'Polygon' && { clipArea: firstOf(clipArea, 1) }),
  ),
  hexagonal.convention(
    'hexagons hold stored samples',
    'real-values',
    withBands(() => ({ scale: 1, offset: 0 }), 'createHexagonalGridCoverage'),
  ),
  faultsOf('segmented-curve').fault(
    '"all" averages',
    'joint-all',
    misreading(
      'createSegmentedCurveCoverage',
      ({ commonPointRule }) => commonPointRule === 'all' && { commonPointRule: 'average' },
    ),
  ),
  stack.convention(
    'slices lose their interpolation',
    'slices-keep-their-meaning',
    withSlices(({ grid }) => ({ grid: { ...grid, interpolation: undefined } })),
  ),
  stack.fault(
    'levels are rounded to single precision',
    'close-levels',
    withSlices(({ z }, slices) => typeof z === 'number' && slices[0].z === z && { z: Math.fround(z) }),
  ),
  processing.fault('bicubic resampling is bilinear', 'parabola', {
    resample: (input, options) =>
      referenceFactory.resample(input, { ...options, method: options.method.replace('bicubic', 'bilinear') }),
  }),
  processing.fault('a zone is its first part', 'zonal-parts', {
    zonalStatistics: (input, zone, options) =>
      referenceFactory.zonalStatistics(input, zone.type === 'MultiPolygon' ? firstOf(zone, 1) : zone, options),
  }),
  processing.fault('a mosaic takes four pieces at most', 'mosaic-of-cells', {
    mosaic: (pieces) => referenceFactory.mosaic(pieces.slice(0, 4)),
  }),
  processing.fault("crop ignores an envelope's system", 'crop-system', {
    crop: (input, { lower, upper }) => referenceFactory.crop(input, { lower, upper }),
  }),
];
