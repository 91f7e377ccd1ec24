import { FILES } from '../files.mjs';

const IMAGE = "import { fromFile } from 'geotiff';\n\nconst image = await (await fromFile('file.tif')).getImage();";

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'In a big-endian file, a list of strip or tile offsets that is loaded lazily is read as little-endian.',
    explains: ['geotiff/big-endian', 'geotiff/bigtiff'],
    file: FILES.manyStrips,
    code: `${IMAGE}\nconsole.log(await image.readRasters().then(([band]) => band[0], String));`,
    right: '1',
  },
  {
    title: 'The predictor of a big-endian file is undone before its bytes are put in order.',
    explains: ['geotiff/big-endian-predictor'],
    file: FILES.predictor,
    code: `${IMAGE}\nconsole.log(String((await image.readRasters())[0]));`,
    right: '200,400,600,800',
  },
  {
    title: 'A sparse block holds 0 where the no-data value is NaN.',
    explains: ['geotiff/sparse'],
    file: FILES.sparse,
    code: `${IMAGE}\nconsole.log((await image.readRasters())[0][0]);`,
    right: 'NaN',
  },
  {
    title: 'The tie point is taken to be at the first cell, wherever it is.',
    explains: ['geotiff/tie-point'],
    file: FILES.tiePoint,
    code: `${IMAGE}\nconsole.log(String(image.getBoundingBox()));`,
    right: '10,40,14,43',
  },
  {
    title: '`getBoundingBox` ignores PixelIsPoint, and is then half a cell off.',
    explains: ['geotiff/pixel-is-point'],
    file: FILES.point,
    code: `${IMAGE}\nconsole.log(String(image.getBoundingBox()));`,
    right: '10,40,14,43',
  },
  {
    kind: 'convention',
    title: 'A window may be empty or reach beyond the image, and is filled there.',
    explains: ['data-block/invalid-range', 'data-block/malformed-range'],
    file: FILES.plain,
    code: `${IMAGE}\nconsole.log(String(await image.readRasters({ window: [3, 0, 5, 1] })));`,
    right: 'an error',
  },
];
