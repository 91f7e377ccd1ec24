import type { GeometryLike, SizedIterable } from '../../api/index.js';
import { boundsOf, cornersOf } from '../geometry/envelope.js';
import { regionsIn } from '../geometry/region.js';
import { boundarySpans, interiorSpans, mergeSpans } from '../geometry/scanline.js';
import { boundsPolygon, mapPaths } from '../geometry/shape.js';
import { CellLocator } from './cell-locator.js';
import { filtered, generated, listed } from './collection.js';
import { cellsOf } from './grid-extent.js';
import type { GridGeometry } from './grid-geometry.js';

/** The cells whose centres are within an area, boundary included, first axis fastest. Counting them takes a step per row. */
export function cellsWithin(geometry: GridGeometry, area: GeometryLike): SizedIterable<number[]> {
  const { extent, envelope, dimension } = geometry;
  const regions = regionsIn(area, envelope);
  const locator = new CellLocator(geometry);
  const cut = (values: readonly number[]) =>
    values.map((value, i) => {
      const margin = envelope.upper[i] - envelope.lower[i];
      return Math.max(envelope.lower[i] - margin, Math.min(envelope.upper[i] + margin, value));
    });
  const boxes = regions.map(({ bounds }) => ({
    lower: cut(envelope.lower.map((low, i) => bounds.lower[i] ?? low)),
    upper: cut(envelope.upper.map((high, i) => bounds.upper[i] ?? high)),
  }));
  const { curve } = geometry;
  const reach = boundsOf(
    curve
      ? boxes
          .map((box) => curve.gridUnder(box))
          .flatMap(({ lower, upper }) => (lower[0] <= upper[0] ? [lower, upper] : []))
      : boxes.flatMap(cornersOf).map((corner) => locator.toGrid(corner)),
    dimension,
  );
  const low = extent.low.map((first, i) => Math.max(first, Math.ceil(reach.lower[i] - 1e-6)) + 0);
  const high = extent.high.map((last, i) => Math.min(last, Math.floor(reach.upper[i] + 1e-6)));
  if (regions.length === 0 || low.some((first, i) => first > high[i])) return listed([]);
  if (curve || dimension !== 2 || regions[0].geometry?.type === 'Solid') {
    return filtered(cellsOf({ low, high }), (cell) =>
      regions.some((region) => region.covers(Array.from(geometry.gridToCRS.transformMany(Float64Array.from(cell))))),
    );
  }

  const shapes = regions.map((region, i) =>
    mapPaths(region.geometry ?? boundsPolygon(boxes[i]), (path) => path.map((point) => locator.toGrid(point))),
  );
  const slack = Math.max(...locator.slack);
  const spansOf = (row: number) =>
    mergeSpans(
      shapes.flatMap((shape) => [...interiorSpans(shape, row), ...boundarySpans(shape, row, slack)]),
      low[0],
      high[0],
    );
  return generated(
    function* () {
      for (let row = low[1]; row <= high[1]; row++)
        for (const [from, to] of spansOf(row)) for (let column = from; column <= to; column++) yield [column, row];
    },
    () => {
      let count = 0;
      for (let row = low[1]; row <= high[1]; row++) for (const [from, to] of spansOf(row)) count += to - from + 1;
      return count;
    },
  );
}
