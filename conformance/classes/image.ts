import type { GridEnvelope, ImageDescription } from '../../api/index.js';
import { cellFrom, rangeFrom } from '../arbitraries/grids.js';
import { asRectangle, images, pixelAt, pixelsOf } from '../arbitraries/images.js';
import { expectOver } from '../checks/grids.js';
import { cellsIn, hasCell, indexIn, PIXELS } from '../model/grid.js';
import { expectError, expectSame, expectTrue } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { members, type RequirementLevel, requirementsOf } from '../runner/requirement.js';

const requirement = requirementsOf('image', 'createImage');

/** The raster has the image's samples over `range`; and covers no more than that, if `exactly`. */
async function expectRaster(
  raster: Probe,
  image: ImageDescription,
  range: GridEnvelope,
  exactly: boolean,
): Promise<void> {
  const [x, y, width, height] = [
    await raster.part('x'),
    await raster.part('y'),
    await raster.part('width'),
    await raster.part('height'),
  ].map((part) => part.number());
  const own = { extent: { low: [x, y], high: [x + width - 1, y + height - 1] } };
  expectTrue(
    hasCell(own, range.low) && hasCell(own, range.high) && (!exactly || width * height === cellsIn(range).length),
    'The bounds of the raster are wrong.',
    asRectangle(range),
    { x, y, width, height },
  );
  const bands = await (await raster.part('bands')).map((band) => band.numbers());
  expectOver(
    { extent: range, gridToCRS: PIXELS },
    cellsIn(range).flatMap((pixel) => bands.map((samples) => samples[indexIn(own, pixel)])),
    cellsIn(range).flatMap(([i, j]) => image.bands.map((_, band) => pixelAt(image, i, j, band))),
    0,
    'The list of samples',
  );
  expectSame((await raster.part('dataType')).value, image.dataType, 'The type of the raster');
}

const tileOf = (image: ImageDescription, [x, y]: readonly number[]) => [
  Math.floor((x - image.tileGridXOffset) / image.tileWidth),
  Math.floor((y - image.tileGridYOffset) / image.tileHeight),
];

/** The index of each tile, and the pixels of the image that it has. */
function tilesOf(image: ImageDescription): { index: number[]; range: GridEnvelope }[] {
  const { extent } = pixelsOf(image);
  return cellsIn({ low: tileOf(image, extent.low), high: tileOf(image, extent.high) }).map((index) => {
    const pixels = cellsIn(extent).filter((pixel) =>
      tileOf(image, pixel).every((value, axis) => value === index[axis]),
    );
    return { index, range: { low: pixels[0], high: pixels[pixels.length - 1] } };
  });
}

const LAYOUT = [
  'minX',
  'minY',
  'width',
  'height',
  'tileWidth',
  'tileHeight',
  'tileGridXOffset',
  'tileGridYOffset',
  'dataType',
] as const;

const onImage = (
  id: string,
  covers: string[],
  statement: string,
  check: (made: Probe, image: ImageDescription, pick: number[]) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `image/${id}`,
    level,
    covers,
    statement,
    given: images,
    effort: 0.6,
    check: async ({ image, pick }, factory) => check(await factory.call('createImage', image), image, pick),
  });

export const imageRequirements = [
  onImage(
    'layout',
    members('ImageLayout', `${LAYOUT.join(' ')} numBands masked`),
    'An image has the bounds, tiling, type and bands that it was made with, and no mask that it was not given.',
    async (made, image) => {
      for (const name of LAYOUT) expectSame(await made.get(name), image[name], name);
      expectSame(
        [await made.get('numBands'), !!(await made.maybe('masked')).value],
        [image.bands.length, false],
        'numBands and masked',
      );
    },
  ),
  onImage(
    'tile',
    ['RenderedImage.getTile'],
    "A tile holds its part of the image, counted from the tile grid's offset.",
    async (made, image) => {
      const tiles: [Probe, GridEnvelope][] = [];
      for (const { index, range } of tilesOf(image).slice(-9))
        tiles.push([await made.call('getTile', ...index), range]);
      for (const [tile, range] of tiles) await expectRaster(tile, image, range, false);
    },
  ),
  onImage(
    'tile-outside',
    ['RenderedImage.getTile'],
    'A tile that the image does not have throws.',
    async (made, image, [side, axis]) => {
      const tile = tileOf(image, pixelsOf(image).extent[side % 2 ? 'low' : 'high']);
      await expectError(made, 'getTile', tile.with(axis % 2, tile[axis % 2] + (side % 2 ? -1 : 1)));
    },
  ),
  onImage(
    'region',
    ['RenderedImage.getData'],
    'getData gives a region across any tiles, and the whole image by default.',
    async (made, image, pick) => {
      const range = rangeFrom(pixelsOf(image), pick);
      await expectRaster(await made.call('getData', asRectangle(range)), image, range, true);
      await expectRaster(await made.call('getData'), image, pixelsOf(image).extent, true);
    },
  ),
  onImage(
    'region-beyond',
    ['RenderedImage.getData'],
    'A region is cut to the image, and one wholly outside it throws.',
    async (made, image, pick) => {
      const [{ extent }, high] = [pixelsOf(image), cellFrom(pixelsOf(image), pick)];
      await expectRaster(
        await made.call('getData', asRectangle({ low: extent.low.map((value) => value - 2), high })),
        image,
        { low: extent.low, high },
        true,
      );
      await expectError(made, 'getData', [{ x: extent.high[0] + 1, y: extent.low[1], width: 2, height: 2 }]);
    },
    'recommended',
  ),
  onImage(
    'region-is-a-copy',
    ['RenderedImage.getData'],
    'Changing what getData gave does not change the image.',
    async (made, image) => {
      for (const region of [[], [asRectangle(tilesOf(image)[0].range)]])
        for (const band of await (await (await made.call('getData', ...region)).part('bands')).items())
          if (band.numbers().length > 0) Reflect.set(band.value as number[], 0, 121);
      await expectRaster(await made.call('getData'), image, pixelsOf(image).extent, true);
    },
  ),
];
