// Points and curves have no area, so evaluating at the centres of pixels would draw nothing of them.
import type { AttributeRecord, Coverage, Envelope, GeometryValuePair, ValueObject } from '../../../api/index.js';
import { pointBetween } from '../../geometry/planar.js';
import { wrapInto } from '../../geometry/position.js';
import { pathsOf, polygonsOf } from '../../geometry/shape.js';

type Element = GeometryValuePair | ValueObject;

/** A picture's size, and where positions fall in it. Pixel coordinates are whole at upper left corners. */
interface Frame {
  readonly width: number;
  readonly height: number;
  readonly envelope: Envelope;
  toPixel(position: readonly number[]): number[];
}

/** The elements of a coverage of points or curves. A grid's points stand for their pixels, and do not count. */
export function thinObjects(coverage: Coverage): Iterable<Element> | undefined {
  const { elements } = coverage as { elements?: Iterable<Element> };
  if (!elements || 'valueAssignment' in coverage) return undefined;
  const [first] = elements;
  const shape = first?.geometry.spatialElements?.[0];
  return shape && polygonsOf(shape).length === 0 ? elements : undefined;
}

/** The shares of the way from one pixel to another, a pixel apart, at which the line between them is in the frame. */
function stepsInFrame(from: readonly number[], to: readonly number[], { width, height }: Frame): number[] {
  let [first, last] = [0, 1];
  for (const [i, size] of [width, height].entries()) {
    const ends = [-1, size + 1].map((edge) => (edge - from[i]) / (to[i] - from[i]));
    [first, last] = [Math.max(first, Math.min(...ends)), Math.min(last, Math.max(...ends))];
  }
  if (!(first <= last)) return [];
  const count = Math.max(1, Math.ceil((last - first) * Math.hypot(to[0] - from[0], to[1] - from[1])));
  return Array.from({ length: count + 1 }, (_, k) => first + ((last - first) * k) / count);
}

/** Calls `draw` with the index and record of each pixel under a curve, and of the 3×3 pixels around a point. */
export function drawObjects(
  elements: Iterable<Element>,
  frame: Frame,
  draw: (pixel: number, record: AttributeRecord) => void,
): void {
  const { width, height, envelope, toPixel } = frame;
  for (const element of elements) {
    for (const path of (element.geometry.spatialElements ?? []).flatMap(pathsOf)) {
      const shift = wrapInto([...path[0]], envelope).map((value, i) => value - path[0][i]);
      const pixelOf = (position: readonly number[]) => toPixel(position.map((value, i) => value + shift[i]));
      const reach = path.length === 1 ? 1 : 0;
      const positions = reach
        ? path
        : path
            .slice(1)
            .flatMap((to, i) =>
              stepsInFrame(pixelOf(path[i]), pixelOf(to), frame).map((share) => pointBetween(path[i], to, share)),
            );
      for (const position of positions) {
        const record = 'value' in element ? element.value : element.interpolate(position);
        // What lies exactly on the far edge belongs to the last pixel.
        const [x, y] = pixelOf(position).map((value, i) =>
          value === [width, height][i] ? value - 1 : Math.floor(value),
        );
        for (let row = Math.max(0, y - reach); row <= Math.min(height - 1, y + reach); row++)
          for (let column = Math.max(0, x - reach); column <= Math.min(width - 1, x + reach); column++)
            draw(row * width + column, record);
      }
    }
  }
}
