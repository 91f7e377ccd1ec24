import type { RenderedImage } from '../api/index.js';
import { isClose } from './runner/expect.js';
import { Mismatch } from './runner/outcomes.js';

/**
 * Throws unless two images have the same size, bands and samples, whatever their origin, tiling and type. The error
 * names the first sample that differs.
 *
 * @param tolerance - How far apart two samples may be, if either image is of a float type. NaN equals NaN.
 */
export function assertSampleValuesEqual(expected: RenderedImage, actual: RenderedImage, tolerance = 0): void {
  const shape = ({ width, height, numBands }: RenderedImage) => `${width}×${height} with ${numBands} band(s)`;
  if (shape(expected) !== shape(actual))
    throw new Mismatch(
      `The image should be ${shape(expected)}, but is ${shape(actual)}.`,
      shape(expected),
      shape(actual),
    );
  const allowed = [expected, actual].some(({ dataType }) => dataType.startsWith('float')) ? tolerance : 0;
  for (let row = 0; row < expected.height; row++) {
    const [a, b] = [expected, actual].map(
      (image) => image.getData({ x: image.minX, y: image.minY + row, width: image.width, height: 1 }).bands,
    );
    for (let column = 0; column < expected.width; column++) {
      const band = a.findIndex((samples, i) => !isClose(b[i][column], samples[column], allowed));
      if (band < 0) continue;
      const where = `band ${band} at (${actual.minX + column}, ${actual.minY + row}), which is (${expected.minX + column}, ${expected.minY + row}) in the expected image,`;
      throw new Mismatch(
        `The sample of ${where} should be ${a[band][column]}, but is ${b[band][column]}.`,
        a[band][column],
        b[band][column],
      );
    }
  }
}
