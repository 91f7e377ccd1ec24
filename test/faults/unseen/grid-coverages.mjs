import {
  affine, band, changing, counting, delegating, extentOf, grid, moving, outcome, referenceFactory, replacing, sized,
  sizeOf, transformOf,
} from './plumbing.mjs';

const QUADRILATERAL = 'createContinuousQuadrilateralGridCoverage';
const hexagons = (shear) => grid({ gridToCRS: affine([10, shear, 0], [0, 5 * Math.sqrt(3), 0]) });

export default [
  {
    name: 'the inverse of a grid point coverage gives the points that have any of the values, not all',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      evaluateInverse(value) {
        const exact = coverage.evaluateInverse(value);
        if (Object.keys(value).length < 2) return exact;
        const found = Object.entries(value).flatMap(([name, one]) => [...coverage.evaluateInverse({ [name]: one })]);
        const keys = new Set(found.map((point) => String(point.gridCoordinates)));
        return sized([...coverage.domainElements].filter((point) => keys.has(String(point.gridCoordinates))));
      },
    })),
    shows: (factory) =>
      factory
        .createDiscreteGridPointCoverage(grid({ bands: [band([1, 1, 2, 2]), band([5, 6, 5, 6], { name: 'w' })] }))
        .evaluateInverse({ v: 1, w: 5 }).size,
  },
  {
    name: 'a grid point beyond the end of a row is taken from the next row instead of being refused',
    factory: replacing('createDiscreteGridPointCoverage', (coverage, { extent }) => ({
      point(coordinates) {
        const [column, row, ...rest] = coordinates;
        if (coordinates.length < 2 || row < extent.low[1]) return coverage.point(coordinates);
        const [width] = sizeOf(extent);
        const carry = Math.max(0, Math.floor((column - extent.low[0]) / width));
        return coverage.point(carry ? [column - carry * width, row + carry, ...rest] : coordinates);
      },
    })),
    shows: (factory) => outcome(() => factory.createDiscreteGridPointCoverage(grid()).point([2, 0]).value),
  },
  {
    name: 'a quadrilateral grid locates only one cell on a grid line',
    factory: replacing(QUADRILATERAL, (coverage) => ({ locate: (position) => coverage.locate(position).slice(-1) })),
    shows: (factory) =>
      factory[QUADRILATERAL](grid({ extent: extentOf(3, 2), bands: [band(counting(6))] })).locate([10, 5]).length,
  },
  {
    name: 'a quadrilateral grid carries its edge values half a cell beyond its outermost points',
    factory: replacing(QUADRILATERAL, (coverage, description) => {
      const forward = transformOf(description);
      const inverse = forward.inverse();
      const { low, high } = description.extent;
      return moving(coverage, (position) => {
        if (!position.every(Number.isFinite)) return position;
        const indices = inverse.transform(position);
        const held = indices.map((index, axis) => Math.min(high[axis], Math.max(low[axis], index)));
        const beyond = Math.max(...held.map((index, axis) => Math.abs(index - indices[axis])));
        return beyond > 1e-9 && beyond < 0.5 ? forward.transform(held) : position;
      });
    }),
    shows: (factory) => outcome(() => factory[QUADRILATERAL](grid({ interpolation: 'bilinear' })).evaluate([12, 5])),
  },
  {
    name: 'bicubic on a quadrilateral grid is cubic convolution, not the polynomial through sixteen points',
    factory: replacing(QUADRILATERAL, (coverage, description) =>
      description.interpolation === 'bicubic'
        ? delegating(coverage, referenceFactory.createGridCoverage(description), (at) => coverage.locate(at).length > 0)
        : {},
    ),
    shows(factory) {
      const bands = [band(counting(16).map((i) => (i % 4) ** 3))];
      return factory[QUADRILATERAL](grid({ extent: extentOf(4, 4), bands, interpolation: 'bicubic' })).evaluate([
        12, 15,
      ]);
    },
  },
  {
    name: 'a hexagonal grid refuses steps that are 120 degrees apart',
    factory: changing('createHexagonalGridCoverage', (description) => {
      const [first, second] = description.gridToCRS;
      const obtuse = first[0] * first[1] + second[0] * second[1] < 0;
      return obtuse ? { ...description, gridToCRS: grid().gridToCRS } : description;
    }),
    shows: (factory) => outcome(() => factory.createHexagonalGridCoverage(hexagons(-5)).evaluate([9, 1])),
  },
  {
    name: 'a hexagon is chosen by rounding each grid coordinate, which is wrong near its corners',
    factory: replacing('createHexagonalGridCoverage', (coverage, description) => {
      if (description.interpolation === 'lost-area') return {};
      const forward = transformOf(description);
      const inverse = forward.inverse();
      const { low, high } = description.extent;
      return moving(coverage, (position) => {
        if (!position.every(Number.isFinite)) return position;
        const rounded = inverse.transform(position).map(Math.round);
        const holders = coverage.locate(position).map((each) => String(each.controlValues[0].geometry.gridCoordinates));
        const inGrid = rounded.every((index, axis) => index >= low[axis] && index <= high[axis]);
        return inGrid && holders.length && !holders.includes(String(rounded)) ? forward.transform(rounded) : position;
      });
    }),
    shows: (factory) => factory.createHexagonalGridCoverage(hexagons(5)).evaluate([6.8, 3.4]),
  },
];
