// Implementations that are right, and differ from the reference wherever the standards leave room.
import {
  cellsIn,
  gridCoordinatesOf,
  hasCell,
  positionOf,
  realAt,
  sizesOf,
  storedAt,
} from '../../conformance/model/grid.js';
import { inRing } from '../../conformance/model/plane.js';
import { referenceFactory } from '../../impl/index.js';
import { evaluating, misreading, numbersIn, onGrid, patch, patching } from './patch.js';
import { restyled } from './restyle.js';

const inStyle = (style) => ({ factory: restyled(referenceFactory, style) });
const replacing = (methods) => ({ factory: { ...referenceFactory, ...methods } });
const outside = () => Object.assign(new Error('Off the domain.'), { name: 'PointOutsideCoverageError' });
const mapFields = (record, change) =>
  Object.fromEntries(
    Object.entries(record).map(([name, value]) => [name, typeof value === 'number' ? change(value) : value]),
  );

/** Values as a library that computes in single precision gives them: rounded, and an ulp off unless they may be samples, which are in quarters. */
function inSinglePrecision(name, value) {
  const round = (number) => Math.fround(Number.isInteger(4 * number) ? number : number * (1 + 2 ** -23));
  if (['evaluateAsDouble', 'evaluateMany'].includes(name)) return Object.assign(value, value.map(round));
  if (name === 'point' && Array.isArray(value)) return value.map(round);
  if (['evaluate', 'statistics', 'zonalStatistics'].includes(name))
    return value.map((record) => mapFields(record, round));
  return ['value', 'interpolate'].includes(name) ? mapFields(value, round) : value;
}

/** A library of one function, which gives stored samples and puts an edge in the lower cell. */
function minimalGrid(grid) {
  return {
    evaluateAsDouble(position) {
      const cell = gridCoordinatesOf(grid, position).map((value) => Math.ceil(value - 0.5));
      return hasCell(grid, cell) ? storedAt(grid, cell) : null;
    },
  };
}

function throwingPastTheEnd(iterator) {
  return patch(iterator, {
    next() {
      if (iterator.linearPosition === iterator.size) throw new Error('The scan is over.');
      return iterator.next();
    },
  });
}

