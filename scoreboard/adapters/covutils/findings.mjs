const program = (/** @type {string} */ code) => `import covutils from 'covutils';

// One cell with the value 1, at (400, -200) in a projected system.
const axes = new Map([['x', { key: 'x', values: [400] }], ['y', { key: 'y', values: [-200] }]]);
const coverage = {
  type: 'Coverage',
  parameters: new Map([['a', { key: 'a' }]]),
  loadDomain: async () => ({ axes, referencing: [{ coordinates: ['x', 'y'], system: { type: 'ProjectedCRS' } }] }),
  loadRange: async () => ({ shape: new Map([['x', 1], ['y', 1]]), get: () => 1 }),
};
covutils.addLoadRangesFunction(coverage);
${code}`;

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title:
      '`maskByPolygon` orients rings as if they were in degrees, so in a projected system it may keep the outside of a polygon.',
    explains: ({ id }) => id.startsWith('processing/zonal-'),
    code: program(`const ring = [[736, -32], [736, -416], [32, -416], [32, -32], [736, -32]];
const masked = await covutils.maskByPolygon(coverage, { type: 'Polygon', coordinates: [ring] });
console.log((await masked.loadRange('a')).get({ x: 0, y: 0 }));`),
    right: '1',
  },
  {
    title: "`maskByPolygon` reverses the rings of the caller's polygon.",
    explains: ['processing/no-side-effects'],
    code: program(`const ring = [[0, 0], [1, 0], [1, 1], [0, 0]];
await covutils.maskByPolygon(coverage, { type: 'Polygon', coordinates: [ring] });
console.log(String(ring[1]));`),
    right: '1,0',
  },
];
