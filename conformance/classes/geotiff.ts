import { COLOR_INTERPRETATIONS, type GridDescription } from '../../api/index.js';
import { ALIGNED, TURNED } from '../arbitraries/geometries.js';
import { type GridCase, type GridWishes, gridWith, rangeFrom } from '../arbitraries/grids.js';
import { withOverviews } from '../arbitraries/overviews.js';
import { noDataSpellings, oneOf } from '../arbitraries/samples.js';
import { uniformGrid } from '../checks/conventions.js';
import { expectCells, expectOver, tellingCells } from '../checks/grids.js';
import { expectSystem } from '../checks/placement.js';
import {
  asStored,
  blockOf,
  cellsIn,
  envelopeOf,
  mapSamples,
  namesOf,
  positionOf,
  realAt,
  sizesOf,
} from '../model/grid.js';
import { PROJECTED } from '../model/systems.js';
import type { FileLayout } from '../model/tiff-writer.js';
import { positionTolerance } from '../model/tolerance.js';
import { allClose, expectError, expectNumbers, expectSame, expectTrue, ifImplemented } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, expectNoValueAt, readings, valuesAt } from '../runner/readings.js';
import { nicety, type RequirementLevel, requirementsOf, since } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('geotiff', 'readGeoTiff');

/** The coverage has the grid's samples: as a block if it has those, since that needs no position, and by evaluation. */
async function expectSamples(coverage: Probe, grid: GridDescription, { epsilon }: Subject): Promise<void> {
  const blocks = await ifImplemented(async () =>
    expectOver(
      grid,
      (await coverage.call('getDataBlockAsDouble', grid.extent)).numbers(),
      blockOf(grid, grid.extent),
      0,
      'The list of samples',
    ),
  );
  const evaluate = () =>
    expectCells(coverage, grid, epsilon, [0.25, -0.25], blocks ? [[...grid.extent.high]] : tellingCells(grid));
  await (blocks ? ifImplemented(evaluate) : evaluate());
}

type FileCase = GridCase & { readonly layout: FileLayout };

async function expectRead({ grid, layout }: FileCase, factory: Subject): Promise<void> {
  await expectSamples(await factory.file(grid, layout), grid, factory);
}

/** These ask only for the samples too, by a check of their own. */
const OF_SAMPLES = ['long-blocks', 'sub-byte', 'sparse', 'view-of-a-buffer'];

/** A requirement on a file in one of these layouts, in strips or tiles unless the layout says which. */
const onFile = (
  id: string,
  statement: string,
  layouts: FileLayout[],
  { effort = 0.4, ...wishes }: GridWishes & { effort?: number } = {},
  check = expectRead,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `geotiff/${id}`,
    level,
    covers: [
      'CoverageOperations.readGeoTiff',
      ...(check === expectRead || OF_SAMPLES.includes(id) ? ['GridCoverage.getDataBlockAsDouble'] : []),
    ],
    statement,
    check,
    effort,
    given: gridWith(
      { file: true, shapes: ['north-up'], sizes: [1, 8], bands: [1, 4], ...wishes },
      {
        layout: oneOf(
          layouts.flatMap((layout) =>
            'tile' in layout ? [layout] : [layout, { ...layout, rowsPerStrip: 2 }, { ...layout, tile: 16 }],
          ),
        ),
      },
    ),
  });

async function expectSparse({ grid, layout }: FileCase, noData: number | undefined, factory: Subject): Promise<void> {
  const [width, height] = sizesOf(grid);
  const coverage = await factory.file(mapSamples(grid, Number, { noData }), {
    ...layout,
    sparse: [layout.tile ? Math.ceil(width / layout.tile) * Math.ceil(height / layout.tile) - 1 : height - 1],
  });
  const expectEmpty = (route: string, values: readonly number[] | undefined, shown: unknown) =>
    expectTrue(
      values?.every(
        (value) => value === asStored(noData ?? 0, grid.dataType) || (noData !== undefined && Number.isNaN(value)),
      ),
      `${route} in a sparse block is wrong.`,
      noData === undefined ? 0 : `a missing value, or ${noData}`,
      shown,
    );
  const { high } = grid.extent;
  const blocks = await ifImplemented(async () => {
    const block = await coverage.call('getDataBlockAsDouble', { low: high, high });
    expectEmpty('getDataBlockAsDouble', block.numbers(), block.value);
  });
  const evaluate = async () => {
    for await (const { route, values, shown } of readings(coverage, positionOf(grid, high), namesOf(grid)))
      expectEmpty(route, values, shown);
  };
  await (blocks ? ifImplemented(evaluate) : evaluate());
}

