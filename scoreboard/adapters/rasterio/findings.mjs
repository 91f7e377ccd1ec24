import { FILES } from '../files.mjs';

const program = (/** @type {string} */ code) => `import rasterio\n\ndata = rasterio.open("file.tif")\n${code}`;
const sample = (/** @type {string} */ position) => program(`print(next(data.sample([${position}], masked=True)))`);

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    kind: 'convention',
    title: 'A position outside is no error.',
    explains: ['grid-evaluate/outside-error'],
    file: FILES.noData,
    code: sample('(20, 20)'),
    right: 'an error',
  },
  {
    kind: 'convention',
    title: 'A longitude 360° away is another position.',
    explains: ['grid-evaluate/longitude-wraps'],
    file: FILES.geographic,
    code: sample('(371.5, 41.5)'),
    right: '[6]',
  },
  {
    kind: 'convention',
    title: 'A position that rounding leaves just short of a cell is in the cell before.',
    explains: ['grid-evaluate/edges-after-rounding'],
    file: FILES.fine,
    code: sample('(166020.09999999998, 42.95)'),
    right: '[2]',
  },
  {
    kind: 'convention',
    title: 'On integers, a no-data value with a fraction is cut to a whole number.',
    explains: ['grid-evaluate/no-data-out-of-type'],
    file: FILES.fraction,
    code: sample('(11.5, 41.5)'),
    right: '[6]',
  },
  {
    kind: 'convention',
    title: 'A position may have a third coordinate.',
    explains: ['grid-evaluate/wrong-dimension'],
    file: FILES.plain,
    code: sample('(11.5, 41.5, 0)'),
    right: 'an error',
  },
  {
    kind: 'convention',
    title: 'A window is cut to the image, and may be empty.',
    explains: ['data-block/invalid-range', 'data-block/malformed-range'],
    file: FILES.plain,
    code: program('print(data.read(1, window=((0, 1), (3, 5))))'),
    right: 'an error',
  },
];
