// Each loop of WebAssembly gives, to the bit, what JavaScript gives where WebAssembly is not allowed.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { GridCoverageFactory } from '../coverage/raster/grid-coverage-factory.js';
import { joinBands, separateBands } from '../formats/tiff/interleaving.js';
import { keepChannels } from '../formats/tiff/jpeg-block.js';
import { lzwDecode, lzwEncode } from '../formats/tiff/lzw.js';
import * as predictors from '../formats/tiff/predictor.js';
import { createRaster } from '../image/raster.js';
import { ARRAY_TYPES } from '../image/sample-array.js';
import { summariseRegion } from '../image/summary.js';
import { affine } from './operations.js';

const state = vi.hoisted(() => ({ allowed: true, uses: 0 }));
vi.mock('../platform/simd.js', async (original) => {
  const module = await original();
  const openSimd = (bytes) => {
    const simd = state.allowed ? module.openSimd(bytes) : undefined;
    if (simd) state.uses++;
    return simd;
  };
  return { ...module, openSimd };
});

/** Does the work both ways on many cases, most of which must reach WebAssembly. */
function expectTwins(shape, work, numRuns = 150) {
  let served = 0;
  const property = fc.property(fc.noBias(fc.record({ ...shape, seed: fc.nat() })), (given) => {
    const [fast, general] = [true, false].map((allowed) => {
      Object.assign(state, { allowed, uses: 0 });
      let { seed } = given;
      const result = work(given, () => {
        seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
        return seed / 2 ** 32;
      });
      served += Math.sign(state.uses);
      return result;
    });
    expect(fast).toEqual(general);
  });
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  expect(served).toBeGreaterThan(numRuns / 2);
}

const between = (min, max) => fc.integer({ min, max });
const oneOf = fc.constantFrom;
const hex = ({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength).toString('hex');
const noise = (length, next, range = 256) => Uint8Array.from({ length }, () => next() * range);
const TYPES = oneOf('uint8', 'int16', 'uint16', 'float32', 'float64');
const ODD = [0, 100, Number.NaN, -0, Infinity, 3.4e38, -3.4e38, 65_535, -32_768, 32_767, 255];

const samplesOf = (dataType, length, oddness, next) =>
  ARRAY_TYPES[dataType].from({ length }, () =>
    next() < oddness ? ODD[Math.floor(next() * ODD.length)] : 1 + next() * 200,
  );

it('expands LZW, whole, cut short or damaged', () =>
  expectTwins(
    { length: between(0, 20_000), range: oneOf(1, 2, 256), harm: oneOf('none', 'cut', 'flip'), room: oneOf(0, -7, 9) },
    ({ length, range, harm, room }, next) => {
      const plain = noise(length, next, range);
      const packed = lzwEncode(plain);
      const at = 2 + Math.floor(next() * (packed.length - 2));
      if (harm === 'flip') packed[at] ^= 0xff;
      if (harm === 'none') expect(hex(lzwDecode(packed, length))).toBe(hex(plain));
      try {
        return hex(lzwDecode(harm === 'cut' ? packed.subarray(0, at) : packed, Math.max(0, length + room)));
      } catch (error) {
        return error.message;
      }
    },
  ));

it.each(Object.entries(predictors).filter(([name]) => name !== 'swapBytes'))('gives the bytes of %s', (name, predict) =>
  expectTwins(
    {
      size: name.includes('Float') ? oneOf(4) : oneOf(1, 2, 4),
      step: oneOf(1, 1, 2, 3, 4, 7, 16),
      width: between(1, 50),
    },
    ({ size, step, width }, next) => {
      const bytes = noise(3 * width * step * size, next);
      predict(bytes, size, width * step, step);
      return hex(bytes);
    },
  ),
);

it('separates and joins bands', () =>
  expectTwins(
    { dataType: TYPES, numBands: between(1, 5), width: between(1, 50), spare: oneOf(0, 3) },
    ({ width, spare, ...format }, next) => {
      const blockWidth = width + spare;
      const block = samplesOf(format.dataType, 2 * blockWidth * format.numBands, 0, next);
      const raster = createRaster({ x: 0, y: 0, width, height: 3 }, format);
      separateBands(block, blockWidth, 2, raster, 1);
      const joined = new ARRAY_TYPES[format.dataType](4 * blockWidth * format.numBands);
      joinBands(raster, joined, blockWidth);
      return [...raster.bands, joined].map(hex);
    },
  ));

it('drops the alpha of a picture', () =>
  expectTwins({ pixels: between(1, 50) }, ({ pixels }, next) => hex(keepChannels(noise(4 * pixels, next), 3))));

it('summarises short integers', () =>
  expectTwins(
    {
      dataType: oneOf('uint8', 'int16', 'uint16'),
      noData: oneOf(Number.NaN, 0, 100, -1, 65_535, -32_768, 0.5),
      width: oneOf(16, 17, 23, 100, 2 ** 15),
      oddness: oneOf(0, 0.3, 1, 'extreme'),
    },
    ({ dataType, noData, width, oddness }, next) => {
      const samples = samplesOf(dataType, 3 * (width + 2), oddness, next);
      if (oddness === 'extreme') samples.fill(dataType === 'int16' ? -32_768 : 0).fill(-32_769, 0, 2);
      const raster = { x: 0, y: 0, width: width + 2, height: 3, dataType, bands: [samples] };
      return summariseRegion(raster, 0, { noData, missingRanges: [] }, { x: 1, y: 0, width, height: 3 });
    },
    60,
  ));

function transformed({ dataType, count, noData, oddness, method, tileSize }, [width, height], linear, next) {
  const bands = Array.from({ length: count }, () => samplesOf(dataType, width * height, oddness, next));
  const source = new GridCoverageFactory().fromArrays(bands, {
    width,
    height,
    dataType,
    crs: 'EPSG:32633',
    envelope: { lower: [0, 0], upper: [width, height] },
    bands: bands.map((_, i) => ({ name: `b${i}`, noData })),
  });
  const matrix = [...linear.map((row) => [...row, 0.3]), [0, 0, 1]];
  const { bands: results, masks = [] } = affine(source, { matrix, method, tileSize }).image.getData();
  // NaN has many patterns of bits.
  return [...results, ...masks].map((band) => hex(band.map((value) => (Number.isNaN(value) ? Number.NaN : value))));
}

const RASTER = {
  dataType: TYPES,
  count: oneOf(1, 3),
  noData: oneOf(undefined, 0, 100),
  oddness: oneOf(0, 0.02, 0.5),
  tileSize: oneOf(7, 18, 64),
};

it('warps by every interpolation, beside missing values and where cubic overshoots too', () =>
  expectTwins(
    {
      ...RASTER,
      method: oneOf('nearest-neighbour', 'bilinear', 'bicubic'),
      shear: oneOf(0, 0.7),
      zoom: oneOf(3, -2.1),
    },
    (given, next) =>
      transformed(
        given,
        [17, 12],
        [
          [given.zoom, given.shear],
          [-given.shear, 3],
        ],
        next,
      ),
  ));

it('averages aligned grids', () =>
  expectTwins(
    { ...RASTER, across: oneOf(0.5, 0.125, 0.3, 2.5, -0.4), down: oneOf(0.5, 0.565, 3, -1 / 3) },
    (given, next) =>
      transformed(
        { ...given, method: 'average' },
        [40, 21],
        [
          [given.across, 0],
          [0, given.down],
        ],
        next,
      ),
  ));
