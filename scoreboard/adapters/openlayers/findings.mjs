import { counting, FILES } from '../files.mjs';

const program = (/** @type {string} */ code) => `import { readFileSync } from 'node:fs';
import GeoTIFF from 'ol/source/GeoTIFF.js';

const url = \`data:image/tiff;base64,\${readFileSync('file.tif', 'base64')}\`;
const source = new GeoTIFF({ sources: [{ url }], sourceOptions: { allowFullFile: true }, normalize: false });
await source.getView();
${code}
process.exit();`;

const EXTENT = program('console.log(String(source.getTileGrid().getExtent()));');
const firstTile = (/** @type {string} */ part) =>
  program(`const tile = source.getTile(0, 0, 0, 1, source.getProjection());
tile.load();
await new Promise((resolve) => tile.addEventListener('change', resolve));
console.log(String(tile.getError() ?? tile.getData()${part}));`);

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'A big-endian file of many strips is misread, by a fault of geotiff.js.',
    explains: ['big-endian', 'bigtiff', 'big-endian-predictor'].map((name) => `geotiff/${name}`),
    file: FILES.manyStrips,
    code: firstTile('[0]'),
    right: '1',
  },
  {
    title: 'A PixelIsPoint file is placed half a cell off.',
    explains: ['geotiff/pixel-is-point'],
    file: FILES.point,
    code: EXTENT,
    right: '10,40,14,43',
  },
  {
    title: 'The tie point is taken to be at the first cell, wherever it is.',
    explains: ['geotiff/tie-point'],
    file: FILES.tiePoint,
    code: EXTENT,
    right: '10,40,14,43',
  },
  {
    title: 'In a file of several bands, a sample of no-data becomes an opaque 0, even where no band has a value.',
    explains: ({ id, counterexample }) => /no-data|sparse/.test(id) && Number(counterexample?.grid?.bands.length) > 1,
    file: {
      about: 'two bands of 4×3 cells, whose first cell has the no-data value 1 in both',
      make: counting({ bands: 2, more: 'for i in 1, 2: data.GetRasterBand(i).SetNoDataValue(1)' }),
    },
    code: firstTile('[2] /* the alpha of the first cell */'),
    right: '0',
  },
  {
    title: 'A no-data value that float32 only approximates, such as −3.4e38, is taken for data.',
    explains: ['geotiff/no-data-spellings'],
    file: {
      about: 'a float32 grid that is all no-data, with the tag -3.4e+38',
      make: `${counting({ type: 'Float32', more: 'band.Fill(-3.4e38)\nband.SetNoDataValue(-3.4e38)' })}
import re
content = open("file.tif", "rb").read()
open("file.tif", "wb").write(re.sub(rb"-3\\.\\d+e\\+38", lambda tag: b"-3.4e+38".ljust(len(tag[0]), b"\\0"), content))`,
    },
    code: firstTile('[1] /* the alpha of the first cell */'),
    right: '0',
  },
];
