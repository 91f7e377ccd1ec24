// The pictures of the guides. Orders and curves come from the implementation, so they show what it does.
import { GridCoverageFactory, referenceFactory, SEQUENCE_TYPES } from '../dist/impl/index.js';

const [INK, FAINT, GREEN, RED, BLUE] = ['#1f2933', '#b8c2cc', '#0f766e', '#c2410c', '#1d4ed8'];
const round = (value) => Number(value.toFixed(1));

const svg = (width, height, title, parts) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" fill="${INK}" role="img">
<title>${title}</title><rect width="${width}" height="${height}" rx="6" fill="#fff"/>
${parts.flat(9).join('\n')}
</svg>
`;
const text = (x, y, words, color = INK, anchor = 'middle') =>
  `<text x="${round(x)}" y="${round(y)}" fill="${color}" text-anchor="${anchor}">${words}</text>`;
const dot = (x, y, color = INK, radius = 3) =>
  `<circle cx="${round(x)}" cy="${round(y)}" r="${radius}" fill="${color}"/>`;
const path = (points, color = INK, width = 2) =>
  `<polyline points="${points.map((point) => point.map(round)).join(' ')}" fill="none" stroke="${color}" stroke-width="${width}" stroke-linejoin="round"/>`;
const box = (x, y, width, height, fill = 'none') =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}" stroke="${FAINT}"/>`;
const range = (count) => Array.from({ length: count }, (_, i) => i);
const lattice = (x, y, columns, rows, side) =>
  range(rows).map((j) => range(columns).map((i) => box(x + i * side, y + j * side, side, side)));

function cells() {
  const [x, y, side] = [70, 60, 70];
  return svg(640, 225, 'The centre and the corner of a cell', [
    box(x + side, y, side, side, '#dcefe9'),
    lattice(x, y, 3, 2, side),
    path(
      [
        [x + side, y + side],
        [x + side, y],
        [x + 2 * side, y],
      ],
      GREEN,
      3,
    ),
    range(2).map((j) => range(3).map((i) => dot(x + (i + 0.5) * side, y + (j + 0.5) * side, BLUE))),
    range(3).map((i) => text(x + (i + 0.5) * side, y - 10, i, BLUE)),
    range(2).map((j) => text(x - 14, y + (j + 0.5) * side + 4, j, BLUE)),
    range(4).map((i) => text(x + i * side, y - 28, String(i - 0.5).replace('-', '−'), '#52606d')),
    dot(x, y, RED, 5),
    [
      [BLUE, "anchor: 'centre' maps (0, 0) to the first blue dot."],
      [RED, "anchor: 'corner' maps (0, 0) to the red one."],
      [GREEN, 'Cell (1, 0) includes its two green edges,'],
      [GREEN, 'and its neighbours have the other two.'],
    ].map(([color, words], i) => text(305, 85 + 30 * i - (i === 3 ? 12 : 0), words, color, 'start')),
  ]);
}

function axisOrder() {
  const panel = (x, title, first, numbers) => {
    const [across, up] = first === 'longitude' ? ['1st', '2nd'] : ['2nd', '1st'];
    return [
      text(x + 100, 26, title),
      lattice(x + 20, 45, 4, 3, 40),
      path([
        [x + 20, 40],
        [x + 20, 165],
        [x + 190, 165],
      ]),
      text(x + 100, 185, `${across}: longitude`, across === '1st' ? RED : BLUE),
      `<g transform="rotate(-90 ${x + 8} 105)">${text(x + 8, 105, `${up}: latitude`, up === '1st' ? RED : BLUE)}</g>`,
      dot(x + 120, 89, GREEN, 5),
      text(x + 120, 78, numbers, GREEN),
    ];
  };
  return svg(560, 205, 'One place in two axis orders', [
    panel(40, 'OGC:CRS84, GeoJSON, lonLat', 'longitude', '[12.5, 41.9]'),
    panel(320, 'EPSG:4326', 'latitude', '[41.9, 12.5]'),
  ]);
}

