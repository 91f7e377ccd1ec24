import { FILES } from '../files.mjs';

/** @type {(x: number, y: number, before?: string) => string} */
const identify = (x, y, before = '') => `import { readFileSync } from 'node:fs';
import geoblaze from 'geoblaze';

${before}const raster = await geoblaze.parse(readFileSync('file.tif'));
console.log(String(geoblaze.identify(raster, [${x}, ${y}])));`;
const SURVIVE = "process.on('unhandledRejection', () => {});\n";

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'The whole first row and first column give null. This hides whatever else these requirements would find.',
    explains: ({ id, counterexample }) => counterexample?.actual === 'null' || id === 'grid-evaluate/every-cell',
    file: FILES.plain,
    code: identify(11.5, 42.5),
    right: '2',
  },
  {
    title: 'A PixelIsPoint file is placed half a cell off.',
    explains: ['geotiff/pixel-is-point'],
    file: FILES.point,
    code: identify(12.25, 40.75),
    right: '11',
  },
  {
    title: 'The tie point is taken to be at the first cell, wherever it is.',
    explains: ['geotiff/tie-point'],
    file: FILES.tiePoint,
    code: identify(13.5, 40.5),
    right: '12',
  },
  {
    title: 'A sparse block holds 0, whatever the no-data value, and raises a rejection that no caller can catch.',
    explains: ['geotiff/sparse'],
    file: FILES.sparseBytes,
    code: identify(12.5, 41.5, SURVIVE),
    right: '255',
  },
  {
    title: 'Samples beyond the end of a file are 0, with the same rejection.',
    explains: ['geotiff/cut-short'],
    file: FILES.cutShort,
    code: identify(13.5, 40.5, SURVIVE),
    right: 'an error',
  },
  {
    kind: 'convention',
    title: 'The no-data value is given as it is stored.',
    explains: ['grid-evaluate/no-data-is-missing', 'geotiff/no-data'],
    file: FILES.noData,
    code: identify(11.5, 41.5),
    right: 'NaN',
  },
  {
    kind: 'convention',
    title: 'A position outside gives null, and no error.',
    explains: ['grid-evaluate/outside-error'],
    file: FILES.plain,
    code: identify(20, 20),
    right: 'an error',
  },
  {
    kind: 'convention',
    title: 'A longitude 360° away is another position.',
    explains: ['grid-evaluate/longitude-wraps'],
    file: FILES.geographic,
    code: identify(371.5, 41.5),
    right: '6',
  },
];
