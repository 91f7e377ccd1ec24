import { gridCoordinatesOf, hasCell, positionOf, realAt, sizesOf } from '../../../../conformance/model/grid.js';
import { referenceFactory } from '../../../../impl/index.js';
import { faultsOf } from '../../fault.js';
import { evaluating, indexing, misreading, numbersIn, onGrid, patch, withBands } from '../../patch.js';

const { fault, convention } = faultsOf('grid-evaluate');
const GRID = 'createGridCoverage';

const giving = (change) =>
  evaluating(GRID, (position, coverage, grid) =>
    numbersIn(coverage, position)?.map((value, band) => change(value, grid, grid.bands[band])),
  );
const forType = (type, change) => giving((value, { dataType }) => (dataType === type ? change(value) : value));
const casting = (method, cast) =>
  onGrid((coverage) => ({ [method]: (position) => cast(coverage.evaluateAsDouble(position)) }));
/** Grids whose method is a weighted sum of `read(cell)`, with `weight(distance)` along each axis. */
const convolving = (method, weight, read = realAt) =>
  evaluating(GRID, (position, coverage, grid) => {
    const right = numbersIn(coverage, position);
    if (grid.interpolation !== method || !right || grid.extent.low.length > 2) return right;
    const [x, y] = gridCoordinatesOf(grid, position);
    const terms = [-1, 0, 1, 2].flatMap((j) => [-1, 0, 1, 2].map((i) => [Math.floor(x) + i, Math.floor(y) + j]));
    const weights = terms.map(([i, j]) => weight(Math.abs(i - x)) * weight(Math.abs(j - y)));
    return right.map((_, band) =>
      terms.reduce(
        (sum, cell, k) => (weights[k] > 1e-9 || weights[k] < -1e-9 ? sum + weights[k] * read(grid, cell)[band] : sum),
        0,
      ),
    );
  });
const tent = (d) => Math.max(0, 1 - d);
const cubic = (a) => (d) =>
  d < 1 ? (a + 2) * d ** 3 - (a + 3) * d ** 2 + 1 : d < 2 ? a * (d ** 3 - 5 * d ** 2 + 8 * d - 4) : 0;
const clamped = (grid, cell) =>
  realAt(
    grid,
    cell.map((value, axis) => Math.max(grid.extent.low[axis], Math.min(grid.extent.high[axis], value))),
  );
/** Grids that describe their bands as they were given, and give values as if they had these members. */
const disregarding = (members) => ({
  createGridCoverage(grid) {
    const right = referenceFactory[GRID](grid);
    return patch(withBands(() => members)[GRID](grid), { getSampleDimension: (i) => right.getSampleDimension(i) });
  },
});