function sequenceRules() {
  const side = 30;
  const panels = SEQUENCE_TYPES.map((type, k) => {
    const [x, y] = [30 + (k % 3) * 170, 36 + Math.floor(k / 3) * 165];
    const matrix = referenceFactory.createGridValuesMatrix({
      extent: { low: [0, 0], high: [3, 3] },
      values: range(16).map((step) => ({ step })),
      sequencingRule: { type, scanDirection: ['x', 'y'] },
      ...(type === 'spiral' && { startSequence: [1, 1] }),
    });
    const order = range(16)
      .map((i) => [i % 4, i >> 2])
      .sort((a, b) => matrix.valueAt(a).step - matrix.valueAt(b).step)
      .map(([i, j]) => [x + (i + 0.5) * side, y + (j + 0.5) * side]);
    return [
      text(x + 2 * side, y - 10, type),
      lattice(x, y, 4, 4, side),
      path(order, GREEN),
      dot(...order[0], RED, 5),
      dot(...order[15], GREEN),
    ];
  });
  return svg(520, 340, 'The six sequence rules on a grid of 4 by 4', panels);
}

function interpolation() {
  const row = [2, 2, 6, 5, 1, 2, 2];
  const panels = ['nearest-neighbour', 'bilinear', 'bicubic'].map((method, k) => {
    const grid = new GridCoverageFactory().fromMatrix(
      range(5).map(() => row),
      { envelope: { lower: [0, 0], upper: [7, 5] }, interpolation: method },
    );
    const place = (at, value) => [20 + k * 205 + at * 27, 170 - value * 19];
    return [
      text(place(3.5, 0)[0], 26, method),
      range(7).map((i) => box(place(i, 0)[0], 40, 27, 130)),
      path(
        range(140)
          .map((i) => (i + 0.5) / 20)
          .map((at) => place(at, grid.evaluateAsDouble([at, 2.5])[0])),
        GREEN,
      ),
      row.map((value, i) => dot(...place(i + 0.5, value), BLUE)),
    ];
  });
  return svg(640, 190, 'One row of cells under three methods of interpolation', panels);
}

function kinds() {
  const points = [
    [15, 20],
    [70, 12],
    [110, 35],
    [50, 55],
    [12, 95],
    [65, 105],
    [108, 88],
  ].map((position, height) => ({ position, value: { height } }));
  const description = { crs: 'EPSG:3857', points };
  const square = { lower: [0, 0], upper: [120, 120] };
  const rings = (coverage) =>
    Array.from(coverage.elements, ({ geometry }) => geometry.spatialElements[0].coordinates[0]);
  const drawings = {
    Grid: () => [lattice(0, 0, 4, 4, 30), range(16).map((i) => dot(15 + 30 * (i % 4), 15 + 30 * (i >> 2), BLUE))],
    Points: () => [],
    TIN: () => rings(referenceFactory.createTinCoverage(description)).map((ring) => path(ring, GREEN, 1.5)),
    'Thiessen polygons': () =>
      rings(referenceFactory.createThiessenPolygonCoverage({ ...description, clipArea: square })).map((ring) =>
        path(ring, GREEN, 1.5),
      ),
  };
  const panels = Object.entries(drawings).map(([name, draw], k) => [
    `<g transform="translate(${25 + 155 * k} 38)">`,
    text(60, -12, name),
    draw(),
    k > 0 ? points.map(({ position }) => dot(...position, BLUE)) : [],
    '</g>',
  ]);
  return svg(640, 180, 'Four kinds of coverage, with a dot at each stored value', panels);
}

/** The content of each picture, by path. */
export function pictures() {
  const all = { cells, 'axis-order': axisOrder, 'sequence-rules': sequenceRules, interpolation, kinds };
  return Object.fromEntries(Object.entries(all).map(([name, draw]) => [`docs/pictures/${name}.svg`, draw()]));
}
