import {
  band,
  counting,
  evaluationsOf,
  grid,
  moving,
  outcome,
  override,
  points,
  referenceFactory,
  replacing,
  sized,
  UTM,
} from './plumbing.mjs';

const clamp = (value, least, greatest) => Math.min(Math.max(value, least), greatest);
const controls = (...rows) => rows.map(([parameter, v]) => ({ parameter, value: { v } }));
const road = (segments, parts) => ({
  crs: UTM,
  curves: [{ geometry: 'LINESTRING (0 0, 10 0, 10 10)', segments }],
  ...parts,
});
const slice = (z, value) => ({ z, grid: grid({ bands: [band([value, value, value, value])] }) });
const centreOf = ({ z }) => (typeof z === 'number' ? z : (z[0] + z[1]) / 2);
const evaluating = (method, change) =>
  replacing(method, (_, description) => evaluationsOf(referenceFactory[method](change(description))));

export default [
  {
    name: 'a TIN blends a missing corner in as zero',
    fails: 'tin/missing-not-blended',
    factory: evaluating('createTinCoverage', (description) => {
      const numeric = (name) => description.points.some(({ value }) => typeof value[name] === 'number');
      const fill = (record) =>
        Object.fromEntries(
          Object.entries(record).map(([name, value]) => [name, value === null && numeric(name) ? 0 : value]),
        );
      return { ...description, points: description.points.map((point) => ({ ...point, value: fill(point.value) })) };
    }),
    shows: async (factory) =>
      factory.createTinCoverage({ crs: UTM, points: points([0, 0, 10], [10, 0, 20], [0, 10, null]) }).evaluate([2, 2]),
  },
  {
    name: 'barycentric coordinates come from unsigned areas',
    fails: 'tin/point-outside',
    factory: replacing('createTinCoverage', (coverage) => {
      const unsigned = (triangle) =>
        override(triangle, { point: (position) => triangle.point(position).map(Math.abs) });
      return {
        locate: (position) => coverage.locate(position).map(unsigned),
        get elements() {
          return sized(Array.from(coverage.elements, unsigned));
        },
      };
    }),
    shows: async (factory) =>
      [...factory.createTinCoverage({ crs: UTM, points: points([0, 0, 1], [10, 0, 2], [0, 10, 3]) }).elements][0].point(
        [10, 10],
      ),
  },
  {
    name: 'a quadrilateral grid holds its edge values out to the envelope',
    fails: 'quadrilateral-grid/beyond-points',
    factory: replacing('createContinuousQuadrilateralGridCoverage', (coverage, { crs, extent, gridToCRS }) => {
      const transform = referenceFactory.createGridGeometry({ crs, extent, gridToCRS, anchor: 'centre' }).gridToCRS;
      return moving(coverage, (position) => {
        if (outcome(() => coverage.evaluate(position).length) !== 0) return position;
        const cell = transform.inverse().transform(position);
        const held = cell.map((i, axis) => clamp(i, extent.low[axis], extent.high[axis]));
        return held.every((i, axis) => Math.abs(i - cell[axis]) <= 0.5) ? transform.transform(held) : position;
      });
    }),
    shows: async (factory) =>
      outcome(() =>
        factory.createContinuousQuadrilateralGridCoverage(grid({ interpolation: 'bilinear' })).evaluate([-3, 5]),
      ),
  },
  {
    name: 'a quadrilateral grid borrows the cubic convolution of rasters',
    fails: 'quadrilateral-grid/bicubic-exact',
    factory: replacing('createContinuousQuadrilateralGridCoverage', (coverage, description) => {
      if (description.interpolation !== 'bicubic') return {};
      const raster = referenceFactory.createGridCoverage(description);
      const source = (position) => (coverage.locate(position).length > 0 ? raster : coverage);
      const { evaluateMany, ...single } = evaluationsOf(coverage);
      return {
        ...Object.fromEntries(
          Object.keys(single).map((name) => [name, (position, extra) => source(position)[name](position, extra)]),
        ),
        evaluateMany(coordinates, destination) {
          const result = evaluateMany(coordinates, destination);
          for (const [i, value] of raster.evaluateMany(coordinates).entries())
            if (!Number.isNaN(result[i])) result[i] = value;
          return result;
        },
      };
    }),
    shows: async (factory) => {
      const cubic = grid({
        extent: { low: [0, 0], high: [3, 3] },
        interpolation: 'bicubic',
        bands: [band(counting(16).map((i) => (i % 4) ** 3))],
      });
      return factory.createContinuousQuadrilateralGridCoverage(cubic).evaluate([12, 15])[0].v.toFixed(6);
    },
  },
  {
    name: 'the holes of a clip area are filled',
    fails: 'thiessen/clip-parts-and-holes',
    factory: replacing('createThiessenPolygonCoverage', ({ clipArea }, description) => {
      const polygons = clipArea.type === 'Polygon' ? [clipArea.coordinates] : clipArea.coordinates;
      if (polygons.every((rings) => rings.length === 1)) return {};
      const filled = { ...clipArea, type: 'MultiPolygon', coordinates: polygons.map((rings) => rings.slice(0, 1)) };
      const other = referenceFactory.createThiessenPolygonCoverage({ ...description, clipArea: filled });
      return { ...evaluationsOf(other), elements: other.elements, locate: (position) => other.locate(position) };
    }),
    shows: async (factory) => {
      const clipArea = 'POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (2 4, 4 4, 4 6, 2 6, 2 4))';
      return factory
        .createThiessenPolygonCoverage({ crs: UTM, points: points([1, 1, 1], [9, 2, 2], [8, 9, 3]), clipArea })
        .evaluate([3, 5]);
    },
  },
  {
    name: 'hexagons average on their edges whatever the common point rule',
    fails: 'hexagonal/common-point-rule',
    factory: evaluating('createHexagonalGridCoverage', (description) => ({
      ...description,
      commonPointRule: 'average',
    })),
    shows: async (factory) =>
      factory
        .createHexagonalGridCoverage(
          grid({
            gridToCRS: [
              [10, 5, 0],
              [0, 5 * Math.sqrt(3), 0],
              [0, 0, 1],
            ],
            commonPointRule: 'high',
          }),
        )
        .evaluate([5, 0]),
  },
  {
    name: 'the rules start and end are each given the other segment of a joint',
    fails: 'segmented-curve/joint',
    factory: evaluating('createSegmentedCurveCoverage', (description) => ({
      ...description,
      commonPointRule: { start: 'end', end: 'start' }[description.commonPointRule] ?? description.commonPointRule,
    })),
    shows: async (factory) =>
      factory
        .createSegmentedCurveCoverage(
          road([controls([0, 1], [5, 2]), controls([5, 7], [20, 9])], { commonPointRule: 'start' }),
        )
        .evaluate([5, 0]),
  },
  {
    name: 'a tolerance of zero for the nearest curve is taken as no limit',
    fails: 'segmented-curve/tolerances',
    factory: replacing('createSegmentedCurveCoverage', (coverage) => ({
      curve: (position, tolerance) => coverage.curve(position, tolerance === 0 ? Number.MAX_VALUE : tolerance),
    })),
    shows: async (factory) =>
      outcome(
        () =>
          factory.createSegmentedCurveCoverage(road([controls([0, 1], [20, 2])])).curve([5, 2], 0).controlValues.length,
      ),
  },
  {
    name: 'snap picks the slice at or below the position, not the nearest',
    fails: 'stack/snap',
    factory: replacing('createCoverageStack', (stack, { slices }) => ({
      snap(position) {
        const snapped = stack.snap(position);
        const z = Number((position.coordinates ?? position)[stack.zDimension]);
        const below = slices.map(centreOf).filter((centre) => centre <= z);
        return below.length > 0 && slices.every((each) => typeof each.z === 'number')
          ? stack.snap(snapped.with(stack.zDimension, Math.max(...below)))
          : snapped;
      },
    })),
    shows: async (factory) => factory.createCoverageStack({ slices: [slice(0, 1), slice(10, 2)] }).snap([1, 1, 8]),
  },
  {
    name: 'a stack weighs two slices by their starts, not their centres',
    fails: 'stack/slice-values stack/uneven-thickness',
    factory: replacing('createCoverageStack', (stack, { slices }) => {
      const ordered = slices.toSorted((a, b) => centreOf(a) - centreOf(b));
      if (!stack.interpolationEnabled || ordered.every(({ z }) => typeof z === 'number')) return {};
      const startOf = ({ z }) => (typeof z === 'number' ? z : z[0]);
      return moving(stack, (position) => {
        const z = position.at(-1);
        const index = ordered.findLastIndex((each) => startOf(each) <= z);
        const [below, above] = [ordered[index], ordered[index + 1]];
        if (!below || !above) return index < 0 ? position : position.with(-1, Math.max(z, centreOf(below)));
        const share = (z - startOf(below)) / (startOf(above) - startOf(below));
        return position.with(-1, centreOf(below) + share * (centreOf(above) - centreOf(below)));
      });
    }),
    shows: async (factory) =>
      factory.createCoverageStack({ slices: [slice([0, 10], 0), slice([10, 20], 100)] }).evaluate([0, 0, 7]),
  },
];
