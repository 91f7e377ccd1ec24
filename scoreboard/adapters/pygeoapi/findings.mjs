// What is behind each of pygeoapi's failures. `code` is a shell script that asks the server at $URL, without the suite.

/** @type {(query: string, name?: string) => string} */
const get = (query, name = 'geographic') => `curl -s "$URL/collections/${name}/coverage?${query}"`;
/** @type {(query: string, name?: string) => string} */
const statusOf = (query, name) => `${get(query, name)} -o reply -w '%{http_code}'`;
/** @type {(query: string, name?: string) => string} */
const sizeOf = (query, name) => `${get(`f=GTiff&${query}`, name)} -o r.tif\ngdalinfo r.tif | grep 'Size is'`;
/** @type {(expression: string, query: string, name?: string) => string} */
const jsonOf = (expression, query, name) =>
  `${get(query, name)} |\n  node -p "const json = JSON.parse(fs.readFileSync(0)); String(${expression})"`;
const ids = (/** @type {string} */ names) => names.split(' ').map((name) => `service/${name}`);

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'A subset on one axis is ignored, whatever its bounds.',
    explains: ids('trim-one-axis trim-open-ended slice malformed-bound'),
    code: sizeOf('subset=Long(10:12)'),
    right: 'Size is 2, 6',
  },
  {
    title: 'CoverageJSON gives the outer edges as the coordinates of the first and last cell.',
    explains: ids('coverage-json formats-agree'),
    code: jsonOf('json.domain.axes.x.start', 'f=json'),
    right: '10.5',
  },
  {
    title: 'In CoverageJSON, a box that overhangs the data stretches the cells over it.',
    explains: ids('trim-overhanging'),
    code: jsonOf('[json.domain.axes.x.start, json.domain.axes.x.num]', 'f=json&subset=Long(6:12),Lat(44:46)'),
    right: '10.5,2',
  },
  {
    title: 'CoverageJSON has the no-data value in place of null.',
    explains: ids('no-data'),
    code: jsonOf('Object.values(json.ranges)[0].values[9]', 'f=json', 'no_data'),
    right: 'null',
  },
  {
    title: 'CoverageJSON names a projected system under the wrong authority.',
    explains: ids('reply-system'),
    code: jsonOf('json.domain.referencing[0].system.id', 'f=json', 'utm'),
    right: 'http://www.opengis.net/def/crs/EPSG/0/32633',
  },
  {
    title: 'A GeoTIFF of some of the bands is a server error.',
    explains: ids('bands-chosen bands-order'),
    code: statusOf('f=GTiff&properties=2', 'bands'),
    right: '200',
  },
  {
    title: 'A subset across the antimeridian goes the other way round the world.',
    explains: ids('antimeridian'),
    code: sizeOf('subset=Long(160:-160),Lat(70:90)', 'global'),
    right: 'Size is 4, 2',
  },
  {
    title: 'A subset outside the data is a server error.',
    explains: ids('trim-outside'),
    code: statusOf('f=GTiff&subset=Long(6:8),Lat(48:50)'),
    right: '204',
  },
  {
    title: 'A malformed bbox is a server error.',
    explains: ids('no-server-error'),
    code: statusOf('f=GTiff&bbox=42,14,45'),
    right: '400',
  },
  {
    kind: 'convention',
    title: 'A parameter that it does not know is ignored. It claims no scaling, so a request for that is ignored too.',
    explains: ids('unknown-parameter'),
    code: statusOf('f=GTiff&scale-size=Long(4),Lat(3)'),
    right: '400',
  },
];
