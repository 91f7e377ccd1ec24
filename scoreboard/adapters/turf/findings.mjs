const program = (/** @type {string} */ code) => `import * as turf from '@turf/turf';\n\n${code}`;

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: '`tin` leaves out thin triangles on the hull, so three points may give no triangle at all.',
    explains: ({ id, counterexample }) =>
      id === 'tin/delaunay' ||
      (/^(tin|continuous)\/(?!extreme)/.test(id) && /^(null|\[NaN\])$/.test(counterexample?.actual ?? '')),
    code: program('console.log(turf.tin(turf.points([[5, 6], [8, 8], [0, 3]])).features.length);'),
    right: '1',
  },
  {
    title: '`booleanWithin` takes a polygon to be within another although it covers a hole of it.',
    explains: ['discrete/surface-select'],
    code: program(`const box = (low, high) => [[low, low], [high, low], [high, high], [low, high], [low, low]];
const holed = turf.polygon([box(0, 9), box(4, 5).reverse()]);
console.log(turf.booleanWithin(turf.polygon([box(1, 6)]), holed));`),
    right: 'false',
  },
  {
    title: 'If a line repeats a vertex, `booleanIntersects` finds points on it that are far from it.',
    explains: ({ counterexample }) => /(\[[^[\]]+\]),\1/.test(JSON.stringify(counterexample?.description) ?? ''),
    code: program(
      'console.log(turf.booleanIntersects(turf.point([0, 50]), turf.lineString([[0, 0], [0, 0], [1, 0]])));',
    ),
    right: 'false',
  },
];