export const VARIANTS = {
  'is asynchronous throughout': inStyle({
    deliver: async (read) => read(),
    collection: (items) => ({
      size: Promise.resolve(items.length),
      async *[Symbol.asyncIterator]() {
        yield* items;
      },
    }),
  }),
  'gives plain arrays, codes for systems and matrices for transforms, and ignores destinations': inStyle({
    call: (name, run, args) => run(/^(evaluate(As|Many)|getDataBlock)/.test(name) ? args.slice(0, 1) : args),
    member(name, value) {
      if (name === 'crs') return value?.id ?? value;
      if (name === 'gridToCRS') return value.matrix;
      if (name === 'bands') return value.map((samples) => [...samples]);
      if (/^evaluate(AsDouble|Many)$/.test(name))
        return Array.from(value, (number) => (Number.isNaN(number) ? null : number));
      return ArrayBuffer.isView(value) ? [...value] : value;
    },
  }),
  'has no optional member': inStyle({
    member: (name, value) =>
      [
        'rangeElements',
        'elements',
        'interpolationMethod',
        'groundPoint',
        'footPrints',
        'optimalDataBlockSizes',
        'distance',
        'matrix',
        'sum',
      ].includes(name)
        ? undefined
        : value,
    call(name, run) {
      if (['locate', 'getRenderableImage', 'setSample', 'transformMany'].includes(name))
        throw Object.assign(new Error(name), { name: 'NotImplementedError' });
      return run();
    },
  }),
  'lists in another order': inStyle({
    member: (name, value) =>
      value &&
      [
        'list',
        'select',
        'locate',
        'evaluate',
        'evaluateInverse',
        'elements',
        'domainElements',
        'coveragesAt',
        'segment',
        'triangles',
      ].includes(name)
        ? [...value].reverse()
        : value,
  }),
  'breaks ties in find the other way': inStyle({
    call: (name, run, [position, limit = 1]) =>
      name === 'find'
        ? run([position, limit + 200])
            .reverse()
            .sort((a, b) => a.distance - b.distance)
            .slice(0, limit)
        : run(),
  }),
  'runs its rings the other way': inStyle({
    member: (name, value) =>
      name === 'spatialElements'
        ? value?.map((shape) =>
            shape.type === 'Polygon'
              ? { ...shape, coordinates: shape.coordinates.map((ring) => ring.toReversed()) }
              : shape,
          )
        : value,
  }),
  'throws wherever there is no domain object': inStyle({
    member(name, value) {
      if (name === 'evaluate' && value.length === 0) throw outside();
      return value;
    },
  }),
  'gives no records outside, and null for no objects': inStyle({
    call(name, run) {
      if (name !== 'evaluate' && name !== 'locate') return run();
      try {
        return run().length > 0 ? run() : null;
      } catch (error) {
        if (error.name !== 'PointOutsideCoverageError') throw error;
        return [];
      }
    },
  }),
  'computes in single precision': { ...inStyle({ member: inSinglePrecision }), supports: { precision: 'float32' } },
  'has one method, and gives stored samples': {
    factory: { createGridCoverage: minimalGrid },
    supports: { interpolation: [] },
  },
  'typesets its units, rounds the points of a curved grid, and throws on a step past the end': {
    only: /units$|curvilinear|^pixel-iterator/,
    ...inStyle({
      member(name, value) {
        if (name === 'units') return value?.replace('K', '\u212a').replace('/', '\u2215') ?? value;
        if (name !== 'transformCoordinates') return value;
        return { ...value, coordinates: value.coordinates.map((number) => number * (1 + Number.EPSILON)) };
      },
      call(name, run) {
        if (name === 'createPixelIterator') return throwingPastTheEnd(run());
        return run();
      },
    }),
  },
  "names a file's last band by its number": {
    factory: patching('readGeoTiff', (coverage) => {
      const names = coverage.rangeType.fields.map((_, i, { length }) => (i === length - 1 ? `${length}` : `band ${i}`));
      return {
        rangeType: { fields: coverage.rangeType.fields.map((field, i) => ({ ...field, name: names[i] })) },
        evaluate: (position) =>
          coverage
            .evaluate(position)
            .map((record) =>
              Object.fromEntries(coverage.rangeType.fields.map(({ name }, i) => [names[i], record[name]])),
            ),
      };
    }),
    only: /^geotiff\//,
  },
  'only reads files': { factory: { readGeoTiff: referenceFactory.readGeoTiff } },
  'takes only north-up bytes of one band': {
    factory: referenceFactory,
    supports: {
      dataTypes: ['uint8'],
      maxBands: 1,
      rotation: false,
      flips: false,
      origins: false,
      dimensions: 2,
      crs: ['OGC:CRS84'],
      noData: false,
      scaling: false,
      features: [],
    },
  },
  'locates one value object where several meet': replacing(
    patching(
      [
        'createTinCoverage',
        'createThiessenPolygonCoverage',
        'createContinuousQuadrilateralGridCoverage',
        'createHexagonalGridCoverage',
      ],
      (coverage) => ({ locate: (position) => coverage.locate(position).slice(-1) }),
    ),
  ),
  'takes the other diagonal among cocircular points': replacing(
    misreading('createTinCoverage', ({ crs, points, triangles }) => {
      const mirrored = points.map(({ position: [x, y] }, i) => ({ position: [-x, y], value: { i } })).reverse();
      return {
        triangles:
          triangles ??
          [...referenceFactory.createTinCoverage({ crs, points: mirrored }).elements].map(({ controlValues }) =>
            controlValues.map(({ value }) => value.i),
          ),
      };
    }),
  ),
  'selects the cells that lie wholly within a polygon': replacing(
    onGrid((coverage, grid) => ({
      select(area, period) {
        if (area?.crs) throw new Error('An area is in the system of the coverage.');
        const holds = (position) =>
          [area.coordinates]
            .flat(area.type === 'Polygon' ? 0 : 1)
            .some(([outer, ...holes]) => inRing(outer, position) && !holes.some((hole) => inRing(hole, position)));
        const whole = ({ geometry }) =>
          !area?.type ||
          cellsIn({ low: [0, 0], high: [1, 1] }).every((corner) =>
            holds(
              positionOf(
                grid,
                geometry.gridCoordinates,
                corner.map((end) => end - 0.5),
              ),
            ),
          );
        return [...coverage.select(area, period)].filter(whole);
      },
    })),
  ),
  'averages on the edge between two cells': replacing(
    evaluating('createGridCoverage', (position, coverage, grid) => {
      const right = numbersIn(coverage, position);
      const at = Array.isArray(position) && right && !grid.interpolation ? gridCoordinatesOf(grid, position) : [];
      const axis = at.findIndex((value, i) => Math.abs(value % 1) === 0.5 && value > grid.extent.low[i]);
      return axis < 0
        ? right
        : right.map((value, band) => (value + realAt(grid, at.map(Math.round).with(axis, at[axis] - 0.5))[band]) / 2);
    }),
  ),
  'interpolates only where it has every neighbour': replacing(
    evaluating('createGridCoverage', (position, coverage, grid) => {
      const margin = { bilinear: 0, bicubic: 1 }[grid.interpolation];
      const near = (value, axis) =>
        value < grid.extent.low[axis] + margin || value > grid.extent.low[axis] + sizesOf(grid)[axis] - 1 - margin;
      return margin !== undefined && gridCoordinatesOf(grid, position).some(near)
        ? undefined
        : numbersIn(coverage, position);
    }),
  ),
};
