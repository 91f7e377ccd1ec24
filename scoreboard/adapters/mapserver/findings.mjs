// What is behind each of MapServer's failures. `code` is a shell script that asks the server at $URL, without the suite.
const get = (/** @type {string} */ query, more = '-o r.tif') =>
  `curl -s "$URL?service=WCS&version=2.0.1&request=GetCoverage&coverageId=geographic&format=image/tiff&${query}" ${more}`;
const ids = (/** @type {string} */ names) => names.split(' ').map((name) => `service/${name}`);

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'A subset that is one cell wide or high comes back at another place, without its values.',
    explains: ids('trim-one-cell trim-within-cell'),
    code: `${get('subset=long(12,13)&subset=lat(42,43)')}\ngdalinfo r.tif | grep Origin`,
    right: 'Origin = (12.000000000000000,43.000000000000000)',
  },
  {
    title: 'Scaling takes values from the wrong row or column, even along an axis that is not scaled.',
    explains: (/** @type {{ id: string }} */ { id }) => id.startsWith('service/scale-'),
    code: `${get('scaleSize=long(3),lat(6)')}\ngdallocationinfo -valonly -geoloc r.tif 11.3 44.5`,
    right: '2011',
  },
  {
    title: 'A negative size ends the program with no reply.',
    explains: ids('no-server-error'),
    code: get('scaleSize=long(-4),lat(3)', `-o r.tif -w '%{http_code}'`),
    right: '404',
  },
  {
    kind: 'convention',
    title: 'A subset that cuts through cells is resampled to its bounds.',
    explains: ids('trim-keeps-grid'),
    code: `${get('subset=long(10.25,13.75)&subset=lat(42.25,45.75)')}\ngdalinfo r.tif | grep 'Pixel Size'`,
    right: 'Pixel Size = (1.000000000000000,-1.000000000000000)',
  },
];
