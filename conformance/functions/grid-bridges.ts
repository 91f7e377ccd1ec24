import type {
  GridDescription,
  GridEnvelope,
  GridGeometryDescription,
  ResamplingMethod,
  ValuesMatrixDescription,
} from '../../api/index.js';
import { blockOf, gridCoordinatesOf, sizesOf } from '../model/grid.js';
import { interpolatedAt } from '../model/interpolation.js';
import { STAND_INS } from '../model/stand-ins.js';
import { type Bridge, listsIn, only } from './bridge.js';

/** What the suite's own coverage holds. */
type Held = { readonly description: GridDescription };

const countOf = (grid: { extent: GridEnvelope }) => sizesOf(grid).reduce((a, b) => a * b);

/** These ask for an error, or for an array to be filled, and `valueAt` gives neither. */
const OF_OBJECTS = only('grid-evaluate/outside-error grid-evaluate/wrong-dimension grid-evaluate/unknown-method');

/** The functions have no room for these options, nor for units. */
const OF_OPTIONS = only('processing/antialias processing/classes-are-kept processing/quantiles');
const judgesOperation =
  (name: string): Bridge['judges'] =>
  (requirement) =>
    requirement.covers.includes(`CoverageOperations.${name}`) && !OF_OPTIONS(requirement);

export const valueAt: Bridge = {
  methods: ['createGridCoverage'],
  judges: (requirement) =>
    requirement.class === 'grid-evaluate' &&
    requirement.covers.includes('Coverage.evaluateAsDouble') &&
    !OF_OBJECTS(requirement),
  narrow: () => ({ destinations: false, forms: [] }),
  factory: (call) => ({
    createGridCoverage: (grid: GridDescription) => ({
      async evaluateAsDouble(position: number[]) {
        const result = await call(grid, position);
        if (result.value === null || result.value === undefined) return null;
        if (result.numbers().length !== grid.bands.length)
          throw result.nonsense(`a list of ${grid.bands.length} value(s), one for each band`);
        return result.value;
      },
    }),
  }),
};

export const resample: Bridge = {
  methods: ['resample'],
  judges: judgesOperation('resample'),
  narrow: () => ({ forms: [] }),
  factory: (call) => ({
    async resample(
      { description }: Held,
      { grid, method }: { grid: GridGeometryDescription; method: ResamplingMethod },
    ) {
      const [{ bands }, count] = [description, countOf(grid)];
      const result = await call(description, grid, method);
      const lists = await listsIn(result, `array(s), one for each band, of ${count} value(s)`, bands.length, count);
      const named = bands.map(({ name }, band) => ({ name, values: lists[band] }));
      return STAND_INS.createGridCoverage({ ...grid, dataType: 'float64', bands: named });
    },
  }),
};

export const statistics: Bridge = {
  methods: ['statistics'],
  judges: judgesOperation('statistics'),
  narrow: () => ({ forms: [] }),
  factory: (call) => ({ statistics: async ({ description }: Held) => (await call(description)).value }),
};

export const zonalStatistics: Bridge = {
  methods: ['zonalStatistics'],
  judges: judgesOperation('zonalStatistics'),
  narrow: () => ({ forms: [] }),
  factory: (call) => ({
    zonalStatistics: async ({ description }: Held, zone: unknown, { weighting }: { weighting: string }) =>
      (await call(description, zone, weighting)).value,
  }),
};

export const contours: Bridge = {
  methods: ['createContinuousQuadrilateralGridCoverage'],
  judges: ({ id }) => id.startsWith('continuous/contours'),
  narrow: () => ({ evaluationMethods: ['bilinear'], forms: [] }),
  factory: (call) => ({
    createContinuousQuadrilateralGridCoverage(grid: GridDescription) {
      const { low, high } = grid.extent;
      const isAmongCentres = (position: number[]) =>
        gridCoordinatesOf(grid, position).every((at, axis) => at > low[axis] - 1e-6 && at < high[axis] + 1e-6);
      return {
        evaluateAsDouble: (position: number[]) => interpolatedAt(grid, gridCoordinatesOf(grid, position), 'bilinear'),
        async evaluateInverse(record: Record<string, number>) {
          const result = await call(grid, Object.values(record)[0]);
          if (!Array.isArray(result.value)) throw result.nonsense('a list of lines');
          const lines = await result.map((line) => listsIn(line, 'positions', undefined, 2));
          return lines
            .map((line) => ({ type: 'LineString', coordinates: line.filter(isAmongCentres) }))
            .filter(({ coordinates }) => coordinates.length > 0);
        },
      };
    },
  }),
};

export const sequence: Bridge = {
  methods: ['createGridValuesMatrix'],
  judges: ({ covers }) => covers.includes('SequenceRule.type') && !covers.includes('GridValuesMatrix.sequencingRule'),
  factory: (call) => ({
    async createGridValuesMatrix({ extent, axisNames = [], values, sequencingRule }: ValuesMatrixDescription) {
      const { type = 'linear', scanDirection = axisNames } = sequencingRule ?? {};
      const axes = scanDirection.map((name) => axisNames.indexOf(name.replace(/^[+-]/, '')));
      const sizes = axes.map((axis) => sizesOf({ extent })[axis]);
      const what = `cell(s), each of ${sizes.length} coordinates`;
      const path = (await listsIn(await call(type, sizes), what, values.length, sizes.length)).map(String);
      const stepsTo = (cell: number[]) =>
        axes.map((axis, i) =>
          scanDirection[i][0] === '-' ? extent.high[axis] - cell[axis] : cell[axis] - extent.low[axis],
        );
      return { valueAt: (cell: number[]) => values[path.indexOf(String(stepsTo(cell)))] ?? {} };
    },
  }),
};

export const decodeGeoTiff: Bridge = {
  methods: ['readGeoTiff'],
  judges: ({ class: name, covers }) => name === 'geotiff' && covers.includes('GridCoverage.getDataBlockAsDouble'),
  factory: (call, _, trace) => ({
    async readGeoTiff(bytes: Uint8Array) {
      const grid = trace.files.get(bytes)?.grid as GridDescription;
      const what = `array(s), one for each band, of ${countOf(grid)} sample(s)`;
      const lists = await listsIn(await call(bytes), what, grid.bands.length, countOf(grid));
      const bands = lists.map((values) => ({ name: '', values }));
      return { getDataBlockAsDouble: (range: GridEnvelope) => blockOf({ ...grid, bands }, range) };
    },
  }),
};
