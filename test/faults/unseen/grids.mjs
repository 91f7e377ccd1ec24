import {
  affine,
  band,
  changing,
  counting,
  delegating,
  disguising,
  extentOf,
  grid,
  lazily,
  mapBands,
  moving,
  northFirst,
  outcome,
  plain,
  referenceFactory,
  replacing,
  transformOf,
  UTM,
  WHOLE,
} from '../ordinary/plumbing.mjs';

const QUADRILATERAL = 'createContinuousQuadrilateralGridCoverage';
const HEXAGONAL = affine([10, 5, 0], [0, 5 * Math.sqrt(3), 0]);
const NORTH_UP = affine([10, 0, 0], [0, -10, 0]);
const clamped = (cell, { low, high }) => cell.map((index, axis) => Math.min(high[axis], Math.max(low[axis], index)));
const records = (count) => counting(count).map((v) => ({ v }));
const stack = (...levels) => ({ slices: levels.map((z) => ({ z, grid: grid() })) });

export default [
  {
    name: 'locate on a grid point coverage throws for a position outside',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      locate(position) {
        const found = coverage.locate(position);
        if (found.length === 0) coverage.evaluate(position);
        return found;
      },
    })),
    shows: (factory) => outcome(() => factory.createDiscreteGridPointCoverage(grid()).locate([99, 99]).length),
  },
  {
    name: 'point counts indices from zero when the extent starts elsewhere',
    factory: replacing('createDiscreteGridPointCoverage', (coverage, { extent }) => ({
      point: (indices) => coverage.point(indices.map((index, axis) => index + (extent.low[axis] ?? 0))),
    })),
    shows(factory) {
      const coverage = factory.createDiscreteGridPointCoverage(grid({ extent: { low: [1, 1], high: [2, 2] } }));
      return coverage.point([1, 1]).value;
    },
  },
  {
    name: 'locate on a grid line gives only one of the cells that share it',
    factory: replacing(QUADRILATERAL, (coverage) => ({ locate: (position) => coverage.locate(position).slice(-1) })),
    shows: (factory) =>
      factory[QUADRILATERAL](grid({ extent: extentOf(3, 2), bands: [band(counting(6))] })).locate([10, 5]).length,
  },
  {
    name: 'a quadrilateral grid carries its edge values half a cell beyond its outermost points',
    factory: replacing(QUADRILATERAL, (coverage, description) => {
      const transform = transformOf(description);
      const inverse = transform.inverse();
      return moving(coverage, (position) => {
        if (!position.every(Number.isFinite)) return position;
        const cell = inverse.transform(position);
        const inside = clamped(cell, description.extent);
        const beyond = Math.max(...cell.map((index, axis) => Math.abs(index - inside[axis])));
        return beyond > 0 && beyond <= 0.5 ? transform.transform(inside) : position;
      });
    }),
    shows: (factory) => factory[QUADRILATERAL](grid({ interpolation: 'bilinear' })).evaluate([-2, 5]),
  },
  {
    name: 'one missing corner makes a whole cell of an interpolated quadrilateral grid missing',
    factory: replacing(QUADRILATERAL, (coverage, description) => {
      if (coverage.interpolationMethod === 'nearest-neighbour') return {};
      const blank = mapBands(description, ({ name, values }) => ({ name, values: Array.from(values, () => NaN) }));
      const missing = referenceFactory[QUADRILATERAL]({ ...blank, dataType: 'float32', overviews: undefined });
      const isMissing = ({ value }) => Object.values(value).every((each) => each === null);
      return delegating(coverage, missing, (position) => {
        const cells = coverage.locate(position);
        return cells.length > 0 && cells.every((cell) => cell.controlValues.some(isMissing));
      });
    }),
    shows(factory) {
      const bands = [band([1, 2, 3, 4], { noData: 4 })];
      return factory[QUADRILATERAL](grid({ bands, interpolation: 'bilinear' })).evaluate([2, 2]);
    },
  },
  {
    name: 'a hexagonal grid checks only the angle of its steps and uses the length of the first for both',
    factory: changing('createHexagonalGridCoverage', (description) => {
      if (description.gridToCRS.length !== 3) return description;
      const [[a, b, x], [c, d, y], last] = description.gridToCRS;
      const ratio = Math.hypot(a, c) / Math.hypot(b, d);
      if (!Number.isFinite(ratio) || Math.abs(ratio - 1) < 1e-6) return description;
      return { ...description, gridToCRS: [[a, b * ratio, x], [c, d * ratio, y], last] };
    }),
    shows(factory) {
      const gridToCRS = affine([20, 5, 0], [0, 5 * Math.sqrt(3), 0]);
      return outcome(() => factory.createHexagonalGridCoverage(grid({ gridToCRS })).list().size);
    },
  },
  {
    name: 'a hexagonal grid reports lost-area interpolation but takes the nearest value',
    factory: disguising(
      'createHexagonalGridCoverage',
      (given) => given.interpolation === 'lost-area' && { ...given, interpolation: 'nearest-neighbour' },
      ['interpolationMethod'],
    ),
    shows: (factory) =>
      factory.createHexagonalGridCoverage(grid({ gridToCRS: HEXAGONAL, interpolation: 'lost-area' })).evaluate([7, 3]),
  },
  {
    name: 'coveragesAt exactly the level of a slice also gives the slice above',
    factory: replacing('createCoverageStack', (coverage, { slices }) => ({
      coveragesAt(z) {
        const found = coverage.coveragesAt(z);
        const centres = slices.map((slice) => (Array.isArray(slice.z) ? (slice.z[0] + slice.z[1]) / 2 : slice.z));
        const next = Math.min(...centres.filter((centre) => centre > +z));
        if (!coverage.interpolationEnabled || !centres.includes(+z) || next === Infinity) return found;
        const pair = coverage.coveragesAt((+z + next) / 2);
        return pair.length === 2 ? pair : found;
      },
    })),
    shows: (factory) => factory.createCoverageStack(stack(0, 10, 20)).coveragesAt(10).length,
  },
  {
    name: 'coveragesAt turns a date into seconds instead of milliseconds',
    factory: replacing('createCoverageStack', (coverage) => ({
      coveragesAt: (z) => coverage.coveragesAt(z instanceof Date ? z.getTime() / 1000 : z),
    })),
    shows(factory) {
      const coverage = factory.createCoverageStack(stack(Date.UTC(2020, 0, 1), Date.UTC(2020, 0, 3)));
      return coverage.coveragesAt(new Date('2020-01-02T00:00:00Z')).length;
    },
  },
  {
    name: 'snap moves a position to the nearest slice but not to the centre of a cell',
    factory: replacing('createCoverageStack', (coverage) => ({
      snap(position) {
        const at = plain(coverage, position);
        return coverage.snap(position).map((value, axis) => (at && axis !== coverage.zDimension ? at[axis] : value));
      },
    })),
    shows: (factory) => factory.createCoverageStack(stack(0, 10)).snap([2, 3, 9]),
  },
  {
    name: 'a rectified grid gives the nearest edge point for a position outside instead of throwing',
    factory: replacing('createRectifiedGrid', (rectified, description) => ({
      inverseTransformCoordinates(position) {
        try {
          return rectified.inverseTransformCoordinates(position);
        } catch (error) {
          const at = plain({ crs: rectified.crs, envelope: { lower: description.extent.low } }, position);
          if (error.name !== 'PointOutsideCoverageError' || !at) throw error;
          return clamped(transformOf(description).inverse().transform(at).map(Math.round), description.extent);
        }
      },
    })),
    shows(factory) {
      const rectified = factory.createRectifiedGrid({ crs: UTM, extent: WHOLE, gridToCRS: NORTH_UP });
      return outcome(() => rectified.inverseTransformCoordinates([50, 0]));
    },
  },
  {
    name: 'a curvilinear grid ignores the system that a position comes with',
    factory: replacing('createReferenceableGrid', (swath) => ({
      inverseTransformCoordinates: (position) => swath.inverseTransformCoordinates(position.coordinates ?? position),
    })),
    shows: (factory) =>
      factory
        .createReferenceableGrid({
          crs: 'OGC:CRS84',
          extent: WHOLE,
          coordinates: [
            [10, 11, 10, 11],
            [40, 40, 41, 41],
          ],
        })
        .inverseTransformCoordinates({ coordinates: [41, 10], crs: 'EPSG:4326' }),
  },
  {
    name: 'a minus sign in a scan direction counts only on the fastest axis',
    factory: disguising(
      'createGridValuesMatrix',
      (description) => {
        const rule = description.sequencingRule;
        if (!rule?.scanDirection.slice(1).some((name) => name.startsWith('-'))) return undefined;
        const scanDirection = rule.scanDirection.map((name, i) => (i > 0 ? name.replace(/^-/, '') : name));
        return { ...description, sequencingRule: { ...rule, scanDirection } };
      },
      ['sequencingRule'],
    ),
    shows(factory) {
      const sequencingRule = { type: 'linear', scanDirection: ['x', '-y'] };
      return factory.createGridValuesMatrix({ extent: WHOLE, values: records(4), sequencingRule }).valueAt([0, 0]);
    },
  },
  {
    name: 'a values matrix lists its records in the order of the grid instead of the sequence',
    factory: replacing('createGridValuesMatrix', (matrix) => ({
      values: lazily(matrix.intersections, (point) => matrix.valueAt(point.gridCoordinates)),
    })),
    shows(factory) {
      const sequencingRule = { type: 'boustrophedonic', scanDirection: ['x', 'y'] };
      return [...factory.createGridValuesMatrix({ extent: WHOLE, values: records(4), sequencingRule }).values];
    },
  },
  {
    name: 'the reverse option of a grid geometry is read by grid axis instead of by axis of the system',
    factory: {
      createGridGeometry(parts) {
        const geometry = referenceFactory.createGridGeometry(parts);
        if (!(parts.reverse?.length >= 2) || parts.gridToCRS) return geometry;
        if (!(parts.swapXY ?? (geometry.isDefined('crs') && northFirst(geometry.crs)))) return geometry;
        const [first, second, ...rest] = parts.reverse;
        return referenceFactory.createGridGeometry({ ...parts, reverse: [second, first, ...rest] });
      },
    },
    shows(factory) {
      const envelope = { lower: [0, 0], upper: [8, 8], crs: 'EPSG:4326' };
      return factory.createGridGeometry({ extent: WHOLE, envelope, reverse: [true, false] }).gridToCRS.matrix;
    },
  },
  {
    name: 'a grid geometry after a quarter turn does not count as axis-aligned',
    factory: replacing('createGridGeometry', (geometry) => ({
      get isAxisAligned() {
        if (!geometry.isAxisAligned) return false;
        const matrix = geometry.isDefined('gridToCRS') ? geometry.gridToCRS.matrix : undefined;
        const onDiagonal = (row, i) => row.slice(0, -1).every((value) => Math.abs(value) <= Math.abs(row[i]));
        return matrix?.every(onDiagonal) ?? true;
      },
    })),
    shows: (factory) =>
      factory.createGridGeometry({ extent: WHOLE, gridToCRS: affine([0, 10, 0], [-10, 0, 0]), anchor: 'centre' })
        .isAxisAligned,
  },
  {
    name: 'subGrid renumbers its cells from zero',
    factory: replacing('createGridGeometry', (geometry) => ({
      subGrid(area) {
        const part = geometry.subGrid(area);
        if (!part.isDefined('extent', 'gridToCRS') || !part.gridToCRS.matrix) return part;
        const { low, high } = part.extent;
        if (low.every((index) => index === 0)) return part;
        const origin = [...part.gridToCRS.transform(low), 1];
        return referenceFactory.createGridGeometry({
          crs: part.isDefined('crs') ? part.crs : undefined,
          extent: { low: low.map(() => 0), high: high.map((index, axis) => index - low[axis]) },
          gridToCRS: part.gridToCRS.matrix.map((row, axis) => [...row.slice(0, -1), origin[axis]]),
          anchor: 'centre',
        });
      },
    })),
    shows: (factory) =>
      factory
        .createGridGeometry({ extent: extentOf(5, 5), gridToCRS: NORTH_UP, anchor: 'centre' })
        .subGrid({ low: [2, 1], high: [3, 4] }).extent,
  },
  {
    name: 'the axes of the system that an image spans are assumed to be its grid axes',
    factory: replacing('createGridGeometry2D', ({ gridDimensionX, gridDimensionY }) => ({
      axisDimensionX: gridDimensionX,
      axisDimensionY: gridDimensionY,
    })),
    shows: (factory) =>
      factory.createGridGeometry2D({ extent: WHOLE, envelope: { lower: [0, 0], upper: [8, 8], crs: 'EPSG:4326' } })
        .axisDimensionX,
  },
];
