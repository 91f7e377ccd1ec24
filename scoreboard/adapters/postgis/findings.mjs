/** @typedef {import('../../findings.mjs').Result} Result */

/** @type {(geometry: string, noData?: string) => string} */
const raster = (geometry, noData = '255') =>
  `ST_AddBand(ST_MakeEmptyRaster(${geometry}, 32633), '8BUI'::text, 1, ${noData})`;
const TERSE = '\\set VERBOSITY terse\n';
const BOUNDED = `${TERSE}set statement_timeout = '20s';\n`;

const throws =
  (/** @type {string} */ words) =>
  (/** @type {Result} */ { counterexample }) =>
    counterexample?.actual?.includes(words);
/** @type {(result: Result, member: string) => boolean | undefined} */
const hangs = ({ counterexample }, member) => counterexample?.message.startsWith(`It timed out: ${member}`);
/** @type {(result: Result) => unknown} */
const ontoSkewed = ({ counterexample: { target } = {} }) =>
  target && (target.gridToCRS[0][1] || target.gridToCRS[1][0]);

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'Bilinear `ST_Value` throws on a band that has no no-data value.',
    explains: throws('Band has no NODATA value'),
    code: `${TERSE}select ST_Value(${raster('3, 3, 0, 3, 1, -1, 0, 0', 'null')},
  1, ST_Point(1.25, 1.25, 32633), true, 'bilinear');`,
    right: '1',
  },
  {
    title: '`ST_Resample` hangs on some small rasters that are sheared or transposed.',
    explains: (result) => hangs(result, 'resample'),
    code: `${BOUNDED}select ST_Width(ST_Resample(r, r))
from ${raster('1, 3, 984250, 194000, 0, 0, 3.2808333333333333, 3.2808333333333333')} as r;`,
    right: '1',
  },
  {
    title: 'The result of `ST_Resample` is not aligned with a reference raster that is turned or transposed.',
    explains: ontoSkewed,
    code: `select ST_SameAlignment(ST_Resample(source, target), target)
from ${raster('2, 2, 500000, 4650000, 1, 1, 0, 0')} as source,
  ${raster('4, 4, 500000.1125, 4649999.9875, 0.5, 0.5, -0.125, 0.125')} as target;`,
    right: 't',
  },
  {
    title: '`ST_Resample` loses the last row of a raster with oblong cells, even onto its own grid.',
    explains: ['processing/identity'],
    code: `select ST_Height(ST_Resample(r, r)) from ${raster('4, 5, 0, 0, 1, -0.5, 0, 0')} as r;`,
    right: '5',
  },
  {
    title: '`ST_Clip` throws on a transposed raster.',
    explains: throws('Values must be provided for width and height'),
    code: `${TERSE}select ST_Width(ST_Clip(${raster('2, 2, 0, 0, 0, 0, 1, 1')},
  ST_MakeEnvelope(0, 0, 1, 1, 32633)));`,
    right: '1',
  },
  {
    title: '`ST_Clip` hangs on some small rasters that are turned.',
    explains: (result) => hangs(result, 'zonalStatistics') || hangs(result, 'crop'),
    code: `${BOUNDED}select now() as start \\gset
select ST_Width(ST_Clip(${raster('3, 1, -20000000, 19000000, 768, -768, 512, 512')},
  'SRID=32633;POLYGON((-19997568 19002176, -19996544 19000640, -19999616 18998592, -20000640 19000128, -19997568 19002176))'::geometry));
select case when now() > :'start'::timestamptz + '19s' then 'no answer in 20 s' else 'an answer' end;`,
    right: 'an answer',
  },
  {
    title: '`ST_Clip` crops to a row more than the geometry touches.',
    explains: ['processing/crop-overlap'],
    code: `select ST_Height(ST_Clip(${raster('1, 2, 0, 2, 1, -1, 0, 0')},
  ST_MakeEnvelope(0.25, 1.25, 0.75, 1.75, 32633)));`,
    right: '1',
  },
  {
    title: '`ST_MakeEmptyRaster` silently wraps a width beyond 65,535 round.',
    explains: ['grid-evaluate/large'],
    code: 'select ST_Width(ST_MakeEmptyRaster(65539, 1, 0, 0, 1));',
    right: 'an error',
  },
  {
    title: 'A float32 band turns an infinity into the greatest finite number.',
    explains: ['grid-evaluate/infinite-samples'],
    code: `select ST_Value(ST_SetValues(ST_AddBand(ST_MakeEmptyRaster(1, 1, 0, 0, 1), '32BF'::text),
  1, 1, 1, '{{Infinity}}'::float8[][]), 1, 1);`,
    right: 'Infinity',
  },
  {
    title: '`ST_3DIntersects` hangs on a point that lies on a slanted face of a solid.',
    explains: (result) => result.class === 'discrete' && hangs(result, ''),
    code: `${BOUNDED}select ST_3DIntersects('POINT(0.5 0.5 2)', ST_MakeSolid('POLYHEDRALSURFACE Z (
  ((0 0 0, 0 1 0, 1 0 0, 0 0 0)), ((0 0 4, 1 0 4, 0 1 4, 0 0 4)), ((0 0 0, 1 0 0, 1 0 4, 0 0 4, 0 0 0)),
  ((1 0 0, 0 1 0, 0 1 4, 1 0 4, 1 0 0)), ((0 1 0, 0 0 0, 0 0 4, 0 1 4, 0 1 0)))'));`,
    right: 't',
  },
];
