// The samples that an iterator must visit, and the check that it does.

import { FLOWS, type ImageDescription, type PixelIteratorOptions } from '../../../api/index.js';
import { onlyIf, rangeFrom } from '../../arbitraries/grids.js';
import { asRectangle, images, pixelAt, pixelsOf } from '../../arbitraries/images.js';
import { cellsIn, PIXELS } from '../../model/grid.js';
import { allClose, expectSame, expectTrue, numbersDiffer } from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import { requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

export const requirement = requirementsOf('pixel-iterator', 'createPixelIterator');

/** The x, y, band and sample of each step of a scan, by sorting all that it takes in. */
export function scanOf(
  image: ImageDescription,
  {
    subArea,
    xSubsampling = 1,
    ySubsampling = 1,
    sourceBands = [...image.bands.keys()],
    flow = 'zxy',
  }: PixelIteratorOptions,
): number[][] {
  const pixels = cellsIn(pixelsOf(image).extent).filter(
    ([x, y]) =>
      !subArea || (x >= subArea.x && y >= subArea.y && x < subArea.x + subArea.width && y < subArea.y + subArea.height),
  );
  const steps = pixels
    .filter(([x, y]) => (x - pixels[0][0]) % xSubsampling === 0 && (y - pixels[0][1]) % ySubsampling === 0)
    .flatMap(([x, y]) => sourceBands.map((band, z) => [x, y, z, pixelAt(image, x, y, band)]));
  const [c, b, a] = [...flow].map((axis) => 'xyz'.indexOf(axis));
  return steps.sort((p, q) => p[a] - q[a] || p[b] - q[b] || p[c] - q[c]);
}

export const openIterator = async (factory: Subject, image: ImageDescription, options: PixelIteratorOptions) =>
  factory.call('createPixelIterator', await factory.image(image), options);

/** The suite's own image cannot be written. */
export const ownImages = onlyIf(({ methods }) => methods.includes('createImage'), 'images of its own making', images);

export const current = async (iterator: Probe) =>
  [
    await iterator.get('x'),
    await iterator.get('y'),
    await iterator.get('band'),
    await iterator.get('sampleDouble'),
  ] as number[];

export async function expectScan(iterator: Probe, expected: readonly number[][]): Promise<void> {
  for (const [i, step] of expected.entries()) {
    expectTrue(
      (await iterator.call('next')).value === true,
      `next() did not give true before sample ${i} of ${expected.length}.`,
    );
    const found = await current(iterator);
    if (allClose(found, step)) continue;
    const mismatch = numbersDiffer(
      found,
      step,
      `Sample ${i}, as its x, y, band and value,`,
      0,
      (k) => ['x', 'y', 'band', 'the value'][k],
    );
    throw Object.assign(mismatch, { wrongCell: { grid: { gridToCRS: PIXELS }, cell: step.slice(0, 2) } });
  }
  expectSame((await iterator.call('next')).value, false, 'next() at the end');
}

/** Each option, from the numbers of a case. */
const OPTIONS = {
  area: (image: ImageDescription, pick: number[]) => ({ subArea: asRectangle(rangeFrom(pixelsOf(image), pick)) }),
  beyond: ({ minX, minY }: ImageDescription, pick: number[]) => ({
    subArea: {
      x: minX + (pick[0] % 7) - 3,
      y: minY + (pick[1] % 6) - 3,
      width: 1 + (pick[3] % 12),
      height: 1 + (pick[4] % 12),
    },
  }),
  steps: (_: ImageDescription, pick: number[]) => ({
    xSubsampling: 1 + (pick[2] % 3),
    ySubsampling: 1 + (pick[5] % 4),
  }),
  bands: ({ bands }: ImageDescription, pick: number[]) => ({
    sourceBands: [...bands.keys()]
      .map((band) => (band + pick[2]) % bands.length)
      .reverse()
      .slice(0, 1 + (pick[5] % bands.length)),
  }),
  repeats: ({ bands }: ImageDescription, pick: number[]) => ({
    sourceBands: pick.slice(0, 1 + (pick[4] % 3)).map((value) => value % bands.length),
  }),
  flow: (_: ImageDescription, pick: number[]) => ({ flow: FLOWS[(pick[2] + pick[5]) % 6] }),
};
export type OptionName = keyof typeof OPTIONS;

export const optionsOf = (names: OptionName[], image: ImageDescription, pick: number[]): PixelIteratorOptions =>
  Object.assign({}, ...names.map((name) => OPTIONS[name](image, pick)));
