import { mapSamples, sizesOf } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { evaluation, numbersIn, patch, patching } from '../patch.js';
import { tagsOf } from '../tiff-tags.js';

const { fault, convention } = faultsOf('geotiff');

const [WIDTH, BITS, COMPRESSION, STRIP_OFFSETS, ROWS_PER_STRIP, STRIP_BYTES, PLANAR, PREDICTOR] = [
  256, 258, 259, 273, 278, 279, 284, 317,
];
const [COLOR_MAP, TILE_WIDTH, TILE_HEIGHT, TILE_BYTES, EXTRA_SAMPLES, SAMPLE_FORMAT] = [320, 322, 323, 325, 338, 339];
const [TIE_POINT, TRANSFORMATION, GEO_KEYS, METADATA, NO_DATA] = [33_922, 34_264, 34_735, 42_112, 42_113];

const editing = (edit) => ({
  readGeoTiff(file) {
    const tags = tagsOf(file);
    edit(tags);
    return referenceFactory.readGeoTiff(tags.bytes);
  },
});
const withKey = (key, change) =>
  editing((tags) =>
    tags.change(GEO_KEYS, (value, i, all) => (i % 4 === 3 && all[i - 3] === key ? change(value) : value)),
  );
const noDataText = (tags) => String.fromCharCode(...tags.get(NO_DATA).slice(0, -1));

function descriptionOf(coverage) {
  const { extent, gridToCRS } = coverage.gridGeometry;
  const { bands, dataType } = coverage.image.getData();
  const meanings = coverage.sampleDimensions.map(({ description: name, scale, offset, noDataValues: [noData] }) => ({
    name,
    scale,
    offset,
    noData,
  }));
  return {
    crs: coverage.crs,
    extent,
    gridToCRS: gridToCRS.matrix,
    dataType,
    bands: bands.map((values, i) => ({ ...meanings[i], values })),
  };
}

/** Where `applies(tags)`, each sample is `decode(sample, { x, y, band, index, at, ... })`, cast to its type. */
const decoding = (applies, decode) => ({
  async readGeoTiff(file) {
    const [tags, coverage] = [tagsOf(file), await referenceFactory.readGeoTiff(file)];
    if (!applies(tags)) return coverage;
    const grid = descriptionOf(coverage);
    const [width, height] = sizesOf(grid);
    const at = (index, band) => grid.bands[band].values[index] ?? 0;
    const Samples = grid.bands[0].values.constructor;
    return referenceFactory.createGridCoverage(
      mapSamples(
        grid,
        (sample, index, band) =>
          Samples.of(
            decode(sample, {
              x: index % width,
              y: Math.floor(index / width),
              band,
              index,
              width,
              height,
              at,
              tags,
              Samples,
              bands: grid.bands.length,
            }),
          )[0],
      ),
    );
  },
});
const has = (tag, value) => (tags) => (value === undefined ? tags.get(tag).length > 0 : tags.get(tag)[0] === value);
const swapped = (sample, { Samples }) => new Samples(new Uint8Array(Samples.of(sample).buffer).reverse().buffer)[0];
/** How many bytes of a single strip come before a pixel. */
const bytesBefore = ({ index, bands, Samples }) => index * bands * Samples.BYTES_PER_ELEMENT;

