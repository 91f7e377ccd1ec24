import { boundsAround } from '../model/grid.js';
import { figureOf, type Point, type Shape } from './figure.js';
import { escapeMarkup } from './markup.js';
import type { Counterexample } from './report.js';

const [WIDTH, HEIGHT, MARGIN, CAPTION] = [420, 300, 28, 44];
/** The width of a letter of a label, and the height of a line. */
const [LETTER, LINE] = [6.8, 14];

const cut = (text: string, most: number) => (text.length > most ? `${text.slice(0, Math.max(1, most - 1))}…` : text);

/** A counterexample as SVG: the cells or shapes, the position, and what was expected and given. Empty if it has no shapes. */
export function drawCounterexample(counterexample: Counterexample): string {
  const { shapes, position } = figureOf(counterexample);
  if (shapes.length === 0) return '';
  const own = boundsAround(shapes.flatMap(({ points }) => points));
  // A position far outside is drawn nearer, in its direction, so that the shapes stay legible.
  const near = position?.map((value, axis) => {
    const room = own[axis + 2] - own[axis] || Infinity;
    return Math.min(own[axis + 2] + room, Math.max(own[axis] - room, value));
  });
  const [west, south, east, north] = boundsAround([own.slice(0, 2), own.slice(2), ...(near ? [near] : [])]);
  const fits = [(WIDTH - 2 * MARGIN) / (east - west), (HEIGHT - 2 * MARGIN) / (north - south)];
  // Shapes keep their proportions, unless that would leave one axis under a third of its room.
  const [scaleX, scaleY] = fits.map((fit) => (Number.isFinite(fit) ? Math.max(Math.min(...fits), fit / 3) : 0));
  const place = ([x, y]: Point) =>
    [WIDTH / 2 + (x - (west + east) / 2) * scaleX, HEIGHT / 2 - (y - (south + north) / 2) * scaleY].map((value) =>
      Number(value.toFixed(1)),
    );
  const text = (x: number, y: number, content: string, name = 'label') =>
    `<text class="${name}" x="${x.toFixed(1)}" y="${y.toFixed(1)}">${escapeMarkup(content)}</text>`;

  const outline = ({ kind, points, role = '' as never, label }: Shape) => {
    const [[x, y]] = points.map(place);
    if (kind === 'point')
      return `<circle class="point" cx="${x}" cy="${y}" r="3.5"><title>${escapeMarkup(label)}</title></circle>`;
    const tag = kind === 'line' ? 'polyline' : 'polygon';
    return `<${tag} class="${kind} ${role}" points="${points.map(place).join(' ')}"><title>${escapeMarkup(label)}</title></${tag}>`;
  };
  const taken: number[][] = [];
  /** A label goes above the middle of its shape, or else below; where both would overprint another, it is left to the tooltip. */
  const labelOf = ({ kind, points, label }: Shape) => {
    const [left, top, right, bottom] = boundsAround(points.map(place));
    const room = kind === 'area' ? Math.floor((right - left) / LETTER) : 18;
    if (room < Math.min(2, label.length) || !label) return '';
    const [content, x] = [cut(label, room), (left + right) / 2];
    const half = (content.length * LETTER) / 2;
    const rises = kind === 'area' ? (bottom - top > 36 ? [-7, 15] : [4]) : [-9, 17];
    const y = rises
      .map((rise) => (top + bottom) / 2 + rise)
      .find((at) =>
        taken.every((other) => Math.abs(other[0] - x) >= other[2] + half || Math.abs(other[1] - at) >= LINE),
      );
    if (y === undefined) return '';
    taken.push([x, y, half]);
    return text(x, y, content);
  };
  const isAsked = ({ role }: Shape) => Number(role === 'asked');
  const [x, y] = near ? place(near) : [];
  const { expected, actual } = counterexample;
  return [
    `<svg viewBox="0 0 ${WIDTH} ${HEIGHT + CAPTION}" role="img" aria-label="The shrunk case">`,
    ...shapes.map(outline),
    ...shapes.toSorted((a, b) => isAsked(b) - isAsked(a)).map(labelOf),
    near ? `<path class="position" d="M${x} ${y}m-5 -5l10 10m0 -10l-10 10"><title>(${position})</title></path>` : '',
    expected === undefined ? '' : text(8, HEIGHT + 14, `expected ${cut(expected, 52)}`, 'expected'),
    actual === undefined ? '' : text(8, HEIGHT + 32, `actual   ${cut(actual, 52)}`, 'actual'),
    '</svg>',
  ].join('');
}
