// The connection, to the server that the PG… variables name.
import pg from 'pg';

const client = new pg.Client();
await client.connect();

/**
 * @param {string} text
 * @param {unknown[]} values
 * @returns {Promise<Record<string, any>[]>}
 */
export const rows = async (text, ...values) => (await client.query(text, values)).rows;

/** @type {(text: string, ...values: unknown[]) => Promise<any[]>} The first column. */
export const column = async (text, ...values) => (await rows(text, ...values)).map((row) => Object.values(row)[0]);

/** @type {(text: string, ...values: unknown[]) => Promise<any>} */
export const single = async (text, ...values) => (await column(`select ${text}`, ...values))[0];

/** SQL for a geometry as GeoJSON, with all its digits. */
export const geoJson = (/** @type {string} */ geometry) => `ST_AsGeoJSON(${geometry}, 40, 0)::json`;

/** SQL for a geometry from GeoJSON, in no system. */
export const shape = (/** @type {string} */ json) => `ST_SetSRID(ST_GeomFromGeoJSON(${json}::text), 0)`;

export const pointAt = (/** @type {readonly number[]} */ coordinates) => ({ type: 'Point', coordinates });

/** @type {(geometries: string, ...values: unknown[]) => Promise<{ lower: number[], upper: number[] }>} */
export const envelopeOf = async (geometries, ...values) =>
  /** @type {any} */ (
    await rows(
      `select (array[ST_XMin(box), ST_YMin(box), ST_ZMin(box)])[:n] as lower, (array[ST_XMax(box), ST_YMax(box), ST_ZMax(box)])[:n] as upper
       from (select ST_3DExtent(geom) as box, max(ST_CoordDim(geom)) as n from (${geometries}) as each) as whole`,
      ...values,
    )
  )[0];