export const gridEvaluateValueFaults = [
  fault(
    'int8 is read as unsigned',
    'extreme-values',
    forType('int8', (value) => value & 255),
  ),
  fault(
    'uint16 is read as signed',
    'extreme-values',
    forType('uint16', (value) => (value << 16) >> 16),
  ),
  fault(
    'uint32 is read as signed',
    'extreme-values',
    forType('uint32', (value) => value | 0),
  ),
  fault('int32 passes through float32', 'extreme-values', forType('int32', Math.fround)),
  fault('float64 passes through float32', 'extreme-values', forType('float64', Math.fround)),
  fault(
    'float32 passes through seven decimal digits',
    'extreme-values',
    forType('float32', (value) => Number(value.toPrecision(7))),
  ),
  fault(
    'tiny values are flushed to 0',
    'extreme-values',
    giving((value) => (Math.abs(value) < 1e-30 ? 0 : value)),
  ),
  fault(
    'an infinite sample is missing',
    'infinite-samples',
    giving((value) => (Number.isFinite(value) ? value : Number.NaN)),
  ),
  fault(
    'a sample of 0 is missing',
    'extreme-values',
    giving((value) => value || Number.NaN),
  ),
  fault(
    '-9999 is always missing',
    'extreme-values',
    withBands(({ noData }) => ({ noData: noData ?? -9999 })),
  ),
  fault(
    '255 is always missing in bytes',
    'extreme-values',
    withBands(({ noData }, { dataType }) => ({ noData: noData ?? (dataType === 'uint8' ? 255 : undefined) })),
  ),
  fault(
    'three bands come blue first',
    'bands',
    evaluating(GRID, (position, coverage, { bands }) =>
      bands.length === 3 ? numbersIn(coverage, position)?.reverse() : numbersIn(coverage, position),
    ),
  ),
  fault(
    'only four bands are read',
    'bands',
    evaluating(GRID, (position, coverage) => numbersIn(coverage, position)?.fill(0, 4)),
  ),
  fault(
    'bands are sorted by name',
    'bands coverage/range-type',
    misreading(GRID, ({ bands }) => ({ bands: bands.toSorted((a, b) => a.name.localeCompare(b.name)) })),
  ),
  fault(
    'a fourth band of bytes is taken for alpha',
    'fourth-band',
    evaluating(GRID, (position, coverage, { dataType }) =>
      numbersIn(coverage, position)?.map((value, _, all) =>
        dataType === 'uint8' && all.length === 4 && all[3] === 0 ? Number.NaN : value,
      ),
    ),
  ),
  fault(
    'no-data is compared in double precision',
    'no-data-spellings',
    withBands(({ noData }, { dataType }) => ({
      noData: dataType === 'float32' && Math.fround(noData) !== noData ? undefined : noData,
    })),
  ),
  fault(
    'a no-data value of 0 is ignored',
    'no-data-spellings',
    withBands(({ noData }) => ({ noData: noData || undefined })),
  ),
  fault(
    'an infinite no-data value is ignored',
    'no-data-spellings',
    withBands(({ noData }) => ({ noData: Number.isFinite(noData) ? noData : undefined })),
  ),
  fault(
    "the first band's no-data serves for all",
    'no-data-spellings',
    withBands((band, { bands }) => ({ noData: band.noData === undefined ? undefined : bands[0].noData })),
  ),
  fault(
    'one missing band hides the others',
    'no-data-spellings',
    evaluating(GRID, (position, coverage) =>
      numbersIn(coverage, position)?.map((value, _, all) => (all.some(Number.isNaN) ? Number.NaN : value)),
    ),
  ),
  fault(
    'all that is below a negative no-data value is missing',
    'near-no-data',
    giving((value, _, { noData }) => (noData < 0 && value < noData ? Number.NaN : value)),
  ),
  fault(
    'all that is within a thousandth of no-data is missing',
    'near-no-data',
    giving((value, _, { noData }) => (Math.abs(value - noData) < 1e-3 ? Number.NaN : value)),
  ),
  fault(
    'no-data is compared in single precision for every type',
    'near-no-data',
    giving((value, _, { noData }) => (Math.fround(value) === Math.fround(noData) ? Number.NaN : value)),
  ),
  fault(
    'no-data is compared after scaling',
    'no-data-before-scale',
    withBands(({ noData, scale }) => ({ noData: scale ? undefined : noData })),
  ),
  convention('no-data comes back as it is stored', 'no-data-is-missing', disregarding({ noData: undefined })),
  convention(
    'a record holds NaN',
    'missing-is-null',
    onGrid((coverage) => ({
      evaluate: (...args) =>
        coverage
          .evaluate(...args)
          .map((record) =>
            Object.fromEntries(Object.entries(record).map(([name, value]) => [name, value ?? Number.NaN])),
          ),
    })),
  ),
  convention('scale and offset are left to the caller', 'real-values', disregarding({ scale: 1, offset: 0 })),
  fault(
    "the first band's scale serves for all",
    'scale-consistent',
    withBands((_, { bands }) => ({ scale: bands[0].scale })),
  ),
  fault(
    'the offset is added before scaling',
    'scale-consistent',
    withBands(({ scale = 1, offset = 0 }) => ({ offset: offset * scale })),
  ),
  fault(
    'the offset is skipped where the scale is 1',
    'scale-consistent',
    withBands(({ scale, offset }) => ({ offset: scale === 1 ? 0 : offset })),
  ),
  fault(
    'a scaled value is put back in its integer type',
    'scale-consistent',
    giving((value, { dataType }) => (dataType.startsWith('float') ? value : Math.trunc(value))),
  ),
  convention(
    'evaluateAsFloat alone leaves scale and no-data out',
    'typed-agree',
    onGrid((_, grid) => ({
      evaluateAsFloat: (position) =>
        referenceFactory[GRID]({
          ...grid,
          bands: grid.bands.map(({ name, values }) => ({ name, values })),
        }).evaluateAsFloat(position),
    })),
  ),
  convention(
    'evaluateAsInteger gives 0 for a missing value',
    'typed-agree',
    onGrid((coverage) => ({
      evaluateAsInteger: (position) =>
        coverage.evaluateAsDouble(position).some(Number.isNaN)
          ? Int32Array.from(coverage.evaluateAsDouble(position))
          : coverage.evaluateAsInteger(position),
    })),
  ),
  fault(
    'evaluateAsByte gives signed bytes',
    'as-byte',
    casting('evaluateAsByte', (values) => Int8Array.from(values)),
  ),
  convention(
    'evaluateAsByte clamps',
    'no-silent-narrowing',
    casting('evaluateAsByte', (values) => Uint8ClampedArray.from(values)),
  ),
  fault(
    'evaluateAsInteger has 16 bits',
    'as-integer',
    casting('evaluateAsInteger', (values) => Int16Array.from(values)),
  ),
  convention(
    'evaluateAsInteger wraps and cuts',
    'no-silent-narrowing',
    casting('evaluateAsInteger', (values) => Int32Array.from(values)),
  ),
  fault(
    'evaluateAsFloat goes by way of integers',
    'as-float',
    casting('evaluateAsFloat', (values) => Float32Array.from(values, Math.trunc)),
  ),
  fault(
    'evaluateAsBoolean gives numbers',
    'as-boolean',
    casting('evaluateAsBoolean', (values) => [...values]),
  ),
  convention(
    'only a positive value is true',
    'true-is-not-zero',
    casting('evaluateAsBoolean', (values) => Array.from(values, (value) => value > 0)),
  ),
  fault(
    'a destination is filled, and a copy is returned',
    'destination',
    onGrid((coverage) => ({ evaluateAsDouble: (...args) => coverage.evaluateAsDouble(...args).slice() })),
  ),
  fault(
    'the rest of a destination is cleared',
    'destination',
    onGrid((coverage) => ({
      evaluateAsDouble: (position, destination) => coverage.evaluateAsDouble(position, destination?.fill(0)),
    })),
  ),
  fault(
    'every result is the same array',
    'results-are-kept',
    onGrid((coverage, { bands }) => {
      const scratch = new Float64Array(bands.length);
      return {
        evaluateAsDouble: (position, destination = scratch) => coverage.evaluateAsDouble(position, destination),
      };
    }),
  ),
  fault(
    'every record is the same object',
    'results-are-kept',
    onGrid((coverage) => {
      const scratch = {};
      return { evaluate: (position) => coverage.evaluate(position).map((record) => Object.assign(scratch, record)) };
    }),
  ),
  fault(
    'evaluateMany reuses its result',
    'results-are-kept',
    onGrid((coverage) => {
      const scratch = new Float64Array(4096);
      return {
        evaluateMany(coordinates) {
          const values = coverage.evaluateMany(coordinates);
          scratch.set(values);
          return scratch.subarray(0, values.length);
        },
      };
    }),
  ),

  fault(
    'interpolation takes samples for the corners of cells',
    'bilinear-at-centres bicubic-at-centres bicubic-plane',
    indexing((offsets, { interpolation }) => offsets.map((value) => (interpolation ? value + 0.5 : value))),
  ),
  fault(
    'the fractions of x and y are swapped',
    'bilinear',
    indexing(([x, y, ...rest], { interpolation }) =>
      interpolation ? [Math.floor(x) + (y % 1), Math.floor(y) + (x % 1)] : [x, y, ...rest],
    ),
  ),
  fault(
    'evaluateMany never interpolates',
    'bilinear',
    onGrid((_, grid) => ({
      evaluateMany: (...args) => referenceFactory[GRID]({ ...grid, interpolation: undefined }).evaluateMany(...args),
    })),
  ),
  fault(
    'an interpolated integer is cut',
    'bilinear',
    giving((value, { dataType, interpolation }) =>
      interpolation && dataType.includes('int') ? Math.trunc(value) : value,
    ),
  ),
  fault(
    'interpolation does not reach into the next tile',
    'bilinear',
    indexing((offsets, { interpolation, tileSize }) =>
      offsets.map((value, axis) => {
        const start = value - (value % tileSize?.[axis]);
        return interpolation && tileSize ? Math.max(start + 0.5, Math.min(start + tileSize[axis] - 0.5, value)) : value;
      }),
    ),
  ),
  fault(
    'the lower neighbour is found by cutting towards zero',
    'bilinear',
    evaluating(GRID, (position, coverage, grid) =>
      numbersIn(
        coverage,
        grid.interpolation
          ? positionOf(
              grid,
              gridCoordinatesOf(grid, position).map((value) => (value < 0 ? Math.trunc(value) : value)),
            )
          : position,
      ),
    ),
  ),
  fault(
    'bilinear weights are eased',
    'bilinear',
    convolving('bilinear', (d) => 3 * tent(d) ** 2 - 2 * tent(d) ** 3, clamped),
  ),
  fault(
    'bicubic is a smoothing B-spline',
    'bicubic-at-centres',
    convolving('bicubic', (d) => (Math.max(0, 2 - d) ** 3 - 4 * tent(d) ** 3) / 6, clamped),
  ),
  fault(
    'cells beyond the grid count as 0',
    'edges-not-blended',
    convolving('bilinear', tent, (grid, cell) => (hasCell(grid, cell) ? realAt(grid, cell) : grid.bands.map(() => 0))),
  ),
  fault(
    'no-data is blended in',
    'no-data-not-blended',
    withBands(({ noData }, { interpolation }) => ({ noData: interpolation ? undefined : noData })),
  ),
  fault(
    'no-data is blended in by bicubic alone',
    'bicubic-no-data-not-blended',
    withBands(({ noData }, { interpolation }) => ({ noData: interpolation === 'bicubic' ? undefined : noData })),
  ),
  fault(
    'a missing neighbour counts as 0',
    'no-data-not-blended',
    convolving('bilinear', tent, (grid, cell) => clamped(grid, cell).map((value) => value || 0)),
  ),
  fault(
    'interpolation gives values half a cell beyond the envelope',
    'interpolated-outside',
    evaluating(GRID, (position, coverage, grid) => {
      const right = numbersIn(coverage, position);
      if (right || !grid.interpolation) return right;
      const at = gridCoordinatesOf(grid, position);
      return [Math.floor, Math.ceil].some((round) => hasCell(grid, at.map(round)))
        ? clamped(grid, at.map(Math.round))
        : undefined;
    }),
  ),
  fault(
    'interpolation leaves scale and offset out',
    'interpolated-scale',
    withBands((_, { interpolation }) => (interpolation ? { scale: 1, offset: 0 } : {})),
  ),
  convention(
    'one missing neighbour makes the result missing',
    'bilinear-reweights bilinear-at-edges',
    convolving('bilinear', tent),
  ),
  convention(
    'bicubic repeats the cells at the edge',
    'bicubic-falls-back',
    convolving('bicubic', cubic(-0.5), clamped),
  ),
  convention(
    'a weight of 0 is multiplied by an infinite neighbour',
    'centres-are-exact',
    giving((value, { interpolation }, { values }) => (interpolation && values.includes(Infinity) ? Number.NaN : value)),
  ),
  convention(
    'bicubic is bilinear',
    'bicubic-convolution',
    misreading(GRID, ({ interpolation }) => ({
      interpolation: interpolation === 'bicubic' ? 'bilinear' : interpolation,
    })),
  ),
  convention(
    'categories are interpolated',
    'categories-not-blended classes-among-quantities',
    withBands((_, { interpolation }) => (interpolation ? { categories: undefined } : {})),
  ),
  convention(
    'a category of no-data is an ordinary class',
    'no-data-categories',
    withBands(({ categories }) => ({
      categories: categories?.map((category) =>
        category.kind === 'no-data' ? { ...category, kind: 'class' } : category,
      ),
    })),
  ),
  convention(
    'an unknown method is nearest neighbour',
    'unknown-method',
    misreading(GRID, ({ interpolation }) => ({
      interpolation: ['bilinear', 'bicubic'].includes(interpolation) ? interpolation : undefined,
    })),
  ),
  convention(
    'a bulk call knows no categories',
    'many-missing',
    onGrid((_, grid) => {
      if (!grid.bands.some(({ categories }) => categories?.[0]?.kind === 'no-data')) return {};
      const plain = referenceFactory[GRID]({
        ...grid,
        bands: grid.bands.map((band) => ({ ...band, categories: undefined })),
      });
      return { evaluateMany: (...args) => plain.evaluateMany(...args) };
    }),
  ),
  convention(
    'rounding ripples flat ground',
    'flat-is-exact',
    evaluating(GRID, (position, coverage, grid) => {
      const values = numbersIn(coverage, position);
      if (grid.interpolation !== 'bilinear' || !Array.isArray(position)) return values;
      const [u, v] = gridCoordinatesOf(grid, position).map((value) => Math.abs(value % 1));
      const weights = [u * v, u * (1 - v), (1 - u) * v, (1 - u) * (1 - v)];
      return values?.map((value) =>
        Number.isFinite(value) ? weights.reduce((sum, weight) => sum + weight * value, 0) : value,
      );
    }),
  ),
  fault(
    'bands repeat after the eighth',
    'many-bands',
    withBands((_, grid, i) => ({ values: grid.bands[i % 8].values })),
  ),
  convention(
    'a no-data value is cut to a whole number',
    'no-data-out-of-type',
    withBands(
      ({ noData }, { dataType }) => dataType.includes('int') && noData % 1 > 0 && { noData: Math.trunc(noData) },
    ),
  ),
  fault(
    'a destination of integers comes back unfilled',
    'typed-arrays',
    onGrid((own) => ({ evaluateAsInteger: (position, destination) => destination ?? own.evaluateAsInteger(position) })),
  ),
  convention(
    'an undeclared NaN is interpolated as 0',
    'nan-is-not-blended',
    withBands(
      ({ values, noData }, { interpolation }) =>
        interpolation === 'bilinear' && noData === undefined && { values: Array.from(values, (sample) => sample || 0) },
    ),
  ),
  fault(
    'a grid of three axes is not interpolated',
    'bilinear-in-a-layer',
    misreading(GRID, (grid) => sizesOf(grid).length === 3 && { interpolation: undefined }),
  ),
  fault(
    'only integers are scaled',
    'scale-consistent',
    withBands((_, { dataType }) => dataType.startsWith('float') && { scale: 1, offset: 0 }),
  ),
  convention(
    'a grid smaller than its kernel has no values',
    'smaller-than-kernel',
    evaluating('createGridCoverage', (position, coverage, grid) =>
      grid.interpolation === 'bicubic' && Math.min(...sizesOf(grid)) < 4
        ? grid.bands.map(() => Number.NaN)
        : numbersIn(coverage, position),
    ),
  ),
];
