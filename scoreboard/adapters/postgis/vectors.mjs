// Coverages of points, lines, polygons and solids. Each is the rows that a query makes of its description.
import { decline } from '../declined.mjs';
import { column, envelopeOf, geoJson, pointAt, rows, shape } from './database.mjs';

/**
 * @typedef {import('geocoverage/api').AttributeRecord} AttributeRecord
 * @typedef {{ geometry: any, value: AttributeRecord, period?: import('geocoverage/api').Period }} Element
 */

/** @type {Record<string, string>} */
const AGGREGATES = { average: 'avg', low: 'min', high: 'max' };

/** Solids are no part of GeoJSON. */
function textOf(/** @type {number[][][][]} */ faces) {
  /** @type {(items: any[]) => string} */
  const listOf = (items) => (typeof items[0] === 'number' ? items.join(' ') : `(${items.map(listOf).join(',')})`);
  return `POLYHEDRALSURFACE Z ${listOf(faces)}`;
}

/**
 * The records that a query gives as `value`, under a common point rule and with the fields asked for.
 *
 * @param {string} query
 * @param {unknown[]} values - Its parameters.
 * @param {string} rule
 * @param {string[]} [fields]
 */
async function recordsOf(query, values, rule, fields) {
  const cells = `(${query}) as found, jsonb_each(found.value) as field where coalesce(field.key = any($${values.length + 1}::text[]), true)`;
  const records = await column(`select jsonb_object_agg(key, field.value) from ${cells} group by n`, ...values, fields);
  if (rule === 'all' || records.length < 2) return records;
  if (records.flatMap(Object.values).some((value) => typeof value !== 'number'))
    decline('Only numbers are aggregated.');
  return column(
    `select jsonb_object_agg(key, result) from (select key, ${AGGREGATES[rule]}(field.value::float8) as result from ${cells} group by key) as each`,
    ...values,
    fields,
  );
}

/** @param {{ elements: readonly Element[], commonPointRule?: string }} description */
export function discrete({ elements, commonPointRule = 'average' }) {
  const solid = elements[0].geometry.type === 'Solid';
  const data = JSON.stringify(
    elements.map(({ geometry, ...more }) => ({ ...more, geometry: solid ? textOf(geometry.coordinates) : geometry })),
  );
  const read = solid ? "ST_MakeSolid((item->>'geometry')::geometry)" : shape("(item->'geometry')");
  const table = `(select n, ${read} as geom, item->'value' as value,
    tstzrange((item#>>'{period,begin}')::timestamptz, (item#>>'{period,end}')::timestamptz, '[]') as period
    from jsonb_array_elements($1) with ordinality as items(item, n)) as elements`;
  const shown = solid
    ? `json_build_object('type', 'Solid', 'coordinates', (select json_agg(${geoJson('face.geom')}->'coordinates') from ST_Dump(geom) as face))`
    : geoJson('geom');
  /** @type {(clause: string, ...values: unknown[]) => Promise<object[]>} */
  const pairs = (clause, ...values) =>
    rows(`select ${shown} as geometry, value from ${table} ${clause}`, data, ...values);
  const prefix = solid ? 'ST_3D' : 'ST_';
  const holds = `where ${prefix}Intersects(geom, ${shape('$2')})`;
  return {
    list: () => pairs(''),
    locate: (/** @type {number[]} */ position) => pairs(holds, pointAt(position)),
    evaluate: (/** @type {number[]} */ position, /** @type {string[]} */ fields) =>
      recordsOf(`select * from ${table} ${holds}`, [data, pointAt(position)], commonPointRule, fields),
    find: (/** @type {number[]} */ position, limit = 1) =>
      pairs(`order by ${prefix}Distance(geom, ${shape('$2')}) limit $3`, pointAt(position), limit),
    select(/** @type {object} */ area, /** @type {Element['period']} */ period) {
      if (solid && area) decline('ST_CoveredBy takes no solid.');
      const within = `coalesce(ST_CoveredBy(geom, ${shape('$2')}), true) and period <@ tstzrange($3, $4, '[]')`;
      return pairs(`where ${within}`, area, period?.begin?.toISOString(), period?.end?.toISOString());
    },
    evaluateInverse: (/** @type {object} */ record) =>
      column(`select ${shown} from ${table} where value @> $2`, data, record),
    get envelope() {
      return envelopeOf(`select geom from ${table}`, data);
    },
  };
}

