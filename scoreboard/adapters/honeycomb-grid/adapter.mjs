import { defineHex, Grid, Orientation, pointToCube } from 'honeycomb-grid';
import { decline } from '../declined.mjs';

/** @typedef {{ corners: { x: number, y: number }[] }} Hex */

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'honeycomb-grid',
  supports: {
    evaluationMethods: ['nearest-neighbour'],
    noData: false,
    scaling: false,
    features: [],
    commonPointRules: [],
    forms: [],
  },
  factory: {
    createHexagonalGridCoverage({ extent: { low, high }, gridToCRS: [[a, b, x], [c, d, y]], bands }) {
      const step = Math.hypot(a, c);
      if (Math.min(Math.abs(a), Math.abs(c)) > 1e-12 * step) decline('A hexagon has a side or a corner at the top.');
      const orientation = Math.abs(a) > Math.abs(c) ? Orientation.POINTY : Orientation.FLAT;
      const Tile = defineHex({ dimensions: step / Math.sqrt(3), orientation, origin: { x: -x, y: -y } });
      const width = high[0] - low[0] + 1;
      const cells = new Map(
        Array.from(bands[0].values, (_, n) => {
          const [i, j] = [low[0] + (n % width), low[1] + Math.floor(n / width)];
          const hex = new Tile(pointToCube(Tile.settings, { x: a * i + b * j + x, y: c * i + d * j + y }));
          const value = Object.fromEntries(bands.map(({ name, values }) => [name, values[n]]));
          return [hex, { geometry: { gridCoordinates: [i, j] }, value }];
        }),
      );
      const grid = new Grid(Tile, cells.keys());
      const hexesAt = (/** @type {number[]} */ [x, y]) =>
        [grid.pointToHex({ x, y }, { allowOutside: false }) ?? []].flat();
      const element = (/** @type {Hex} */ hex) => ({
        geometry: { type: 'Polygon', coordinates: [[...hex.corners, hex.corners[0]].map(({ x, y }) => [x, y])] },
        controlValues: [cells.get(hex)],
      });
      return {
        evaluate: (/** @type {number[]} */ position) => hexesAt(position).map((hex) => cells.get(hex)?.value),
        locate: (/** @type {number[]} */ position) => hexesAt(position).map(element),
        elements: grid.toArray().map(element),
      };
    },
  },
};
