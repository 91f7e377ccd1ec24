// Grids as PostGIS rasters. A raster stays in the adapter as text, and is sent with each query.
import { decline } from '../declined.mjs';
import { column, envelopeOf, geoJson, rows, shape, single } from './database.mjs';

/** @typedef {import('geocoverage/api').GridDescription} GridDescription */

/** @type {Record<string, string>} */
const TYPES = {
  uint8: '8BUI',
  int8: '8BSI',
  uint16: '16BUI',
  int16: '16BSI',
  uint32: '32BUI',
  int32: '32BSI',
  float32: '32BF',
  float64: '64BF',
};
/** @type {Record<string, string>} */
const METHODS = { 'nearest-neighbour': 'NearestNeighbour', bilinear: 'Bilinear', bicubic: 'Cubic' };

const BANDS = 'generate_series(1, ST_NumBands($1::raster)) as band';
const placed = (/** @type {string} */ geometry) => `ST_SetSRID(${geometry}, ST_SRID($1::raster))`;
const POINT = placed('ST_MakePoint($2, $3)');

/** @param {import('geocoverage/api').GridGeometryDescription} grid */
function emptyRaster({ crs, extent: { high }, gridToCRS: [[a, b, x], [c, d, y]] }) {
  const srid = crs === 'OGC:CRS84' ? 4326 : Number(crs.split(':')[1]);
  const values = [high[0] + 1, high[1] + 1, x - (a + b) / 2, y - (c + d) / 2, a, d, b, c, srid];
  return single('ST_MakeEmptyRaster($1::int, $2::int, $3, $4, $5, $6, $7, $8, $9)', ...values);
}

export class Raster {
  /**
   * @param {string} raster
   * @param {string[]} names - PostGIS does not name bands.
   */
  constructor(raster, names, interpolation = 'nearest-neighbour') {
    this.raster = raster;
    this.names = names;
    this.method = interpolation === 'bilinear' ? 'bilinear' : 'nearest';
  }

  /** @param {GridDescription} grid */
  static async of(grid) {
    let raster = await emptyRaster(grid);
    const width = grid.extent.high[0] + 1;
    for (const [i, { values, noData }] of grid.bands.entries()) {
      const all = Array.from(values);
      const lines = Array.from({ length: all.length / width }, (_, j) => all.slice(j * width, (j + 1) * width));
      const filled = 'ST_SetValues(ST_AddBand($1::raster, $2::text, 0, $3), $4, 1, 1, $5::float8[][])';
      raster = await single(filled, raster, TYPES[grid.dataType], noData, i + 1, lines);
    }
    return new Raster(
      raster,
      grid.bands.map(({ name }) => name),
      grid.interpolation,
    );
  }

  /** @type {(expression: string, ...values: unknown[]) => Promise<Raster>} */
  async derived(expression, ...values) {
    return new Raster(await single(expression, this.raster, ...values), this.names);
  }

  get envelope() {
    return envelopeOf('select ST_Envelope($1::raster) as geom', this.raster);
  }

  get numSampleDimensions() {
    return single('ST_NumBands($1::raster)', this.raster);
  }

  /** @param {number[]} position */
  evaluateAsDouble(position) {
    if (position.length !== 2) decline('A raster has two axes.');
    const query = `select ST_Value($1::raster, band, ${POINT}, true, $4) from ${BANDS}`;
    return column(query, this.raster, ...position, this.method);
  }

  /** @type {(clause: string, ...values: unknown[]) => Promise<{ geometry: object, value: object }[]>} */
  async pairs(clause, ...values) {
    const found = await rows(
      `select array[x - 1, y - 1] as cell, ${geoJson('geom')} as centre, array(select ST_Value($1::raster, band, x, y) from ${BANDS}) as samples
       from ST_PixelAsCentroids($1::raster, 1, false) ${clause}`,
      this.raster,
      ...values,
    );
    return found.map(({ cell, centre, samples }) => ({
      geometry: { gridCoordinates: cell, spatialElements: [centre] },
      value: Object.fromEntries(this.names.map((name, band) => [name, samples[band]])),
    }));
  }

