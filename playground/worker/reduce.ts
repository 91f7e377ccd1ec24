import { type GridCoverage2D, type GridSource, mosaic, resample } from 'geocoverage';

/** About how many of the source's samples lie under one strip of the result. */
const STRIP_SAMPLES = 2 ** 24;

/** A source with fewer cells, in memory. It is read in strips, since one read reports no progress until it ends. */
export async function reduce(
  source: GridSource,
  [columns, rows]: readonly number[],
  onProgress: (done: number) => void,
): Promise<GridCoverage2D> {
  const { width, height, numBands } = source.layout;
  const grid = source.gridGeometry.resize([columns, rows]);
  const step = Math.ceil((rows * STRIP_SAMPLES) / (width * height * numBands));
  const strips: GridCoverage2D[] = [];
  for (let row = 0; row < rows; row += step) {
    const end = Math.min(rows, row + step);
    strips.push(await resample(source, { grid: grid.subGrid({ low: [0, row], high: [columns - 1, end - 1] }) }).read());
    onProgress(end / rows);
  }
  return strips.length === 1 ? strips[0] : mosaic(strips, { grid }).copy();
}