/** @param {import('geocoverage/api').PointsDescription} description */
export const points = ({ points, ...more }) =>
  discrete({ ...more, elements: points.map(({ position, ...rest }) => ({ geometry: pointAt(position), ...rest })) });

/** @param {import('geocoverage/api').ThiessenDescription} description */
export async function thiessen(description) {
  const { clipArea, commonPointRule = 'average' } = description;
  if (description.points.length < 2) decline('ST_VoronoiPolygons makes no diagram of one point.');
  if (description.points.length > 1000) decline('The adapter sends every polygon with every query.');
  const controls = description.points.map(({ position, value }) => ({ geometry: pointAt(position), value }));
  const cells = await rows(
    `with sites as (select item, ${shape("(item->'geometry')")} as site from json_array_elements($1) as item),
       whole as (select ST_Collect(site) as sites, coalesce(${shape('$2')}, ST_Envelope(ST_Collect(site))) as clip from sites)
     select ${geoJson('ST_Intersection(cell.geom, clip)')} as geometry, item->'value' as value, json_build_array(item) as "controlValues"
     from whole, ST_Dump(ST_VoronoiPolygons(whole.sites, 0, clip)) as cell, sites where ST_Contains(cell.geom, site)`,
    JSON.stringify(controls),
    clipArea,
  );
  const [areas, sites] = [
    discrete({ elements: /** @type {Element[]} */ (cells), commonPointRule }),
    points(description),
  ];
  const holding = `select item from json_array_elements($1) as item where ST_Intersects(${shape("(item->'geometry')")}, ${shape('$2')})`;
  return {
    elements: cells,
    evaluate: areas.evaluate,
    locate: (/** @type {number[]} */ position) => column(holding, JSON.stringify(cells), pointAt(position)),
    list: sites.list,
    select: sites.select,
    find: sites.find,
  };
}

/**
 * Each segment is a line whose measures are its values.
 *
 * @param {import('geocoverage/api').SegmentedCurvesDescription} description
 */
export async function measuredCurves({ curves, commonPointRule = 'average' }) {
  const [name] = Object.keys(curves[0].segments[0][0].value);
  const pieces = curves.flatMap(({ geometry, segments }) =>
    segments.flatMap((controls, n) =>
      controls.slice(1).map((to, i) => ({
        geometry,
        segment: `${JSON.stringify(geometry)} ${n}`,
        at: [controls[i].parameter, to.parameter],
        values: [controls[i].value[name], to.value[name]],
      })),
    ),
  );
  const number = (/** @type {string} */ path) => `(item#>>'{${path}}')::float8`;
  const lines = await column(
    `select ST_LineFromMultiPoint(ST_Points(ST_Collect(ST_AddMeasure(
       ST_LineSubstring(line, ${number('at,0')} / ST_Length(line), ${number('at,1')} / ST_Length(line)),
       ${number('values,0')}, ${number('values,1')}) order by n)))::text
     from json_array_elements($1) with ordinality as items(item, n), ${shape("(item->'geometry')")} as line
     group by item->>'segment'`,
    JSON.stringify(pieces),
  );
  const table = 'unnest($1::text[]) with ordinality as lines(text, n), geometry(text) as line';
  return {
    evaluate: (/** @type {number[]} */ position, /** @type {string[]} */ fields) =>
      recordsOf(
        // ST_LineSubstring rounds the ends of a piece, so a position is on a line if it is within a billionth of its length.
        `select n, jsonb_build_object($3::text, ST_InterpolatePoint(line, ${shape('$2')})) as value
         from ${table} where ST_DWithin(line, ${shape('$2')}, 1e-9 * ST_Length(line))`,
        [lines, pointAt(position), name],
        commonPointRule,
        fields,
      ),
    evaluateInverse: (/** @type {AttributeRecord} */ record) =>
      column(
        `select ${geoJson('ST_Force2D(place.geom)')} from ${table}, ST_Dump(ST_LocateAlong(line, $2)) as place`,
        lines,
        record[name],
      ),
  };
}
