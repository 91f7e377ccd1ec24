import covutils from 'covutils';
import { decline } from '../declined.mjs';
import { boxOf, EAST_FIRST, NORTH_UP } from '../north-up.mjs';

/**
 * A grid as the kind of object that covutils works on, in which a missing value is null.
 *
 * @param {import('geocoverage/api').GridDescription} grid
 */
function coverageOf(grid) {
  const { width, height } = boxOf(grid);
  const [[dx, , x], [, dy, y]] = grid.gridToCRS;
  const axes = new Map([
    ['x', { key: 'x', values: Array.from({ length: width }, (_, i) => x + i * dx) }],
    ['y', { key: 'y', values: Array.from({ length: height }, (_, j) => y + j * dy) }],
  ]);
  const system =
    grid.crs === 'OGC:CRS84'
      ? { type: 'GeographicCRS', id: 'http://www.opengis.net/def/crs/OGC/1.3/CRS84' }
      : { type: 'ProjectedCRS' };
  /** @type {any} */
  const coverage = {
    type: 'Coverage',
    parameters: new Map(grid.bands.map((_, key) => [key, { key }])),
    loadDomain: async () => ({ type: 'Domain', axes, referencing: [{ coordinates: ['x', 'y'], system }] }),
    loadRange: async (/** @type {number} */ band) => ({
      shape: new Map([...axes].map(([key, { values }]) => [key, values.length])),
      get: (/** @type {{ x: number, y: number }} */ at) => grid.bands[band].values[at.y * width + at.x],
    }),
  };
  covutils.addLoadRangesFunction(coverage);
  covutils.addSubsetFunctions(coverage);
  return coverage;
}

const rangesOf = async (/** @type {ReturnType<typeof coverageOf>} */ coverage) =>
  Promise.all([...coverage.parameters.keys()].map(coverage.loadRange));

const summariesOf = async (/** @type {ReturnType<typeof coverageOf>} */ coverage) =>
  (await rangesOf(coverage))
    .map((range) => covutils.minMaxOfRange(range))
    .map(([min = null, max = null]) => ({ min, max }));

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'covutils',
  supports: {
    ...NORTH_UP,
    crs: EAST_FIRST,
    noData: false,
    scaling: false,
    features: [],
    interpolation: [],
    forms: [],
    weightings: ['centre'],
  },
  functions: {
    async valueAt(grid, [x, y]) {
      const [west, south, east, north] = boxOf(grid).bbox;
      if (!(x > west && x < east && y > south && y < north)) decline('covutils takes the nearest cell, however far.');
      const cell = await coverageOf(grid).subsetByValue({ x: { target: x }, y: { target: y } });
      return (await rangesOf(cell)).map((/** @type {any} */ range) => range.get({ x: 0, y: 0 }));
    },
    statistics: (grid) => summariesOf(coverageOf(grid)),
    zonalStatistics: async (grid, zone) => summariesOf(await covutils.maskByPolygon(coverageOf(grid), zone)),
  },
};