async function expectPlaced({ grid, layout }: FileCase, factory: Subject): Promise<void> {
  const coverage = await factory.file(grid, layout);
  await ifImplemented(async () =>
    expectNumbers(
      await boundsIn(await coverage.at('envelope')),
      envelopeOf(grid),
      'The envelope',
      positionTolerance(grid),
    ),
  );
  for (const within of [
    [-0.4, -0.4],
    [0.4, 0.4],
  ])
    await expectCells(coverage, grid, factory.epsilon, within, [[...grid.extent.high]]);
}

const STRIP = { tile: undefined };
const TAME = { tame: true, sizes: [2, 5] } as const;

export const geotiffRequirements = [
  onFile('strips', 'Strips of any height hold samples of every type, the last strip being short.', [
    STRIP,
    ...[1, 2, 4].map((rowsPerStrip) => ({ ...STRIP, rowsPerStrip })),
  ]),
  onFile('tiles', 'Tiles hold samples of every type, and their padding is no part of the image.', [{ tile: 16 }], {
    sizes: [14, 20],
    bands: [1, 2],
  }),
  onFile(
    'oblong-tiles',
    'A tile need not be square.',
    [
      { tile: 16, tileHeight: 32 },
      { tile: 32, tileHeight: 16 },
    ],
    { sizes: [17, 18], bands: [1, 1], types: ['uint8', 'int16', 'float32'], effort: 0.1 },
  ),
  onFile(
    'block-order',
    'Blocks may lie in the file in any order.',
    [
      { ...STRIP, rowsPerStrip: 1, reversed: true },
      { tile: 16, planar: true, reversed: true },
    ],
    { ...TAME, effort: 0.2 },
  ),
  onFile('defaults', 'A tag that has its default value may be absent.', [{ ...STRIP, terse: true }], { sizes: [1, 4] }),
  onFile('planar', 'Bands may each have blocks of their own.', [{ planar: true }], { bands: [2, 4] }),
  onFile(
    'big-endian',
    'Samples and tags may be big-endian.',
    [{ bigEndian: true }, { bigEndian: true, codec: 'deflate' }],
    { effort: 0.7, sizes: [1, 5] },
  ),
  onFile('bigtiff', 'A file may be BigTIFF, in either byte order.', [
    { bigTiff: true },
    { bigTiff: true, bigEndian: true },
  ]),
  onFile('lzw', 'Blocks may be compressed by LZW.', [{ codec: 'lzw' }], { sizes: [5, 12] }),
  onFile('deflate', 'Blocks may be compressed by deflate.', [{ codec: 'deflate' }]),
  onFile('packbits', 'Blocks may be compressed by PackBits.', [{ codec: 'packbits' }]),
  onFile(
    'long-blocks',
    'A compressed block may be long: past 16 KiB, and past the point at which LZW clears its table.',
    [STRIP],
    { sizes: [72, 72], bands: [1, 1], tame: true, types: ['int32', 'float32'], effort: 0.02 },
    async ({ grid: plain }, factory) => {
      const grid = mapSamples(plain, (_, i) => Math.imul(i + 1, 0x9e37_79b1) >> 8);
      for (const codec of ['lzw', 'deflate', 'packbits'] as const)
        await expectSamples(await factory.file(grid, { codec }), grid, factory);
    },
  ),
  onFile('predictor', 'Integers may be stored as differences, and floats by the floating-point predictor.', [
    { codec: 'deflate', predictor: true },
    { codec: 'lzw', predictor: true, planar: true },
  ]),
  onFile(
    'big-endian-predictor',
    'Differences of big-endian integers are undone on whole samples, after their bytes are put in order.',
    [{ codec: 'deflate', predictor: true, bigEndian: true }],
    { types: ['uint16', 'int16', 'uint32', 'int32'] },
  ),
  onFile(
    'sub-byte',
    'Samples of 1, 2 and 4 bits are packed high bits first, and each row starts on a byte.',
    [{}],
    { types: ['uint8'], bands: [1, 1], features: ['bits'] },
    async ({ grid: bytes, layout, pick }, factory) => {
      const bits = ([4, 2, 1] as const)[pick[0] % 3];
      const grid = mapSamples(bytes, (sample) => sample % 2 ** bits, { bits });
      await expectSamples(await factory.file(grid, layout), grid, factory);
    },
  ),
  onFile(
    'pixel-is-area',
    'Under PixelIsArea, the tie point is the outer corner of its cell.',
    [STRIP],
    TAME,
    expectPlaced,
  ),
  onFile(
    'pixel-is-point',
    'Under PixelIsPoint, the tie point is the centre of its cell, so the same grid has the same envelope and values.',
    [{ ...STRIP, pixelIsPoint: true }],
    { ...TAME, shapes: undefined },
    expectPlaced,
  ),
  onFile(
    'tie-point',
    'The tie point may be at any cell.',
    [false, true].map((pixelIsPoint) => ({ ...STRIP, tiePoint: [2, 1], pixelIsPoint })),
    { ...TAME, effort: 0.2 },
    expectPlaced,
  ),
  onFile(
    'crs',
    'A file is in the system whose code its keys give.',
    [STRIP],
    { ...TAME, effort: 0.2 },
    async ({ grid }, factory) => expectSystem(await factory.file(grid), grid.crs, true),
  ),
  onFile(
    'transformation',
    'A transformation matrix places a south-up, mirrored or rotated grid.',
    [STRIP],
    { ...TAME, shapes: ['south-up', 'mirrored', ...TURNED] },
    expectPlaced,
  ),
  onFile(
    'user-defined-crs',
    'The key 32767 is no code: the system is built from its parameters or left unknown, and is never WGS 84.',
    [20, -100.5].map((centralMeridian) => ({ ...STRIP, centralMeridian })),
    { ...TAME, crs: ['EPSG:32633'] },
    async ({ grid: anywhere, layout }, factory) => {
      // Its last cell is centred on the projection's origin, whose longitude and latitude need no formula.
      const [x, y] = anywhere.extent.high;
      const grid = {
        ...anywhere,
        gridToCRS: [
          [30, 0, 500_000 - 30 * x],
          [0, -30, 30 * y],
          [0, 0, 1],
        ],
      };
      const coverage = await factory.file(grid, layout);
      const crs = await coverage.at('crs');
      const code = typeof crs.value === 'object' && crs.value !== null ? (await crs.maybe('id')).value : crs.value;
      expectTrue(!/^(EPSG|OGC):/.test(String(code)), 'The system is given a code, and it has none.', 'no code', code);
      for await (const { values, shown } of readings(
        coverage,
        { coordinates: [layout.centralMeridian, 0], crs: 'OGC:CRS84' },
        namesOf(grid),
      )) {
        expectTrue(
          !values || values.every(Number.isNaN) || allClose(values, realAt(grid, [x, y])),
          "The projection's origin is in the wrong cell.",
          realAt(grid, [x, y]),
          shown,
        );
      }
    },
  ),
  onFile(
    'no-data',
    "GDAL's no-data tag makes cells missing, however it is spelled.",
    [STRIP],
    { noData: true },
    async ({ grid }, factory) => expectCells(await factory.file(grid), grid, factory.epsilon, [], tellingCells(grid)),
    'recommended',
  ),
  onFile(
    'no-data-spellings',
    'A reader that takes no-data for missing does so however the tag is spelled.',
    [STRIP],
    { noData: true, sizes: [1, 2], bands: [1, 1] },
    async ({ grid }, factory) => {
      const read = async (noData: number) => {
        const level = uniformGrid(grid, { noData }, asStored(noData, grid.dataType));
        return valuesAt(await factory.file(level), positionOf(level, level.extent.high), ['a']);
      };
      const hides = Number.isNaN((await read(7))[0]);
      for (const noData of noDataSpellings(grid.dataType))
        expectNumbers(
          await read(noData),
          [hides ? Number.NaN : asStored(noData, grid.dataType)],
          `A cell of the no-data value ${noData}`,
          Math.abs(noData) * (factory.abilities.precision === 'float32' ? factory.epsilon : 0),
        );
    },
  ),
  onFile(
    'scale-offset',
    "Each band has the scale and offset that GDAL's metadata tag gives it.",
    [STRIP],
    { ...TAME, scaled: true, effort: 0.2 },
    async ({ grid }, factory) =>
      expectCells(await factory.file(grid), grid, factory.epsilon, [], [[...grid.extent.high]]),
    'recommended',
  ),
  onFile(
    'palette',
    'A colour map has 16 bits a channel, and lists all reds, then all greens, then all blues.',
    [STRIP],
    { ...TAME, types: ['uint8'], bands: [1, 1], features: ['palette'], effort: 0.05 },
    async ({ grid }, factory) => {
      const palette = [
        [250, 10, 20],
        [30, 140, 50],
      ];
      const band = await (await factory.file(mapSamples(grid, (sample) => sample % 2, { palette }))).call(
        'getSampleDimension',
        0,
      );
      expectSame(
        (await (await band.at('palette')).map((entry) => entry.numbers().slice(0, 3))).slice(0, 2),
        palette,
        'The palette',
      );
    },
  ),
  onFile(
    'sparse',
    'A block of no bytes holds the no-data value, or 0 where none is declared.',
    [{ tile: 16 }, { ...STRIP, rowsPerStrip: 1 }],
    TAME,
    async (given, factory) => {
      const spellings = [undefined, ...(factory.abilities.noData ? noDataSpellings(given.grid.dataType) : [])];
      // Readers fill a block wrongly for one spelling alone, such as NaN.
      const tried = factory.abilities.edition < 2 ? [spellings[given.pick[0] % 5]] : spellings;
      for (const noData of tried) await expectSparse(given, noData, factory);
    },
    'recommended',
  ),
  onFile(
    'mask',
    'An internal mask decides which cells are missing, over any no-data value.',
    [{}],
    { ...TAME, features: ['mask'] },
    async ({ grid, layout, pick }, factory) => {
      const mask = Array.from(grid.bands[0].values, (_, i) => Math.sign(i % (2 + (pick[0] % 4))));
      const coverage = await factory.file(mapSamples(grid, Number, { noData: grid.bands[0].values[1] }), {
        ...layout,
        mask,
      });
      await expectCells(
        coverage,
        mapSamples(grid, (sample, i) => (mask[i] ? sample : Number.NaN)),
        factory.epsilon,
        [],
        cellsIn(grid.extent).slice(0, 7),
      );
    },
    'recommended',
  ),
  onFile(
    'alpha',
    'Where there is no mask and no no-data value, zero alpha makes the colours of a cell missing.',
    [STRIP],
    { ...TAME, types: ['uint8'], bands: [4, 4], features: ['alpha'] },
    async ({ grid: plain }, factory) => {
      const grid = mapSamples(plain, (sample, i, band) => (band < 3 ? sample : [255, 0, 1][i % 3]));
      const coverage = await factory.file({
        ...grid,
        bands: grid.bands.map((band, b) => ({ ...band, colorInterpretation: COLOR_INTERPRETATIONS[3 + b] })),
      });
      await expectCells(
        coverage,
        mapSamples(grid, (sample, i, band) => (band < 3 && i % 3 === 1 ? Number.NaN : sample)),
        factory.epsilon,
        [],
        cellsIn(grid.extent).slice(0, 4),
      );
    },
    'recommended',
  ),
  onFile(
    'overviews',
    'A reduced image is an overview over the same envelope, and a mask is no overview.',
    [STRIP],
    { tame: true, sizes: [3, 7], features: ['overviews'] },
    async ({ grid, pick }, factory) => {
      const coverage = await factory.file(
        withOverviews(grid, 1).grid,
        pick[0] % 2 ? { mask: Array.from(grid.bands[0].values, () => 1) } : {},
      );
      expectSame(await coverage.get('numOverviews'), 1, 'numOverviews');
      expectNumbers(
        await boundsIn(await (await coverage.call('getOverview', 0)).at('envelope')),
        envelopeOf(grid),
        'The envelope of the overview',
        8 * positionTolerance(grid),
      );
    },
  ),
  onFile(
    'view-of-a-buffer',
    'Bytes that are a view into a larger buffer read as a copy of them does, and are left unchanged.',
    [STRIP, { ...STRIP, bigEndian: true }],
    TAME,
    async ({ grid, layout, pick }, factory) => {
      const file = factory.encode(grid, layout);
      const view = new Uint8Array(new ArrayBuffer(file.length + 40), 1 + pick[0], file.length);
      view.set(file);
      factory.trace.files.set(view, { grid, layout });
      await expectSamples(await factory.call('readGeoTiff', view), grid, factory);
      expectTrue(
        file.every((byte, i) => byte === view[i]),
        "Reading changed the caller's bytes.",
      );
    },
  ),
  onFile(
    'cut-short',
    'A file whose samples lie beyond its end gives an error, never zeros.',
    [{ ...STRIP, cutShort: true }],
    { tame: true, sizes: [4, 6] },
    async ({ grid, layout }, factory) => {
      const { result } = await factory.attempt('readGeoTiff', factory.encode(grid, layout));
      if (result) await expectNoValueAt(result, positionOf(grid, grid.extent.high), namesOf(grid));
    },
    'recommended',
  ),
  requirement({
    id: 'geotiff/window',
    needs: ['readGeoTiffWindow'],
    covers: ['CoverageOperations.readGeoTiffWindow'],
    statement: 'A window of a sparse file of 100,000 × 100,000 cells is read alone, and keeps its place.',
    given: gridWith({
      file: true,
      tame: true,
      shapes: ['north-up'],
      crs: ['EPSG:3857'],
      modest: true,
      sizes: [3, 9],
      types: ['uint8'],
      bands: [1, 1],
      exact: true,
    }),
    effort: 0.02,
    async check({ grid, pick }, factory) {
      const [range, bounds] = [rangeFrom(grid, pick), envelopeOf(grid, rangeFrom(grid, pick))];
      const part = await factory.call(
        'readGeoTiffWindow',
        factory.encode(grid, { tile: 768, codec: 'deflate', declaredSize: 100_000 }),
        { lower: bounds.slice(0, 2), upper: bounds.slice(2) },
      );
      expectNumbers(
        await boundsIn(await part.at('envelope')),
        bounds,
        'The envelope of the window',
        positionTolerance(grid),
      );
      await expectCells(part, grid, factory.epsilon, [], [range.low, range.high]);
    },
  }),
  since(
    2,
    requirement({
      id: 'geotiff/small-window',
      needs: ['readGeoTiffWindow'],
      covers: ['CoverageOperations.readGeoTiffWindow'],
      statement:
        'A window has the cells that its envelope overlaps, with their places and their values, however the file is stored.',
      given: gridWith(
        { file: true, tame: true, shapes: ALIGNED, sizes: [2, 6], exact: true },
        { layout: oneOf<FileLayout>([{}, { rowsPerStrip: 2 }, { tile: 16, planar: true }, { pixelIsPoint: true }]) },
      ),
      effort: 0.4,
      async check({ grid, pick, layout }, factory) {
        const range = rangeFrom(grid, pick);
        const bounds = envelopeOf(grid, {
          low: range.low.map((first) => first + 0.25),
          high: range.high.map((last) => last - 0.25),
        });
        const part = await factory.call('readGeoTiffWindow', factory.encode(grid, layout), {
          lower: bounds.slice(0, 2),
          upper: bounds.slice(2),
        });
        expectNumbers(
          await boundsIn(await part.at('envelope')),
          envelopeOf(grid, range),
          'The envelope of the window',
          positionTolerance(grid),
        );
        await expectCells(part, grid, factory.epsilon, [], [range.low, range.high]);
      },
    }),
  ),
  nicety(
    requirement({
      id: 'geotiff/window-beyond',
      needs: ['readGeoTiffWindow'],
      covers: ['CoverageOperations.readGeoTiffWindow'],
      statement:
        'A window has each cell that it overlaps at all, and is cut to the file. One that misses it throws InvalidRangeError.',
      given: gridWith({ file: true, tame: true, shapes: ALIGNED, sizes: [2, 3], crs: PROJECTED, modest: true }),
      effort: 0.1,
      async check({ grid }, factory) {
        const windowOver = (from: number, to: number) => {
          const bounds = envelopeOf(grid, {
            low: grid.extent.low.map((first) => first + from),
            high: grid.extent.high.map((last) => last + to),
          });
          return [factory.encode(grid, {}), { lower: bounds.slice(0, 2), upper: bounds.slice(2) }];
        };
        for (const from of [-2, 0.75]) {
          const part = await factory.call('readGeoTiffWindow', ...windowOver(from, 2));
          expectNumbers(
            await boundsIn(await part.at('envelope')),
            envelopeOf(grid),
            'The envelope of the window',
            positionTolerance(grid),
          );
        }
        await expectError(factory, 'readGeoTiffWindow', windowOver(5, 5), 'InvalidRangeError');
      },
    }),
  ),
];
