import type { PixelIterator, RenderedImage } from '../api/index.js';
import { isClose } from './runner/expect.js';
import { show } from './runner/literal.js';
import { Mismatch } from './runner/outcomes.js';

/** The part of an iterator that a comparison uses. */
type Cursor = Pick<PixelIterator, 'x' | 'y' | 'band' | 'dataType' | 'sampleDouble' | 'next'>;

/** Bands, then columns, then rows, holding one row at a time. */
function cursorOver(image: RenderedImage): Cursor {
  const { minX, minY, width, height, numBands, dataType } = image;
  let [index, row] = [-1, image.getData({ x: minX, y: minY, width, height: 1 }).bands];
  const cursor = {
    x: minX,
    y: minY,
    band: 0,
    dataType,
    sampleDouble: 0,
    next() {
      if (++index >= width * height * numBands) return false;
      const [pixel, band] = [Math.floor(index / numBands), index % numBands];
      const y = minY + Math.floor(pixel / width);
      if (y !== cursor.y) row = image.getData({ x: minX, y, width, height: 1 }).bands;
      cursor.x = minX + (pixel % width);
      cursor.y = y;
      cursor.band = band;
      cursor.sampleDouble = row[band][pixel % width];
      return true;
    },
  };
  return cursor;
}

function cursorOf(given: RenderedImage | PixelIterator): Cursor {
  if (typeof (given as PixelIterator)?.next === 'function') return given as PixelIterator;
  if (typeof (given as RenderedImage)?.getData === 'function') return cursorOver(given as RenderedImage);
  throw new TypeError(`Samples are compared between images or pixel iterators, and ${show(given)} is neither.`);
}

/**
 * Throws unless two images have the same size, bands and samples, whatever their origin, tiling and type. The error
 * names the first sample that differs. In place of an image, give an iterator to compare only the samples that it has left.
 *
 * @param tolerance - How far apart two samples may be, if either side is of a float type. NaN equals NaN.
 * @throws An error named `Mismatch` if they differ, and `TypeError` if either is neither an image nor an iterator.
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 * import { assertSampleValuesEqual } from 'geocoverage/conformance';
 *
 * const image = (last: number) => referenceFactory.createImage({
 *   minX: 0, minY: 0, width: 2, height: 1, tileWidth: 2, tileHeight: 1, tileGridXOffset: 0, tileGridYOffset: 0,
 *   dataType: 'uint8', bands: [[1, last]],
 * });
 * try {
 *   assertSampleValuesEqual(image(2), image(3));
 * } catch (error) {
 *   console.log(String(error).endsWith('should be 2, but is 3.')); // → true
 * }
 * ```
 */
export function assertSampleValuesEqual(
  expected: RenderedImage | PixelIterator,
  actual: RenderedImage | PixelIterator,
  tolerance = 0,
): void {
  const [a, b] = [cursorOf(expected), cursorOf(actual)];
  if (a !== expected && b !== actual) {
    const [wanted, found] = ([expected, actual] as RenderedImage[]).map(
      ({ width, height, numBands }) => `${width}×${height} with ${numBands} band(s)`,
    );
    if (wanted !== found) throw new Mismatch(`The image should be ${wanted}, but is ${found}.`, wanted, found);
  }
  const allowed = [a, b].some(({ dataType }) => dataType.startsWith('float')) ? tolerance : 0;
  for (let count = 0; ; count++) {
    const [due, more] = [a.next(), a === b ? undefined : b.next()];
    if (more === undefined) throw new TypeError('An iterator cannot be compared with itself. Give a clone of it.');
    if (due !== more) throw new Mismatch(`There should be ${due ? 'more than' : 'only'} ${count} samples.`);
    if (!due) return;
    if (isClose(b.sampleDouble, a.sampleDouble, allowed)) continue;
    throw new Mismatch(
      `The sample of band ${b.band} at (${b.x}, ${b.y}), which is (${a.x}, ${a.y}) in the expected image, should be ${a.sampleDouble}, but is ${b.sampleDouble}.`,
      a.sampleDouble,
      b.sampleDouble,
    );
  }
}
