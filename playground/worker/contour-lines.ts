import { contours, type Envelope, type GridCoverage2D, resample, selectBands } from 'geocoverage';
import type { View } from '../messages.js';
import { finiteRange } from './colouring.js';
import { counted, formatValue, withUnits } from './numbers.js';
import { takeTurn } from './turn.js';

interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

const MAX_LEVELS = 200;
/** These three are in CSS pixels. */
const MESH_STEP = 2;
const LABEL_GAP = 70;
const LABEL_MARGIN = 20;
/** A line of fewer vertices would be hidden by its own label. */
const LABELLED_VERTICES = 80;

/** 1, 2 or 5 times a power of ten, for about ten levels. */
function roundInterval(span: number): number {
  const power = 10 ** Math.floor(Math.log10(span / 12));
  return [1, 2, 5].map((factor) => factor * power).find((interval) => interval >= span / 12) ?? 10 * power;
}

function drawLabels(context: OffscreenCanvasRenderingContext2D, candidates: readonly Label[], density: number): void {
  const { width, height } = context.canvas;
  const placed: Label[] = [];
  context.font = `600 ${11 * density}px system-ui, sans-serif`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.lineWidth = 3 * density;
  context.strokeStyle = '#111';
  context.fillStyle = '#fff';
  for (const label of candidates) {
    const { text, x, y } = label;
    if (Math.min(x, y, width - x, height - y) < LABEL_MARGIN * density) continue;
    if (placed.some((other) => Math.hypot(other.x - x, other.y - y) < LABEL_GAP * density)) continue;
    placed.push(label);
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}

/** Draws over a picture of `envelope`, and says what it drew. */
export async function drawContours(
  context: OffscreenCanvasRenderingContext2D,
  coverage: GridCoverage2D,
  { bands, method, interval: wanted, envelope, density }: View & { envelope: Envelope; density: number },
  signal: AbortSignal,
): Promise<string> {
  if (bands.length > 1) throw new Error('Contours need a single band. Choose one under Band.');
  const { description, units, categorical } = coverage.sampleDimensions[bands[0]];
  if (categorical) throw new Error(`Band "${description}" holds classes, which have no contours.`);
  if (wanted !== undefined && !(wanted > 0)) throw new Error('The contour interval must be a number above 0.');
  const [min, max] = finiteRange(coverage, bands) ?? [0, 0];
  if (min === max) throw new Error(`Band "${description}" does not vary, so it has no contours.`);
  const interval = wanted ?? roundInterval(max - min);
  const first = Math.ceil(min / interval);
  const count = Math.floor(max / interval) - first + 1;
  if (!(count <= MAX_LEVELS))
    throw new Error(
      `An interval of ${interval} gives more than ${MAX_LEVELS} levels. Try ${formatValue(roundInterval(max - min))}.`,
    );

  // Tracing after the warp keeps lines from jumping across a projection's seam. Nearest neighbour would trace stairs.
  const pixels = [context.canvas.width, context.canvas.height];
  const size = pixels.map((length) => Math.ceil(length / (MESH_STEP * density)));
  const mesh = await resample(selectBands(coverage, bands), {
    crs: envelope.crs,
    envelope,
    size,
    method: method === 'bicubic' ? method : 'bilinear',
  }).compute({ signal });
  const toCell = mesh.gridGeometry.getGridToCRS('corner').inverse();
  const labels: Label[] = [];
  context.lineJoin = 'round';
  for (let i = 0; i < count; i++) {
    await takeTurn(signal);
    const level = (first + i) * interval;
    context.beginPath();
    for (const { geometry } of contours(mesh, { levels: [level] })) {
      for (const line of geometry.spatialElements ?? []) {
        if (line.type !== 'LineString') continue;
        const points = line.coordinates.map((position) =>
          toCell.transform(position).map((cell, axis) => (cell * pixels[axis]) / size[axis]),
        );
        context.moveTo(points[0][0], points[0][1]);
        for (const [x, y] of points) context.lineTo(x, y);
        const [x, y] = points[points.length >> 1];
        if (points.length >= LABELLED_VERTICES) labels.push({ text: formatValue(level), x, y });
      }
    }
    // A light casing keeps a dark line visible at both ends of the ramp.
    context.strokeStyle = '#ffffff55';
    context.lineWidth = 2.5 * density;
    context.stroke();
    context.strokeStyle = '#111111cc';
    context.lineWidth = density;
    context.stroke();
  }
  drawLabels(context, labels, density);
  return `Contours every ${withUnits(formatValue(interval), units)}: ${counted(count, 'level')}.`;
}