  list() {
    return this.pairs('');
  }

  /** @param {object} [area] */
  select(area) {
    return area ? this.pairs(`where ST_CoveredBy(geom, ${placed(shape('$2'))})`, area) : this.list();
  }

  /** @param {number[]} position */
  find(position, limit = 1) {
    return this.pairs(`order by ST_Distance(geom, ${POINT}) limit $4`, ...position, limit);
  }

  /** @param {number[]} position */
  locate(position) {
    const cell = (/** @type {string} */ axis) => `ST_WorldToRasterCoord${axis}($1::raster, ${POINT})`;
    return this.pairs(`where x = ${cell('X')} and y = ${cell('Y')}`, ...position);
  }

  /** @param {Record<string, unknown>} record */
  evaluateInverse(record) {
    if (Object.values(record).some((value) => typeof value !== 'number')) decline('ST_PixelOfValue finds numbers.');
    const each = Object.keys(record).map(
      (name, i) =>
        `select array[x - 1, y - 1] as "gridCoordinates" from ST_PixelOfValue($1::raster, ${this.names.indexOf(name) + 1}, $${i + 2}::float8)`,
    );
    return rows(each.join(' intersect '), this.raster, ...Object.values(record));
  }
}

/** @type {(raster: Raster, clipped: string, ...values: unknown[]) => Promise<object[]>} */
const summariesOf = ({ raster }, clipped, ...values) =>
  rows(
    `select count::int, sum, mean, stddev as "stdDev", min, max from ${BANDS}, ST_SummaryStats(${clipped}, band)`,
    raster,
    ...values,
  );

export const operations = {
  /** @type {(source: Raster, options: { grid: GridDescription, method: string, antialias?: boolean }) => Promise<Raster>} */
  async resample(source, { grid, method }) {
    // The result is aligned with the target, and covers the source.
    return source.derived('ST_Resample($1::raster, $2::raster, $3::text, 0)', await emptyRaster(grid), METHODS[method]);
  },
  /** @type {(source: Raster, envelope: { lower: number[], upper: number[], crs?: string }) => Promise<Raster>} */
  crop(source, { lower, upper, crs }) {
    if (crs) decline('ST_Clip takes a geometry in the system of the raster.');
    return source.derived(`ST_Clip($1::raster, ${placed('ST_MakeEnvelope($2, $3, $4, $5)')})`, ...lower, ...upper);
  },
  /** @type {(source: Raster, options: { scale: number, offset: number }) => Promise<Raster>} */
  rescale: (source, { scale, offset }) =>
    source.derived(
      `ST_AddBand(null, array_agg(ST_SetBandNoDataValue(ST_MapAlgebra($1::raster, band, '64BF', $2::text, -1e300), 1, -1e300) order by band)) from ${BANDS}`,
      `[rast] * (${scale}) + (${offset})`,
    ),
  /** @type {(sources: Raster[]) => Promise<Raster>} */
  async mosaic(sources) {
    const joined = "ST_Union(piece, 'FIRST' order by n) from unnest($1::raster[]) with ordinality as pieces(piece, n)";
    const pieces = sources.map(({ raster }) => raster);
    return new Raster(await single(joined, pieces), sources[0].names);
  },
  /** @type {(source: Raster, bands: number[]) => Promise<Raster>} */
  async selectBands({ raster, names }, bands) {
    const numbers = bands.map((band) => band + 1);
    const chosen = await single('ST_Band($1::raster, $2::int[])', raster, numbers);
    return new Raster(
      chosen,
      bands.map((band) => names[band]),
    );
  },
  /** @type {(source: Raster) => Promise<object[]>} */
  statistics: (source) => summariesOf(source, '$1::raster'),
  /** @type {(source: Raster, zone: { type: string }) => Promise<object[]>} */
  zonalStatistics(source, zone) {
    if (zone.type === 'FeatureCollection') decline('ST_Clip takes a geometry.');
    return summariesOf(source, `ST_Clip($1::raster, ${placed(shape('$2'))})`, zone);
  },
};
