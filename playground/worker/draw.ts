import { eastingFirst, type GridCoverage2D, horizontalCRS, parseCRS, render, resample } from 'geocoverage';
import type { Picture, View } from '../messages.js';
import { colouringOf, finiteRange } from './colouring.js';
import { drawContours } from './contour-lines.js';
import type { Dataset } from './dataset.js';
import { systemName } from './summary.js';
import { takeTurn } from './turn.js';

/** Keeps a redraw quick on a large, dense screen. */
const MAX_SIDE = 1400;

function envelopeIn(preview: GridCoverage2D, text: string) {
  if (!text) return preview.envelope;
  const crs = eastingFirst(horizontalCRS(parseCRS(text)));
  if (crs.axes.length !== 2) throw new Error(`${systemName(crs)} is a ${crs.kind} system, not one for a flat map.`);
  return resample(preview, { crs }).envelope;
}

export async function draw({ preview }: Dataset, view: View, signal: AbortSignal): Promise<Picture> {
  const envelope = envelopeIn(preview, view.crs);
  const spans = envelope.upper.map((upper, axis) => upper - envelope.lower[axis]);
  const density = Math.min(view.pixelRatio, MAX_SIDE / Math.max(...view.room));
  const zoom = density * Math.min(view.room[0] / spans[0], view.room[1] / spans[1]);
  const [width, height] = spans.map((span) => Math.max(1, Math.round(span * zoom)));
  const target = { crs: envelope.crs, envelope, size: [width, height], method: view.method };
  const warped = await resample(preview, target).compute({ signal });
  await takeTurn(signal);
  if (view.crs && !finiteRange(warped, view.bands) && finiteRange(preview, view.bands))
    throw new Error(`${systemName(warped.crs)} cannot show the whole of this area. Choose another system.`);

  const { style, legend } = colouringOf(preview, view.bands);
  const { data } = render(warped, { ...style, width, height });
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw in a worker.');
  const image = context.createImageData(width, height);
  image.data.set(data);
  context.putImageData(image, 0, 0);

  const system = view.crs ? systemName(warped.crs) : 'its own system';
  const method = preview.sampleDimensions[view.bands[0]].categorical
    ? 'nearest neighbour, since classes are never blended'
    : `${view.method.replace('-', ' ')} interpolation`;
  let caption = `Drawn in ${system}, by ${method}.`;
  const alpha = preview.sampleDimensions.find(
    ({ colorInterpretation }, band) => colorInterpretation === 'alpha-band' && !view.bands.includes(band),
  );
  if (alpha) caption += ` The opacity is ${alpha.description}.`;
  let problem: string | undefined;
  if (view.contours) {
    try {
      caption += ` ${await drawContours(context, preview, { ...view, envelope, density }, signal)}`;
    } catch (error) {
      signal.throwIfAborted();
      problem = (error as Error).message;
    }
  }
  const frame = { crs: warped.crs, width, height, pixelToCRS: warped.gridGeometry.getGridToCRS('corner').matrix };
  return { bitmap: canvas.transferToImageBitmap(), frame, legend, caption, problem };
}