export const geotiffFaults = [
  fault(
    'SampleFormat is ignored for integers',
    'strips',
    editing((tags) => tags.change(SAMPLE_FORMAT, (format) => (format === 2 ? 1 : format))),
  ),
  fault(
    'an absent SampleFormat is taken for signed',
    'defaults',
    decoding(
      (tags) => !has(SAMPLE_FORMAT)(tags),
      (sample) => (sample > 127 ? 0 : sample),
    ),
  ),
  fault(
    'a short last strip is dropped',
    'strips',
    decoding(has(ROWS_PER_STRIP), (sample, { y, height, tags }) =>
      y >= height - (height % Math.min(height, tags.get(ROWS_PER_STRIP)[0])) ? 0 : sample,
    ),
  ),
  fault(
    'strips are taken to follow each other in the file',
    'block-order',
    editing((tags) => tags.change(STRIP_OFFSETS, (_, i, all) => all.toSorted((a, b) => a - b)[i])),
  ),
  fault(
    'a tile at the edge is read without its padding',
    'tiles',
    decoding(has(TILE_WIDTH, 16), (sample, { x, y, width }) => (x >= width - (width % 16) && y % 16 > 0 ? 0 : sample)),
  ),
  fault(
    'tiles are taken for square',
    'oblong-tiles',
    decoding(has(TILE_WIDTH), (sample, { x, y, width, band, at, tags }) =>
      y >= tags.get(TILE_WIDTH)[0] && y < tags.get(TILE_HEIGHT)[0]
        ? at(x + width * (y - tags.get(TILE_WIDTH)[0]), band)
        : sample,
    ),
  ),
  fault(
    'planar bands are read as interleaved',
    'planar',
    decoding(has(PLANAR, 2), (_, { index, band, bands, width, height, at }) =>
      at((index * bands + band) % (width * height), Math.floor((index * bands + band) / (width * height))),
    ),
  ),
  fault(
    "every planar band is read from the first one's tiles",
    'planar',
    decoding(
      (tags) => has(PLANAR, 2)(tags) && has(TILE_WIDTH)(tags),
      (_, { index, at }) => at(index, 0),
    ),
  ),
  fault(
    'samples are always little-endian',
    'big-endian',
    decoding((tags) => !tags.little, swapped),
  ),
  fault(
    'big-endian float64 is not put in order',
    'big-endian',
    decoding((tags) => !tags.little && has(BITS, 64)(tags), swapped),
  ),
  fault(
    'a big-endian BigTIFF is read as little-endian',
    'bigtiff',
    decoding((tags) => tags.big && !tags.little, swapped),
  ),
  fault(
    'LZW codes widen one code late',
    'lzw',
    decoding(has(COMPRESSION, 5), (sample, place) => (bytesBefore(place) > 400 ? 0 : sample)),
  ),
  fault(
    'LZW stops at a second clear code',
    'long-blocks',
    decoding(
      (tags) => has(COMPRESSION, 5)(tags) && tags.get(STRIP_BYTES)[0] > 5500,
      (sample, { y, height }) => (y === height - 1 ? 0 : sample),
    ),
  ),
  fault(
    'only the first 16 KiB that inflate gives are kept',
    'long-blocks',
    decoding(has(COMPRESSION, 8), (sample, place) => (bytesBefore(place) >= 16_384 ? 0 : sample)),
  ),
  fault(
    'every deflated strip is the first one',
    'deflate',
    decoding(
      (tags) => has(COMPRESSION, 8)(tags) && has(ROWS_PER_STRIP)(tags),
      (_, { x, y, width, band, at, tags }) => at(x + width * (y % tags.get(ROWS_PER_STRIP)[0]), band),
    ),
  ),
  fault(
    'a PackBits run is one byte short',
    'packbits',
    decoding(has(COMPRESSION, 32_773), (sample, { x, index, band, at, Samples }) =>
      x > 0 && Samples.BYTES_PER_ELEMENT > 2 ? at(index + 1, band) : sample,
    ),
  ),
  fault(
    'the predictor is ignored',
    'predictor',
    editing((tags) => tags.change(PREDICTOR, () => 1)),
  ),
  fault(
    'the floating-point predictor is taken for the integer one',
    'predictor',
    editing((tags) => tags.change(PREDICTOR, () => 2)),
  ),
  fault(
    'differences run on from one row to the next',
    'predictor',
    decoding(has(PREDICTOR, 2), (sample, { y, width, band, at }) => sample + at(y * width - 1, band)),
  ),
  fault(
    'differences are undone before bytes are put in order',
    'big-endian-predictor',
    decoding(
      (tags) => !tags.little && has(PREDICTOR, 2)(tags),
      (sample, { x, index, band, at }) =>
        x > 0 && (sample & 255) < (at(index - 1, band) & 255) ? sample - 256 : sample,
    ),
  ),
  fault(
    'rows of small samples are not padded',
    'sub-byte',
    decoding(
      (tags) => tags.get(BITS)[0] < 8,
      (sample, { y, tags }) => (y > 0 && (tags.get(WIDTH)[0] * tags.get(BITS)[0]) % 8 > 0 ? 0 : sample),
    ),
  ),
  fault(
    'PixelIsPoint is ignored',
    'pixel-is-point',
    withKey(1025, () => 1),
  ),
  fault(
    'every tie point is taken for a centre',
    'pixel-is-area',
    withKey(1025, () => 2),
  ),
  fault(
    'the tie point is taken to be at the first cell',
    'tie-point',
    editing((tags) => tags.change(TIE_POINT, (value, i) => (i < 2 ? 0 : value))),
  ),
  fault(
    'the rotation terms of a transformation are swapped',
    'transformation',
    editing((tags) => tags.change(TRANSFORMATION, (value, i, all) => (i === 1 || i === 4 ? all[5 - i] : value))),
  ),
  fault(
    'every projected file is in Web Mercator',
    'crs',
    withKey(3072, (code) => (code === 32_767 ? code : 3857)),
  ),
  fault(
    'a user-defined system falls back to WGS 84',
    'user-defined-crs',
    patching('readGeoTiff', ({ crs }) => ({ crs: crs.id ? crs : 'EPSG:4326' })),
  ),
  fault(
    '32767 is taken for a code',
    'user-defined-crs',
    patching('readGeoTiff', ({ crs }) => ({ crs: crs.id ? crs : 'EPSG:32767' })),
  ),
  convention(
    'the no-data tag is ignored',
    'no-data',
    patching('readGeoTiff', (coverage) =>
      evaluation(coverage, (position) =>
        numbersIn(coverage, position)?.map((value, band) =>
          Number.isNaN(value) && coverage.locate(position).length > 0
            ? (coverage.getSampleDimension(band).noDataValues[0] ?? value)
            : value,
        ),
      ),
    ),
  ),
  fault(
    '"-inf" is not understood as no-data',
    'no-data-spellings',
    editing((tags) => noDataText(tags) === '-inf' && tags.hide(NO_DATA)),
  ),
  fault(
    'no-data is parsed as an integer',
    'no-data-spellings',
    editing((tags) => /[.e]/.test(noDataText(tags)) && tags.hide(NO_DATA)),
  ),
  convention(
    "GDAL's scale and offset are ignored",
    'scale-offset',
    editing((tags) => tags.hide(METADATA)),
  ),
  fault(
    'the colour map is taken to be interleaved',
    'palette',
    editing((tags) => tags.change(COLOR_MAP, (_, i, all) => all[3 * (i % 256) + (i >> 8)])),
  ),
  convention(
    'a sparse block is 0 whatever the no-data value',
    'sparse',
    editing((tags) => [...tags.get(TILE_BYTES), ...tags.get(STRIP_BYTES)].includes(0) && tags.hide(NO_DATA)),
  ),
  convention(
    'a mask is ignored',
    'mask',
    decoding(has(NO_DATA), (sample) => sample),
  ),
  convention(
    'alpha is an ordinary band',
    'alpha',
    editing((tags) => tags.change(EXTRA_SAMPLES, () => 0)),
  ),
  fault(
    'a mask counts as an overview',
    'overviews',
    patching('readGeoTiff', ({ numOverviews, image }) => ({ numOverviews: numOverviews + Number(!!image.masked) })),
  ),
  fault('a view is read from the start of its buffer', 'view-of-a-buffer', {
    async readGeoTiff(file) {
      const coverage = await referenceFactory.readGeoTiff(file);
      const start = tagsOf(file).get(STRIP_OFFSETS)[0];
      const shifted = file.slice();
      shifted.set(new Uint8Array(file.buffer, start, tagsOf(file).get(STRIP_BYTES)[0]), start);
      return file.byteOffset > 0 ? referenceFactory.readGeoTiff(shifted) : coverage;
    },
  }),
  fault("bytes are put in order in the caller's array", 'view-of-a-buffer', {
    async readGeoTiff(file) {
      const [tags, coverage] = [tagsOf(file), await referenceFactory.readGeoTiff(file.slice())];
      if (!tags.little) file.subarray(tags.get(STRIP_OFFSETS)[0]).subarray(0, tags.get(STRIP_BYTES)[0]).reverse();
      return coverage;
    },
  }),
  convention('a file that is cut short is padded with zeros', 'cut-short', {
    readGeoTiff: (file) =>
      referenceFactory.readGeoTiff(Uint8Array.from({ length: file.length + 4096 }, (_, i) => file[i] ?? 0)),
  }),
  fault(
    'a window keeps the envelope of the whole file',
    'window',
    patching('readGeoTiffWindow', ({ envelope }) => ({
      envelope: patch(envelope, { upper: envelope.lower.map((value) => value + 100_000) }),
    })),
  ),
  fault(
    'a window is cut from the whole image, whose size overflows',
    'window',
    patching('readGeoTiffWindow', (part, file) =>
      tagsOf(file).get(WIDTH)[0] ** 2 > 2 ** 32 ? evaluation(part, () => [0]) : {},
    ),
  ),
  fault('a window is the whole file', 'small-window', {
    readGeoTiffWindow: (bytes) => referenceFactory.readGeoTiff(bytes),
  }),
];
