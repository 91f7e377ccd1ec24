import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasGdal, python, scratch } from '../../test/setting.js';
import { grids } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { offersOf } from '../runner/offers.js';
import { positionOf } from './grid.js';
import { CODECS } from './tiff-codecs.js';
import { encodeTiff } from './tiff-writer.js';

const path = scratch();

it.runIf(hasGdal())('writes files that GDAL reads as described, in every layout', () => {
  const layouts = fc.record({
    bigEndian: fc.boolean(),
    bigTiff: fc.boolean(),
    planar: fc.boolean(),
    pixelIsPoint: fc.boolean(),
    predictor: fc.boolean(),
    codec: oneOf(Object.keys(CODECS)),
    tile: oneOf([undefined, 16]),
    rowsPerStrip: oneOf([undefined, 3]),
  });
  const cases = fc.sample(
    fc.tuple(
      grids({ file: true, tame: true })(offersOf({ name: 'all', factory: { readGeoTiff() {} } }, 2)[0].abilities),
      layouts,
    ),
    { seed: 1, numRuns: 200 },
  );
  const files = cases.map(([grid, layout], i) => {
    writeFileSync(path(`${i}.tif`), encodeTiff(grid, layout));
    return path(`${i}.tif`);
  });
  const read = python(
    'print(json.dumps([[d.GetGeoTransform(), d.ReadAsArray().ravel().tolist()] for d in map(gdal.Open, args)]))',
    ...files,
  );
  for (const [i, [grid]] of cases.entries()) {
    expect(read[i][1]).toEqual(grid.bands.flatMap(({ values }) => values));
    const [x, y] = positionOf(grid, [-0.5, -0.5]);
    expect(read[i][0]).toEqual(
      [x, ...grid.gridToCRS[0].slice(0, 2), y, ...grid.gridToCRS[1].slice(0, 2)].map((value) =>
        expect.closeTo(value, 7),
      ),
    );
  }
});
