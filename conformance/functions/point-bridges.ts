import type { ThiessenDescription, TinDescription } from '../../api/index.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { type Bridge, listsIn, only } from './bridge.js';

const positionsOf = ({ points }: TinDescription) => points.map(({ position }) => position);

export const triangulate: Bridge = {
  methods: ['createTinCoverage'],
  judges: ({ id }) => id.startsWith('tin/delaunay'),
  factory: (call) => ({
    async createTinCoverage(description: TinDescription) {
      const [{ points }, result] = [description, await call(positionsOf(description))];
      const what = `triangles, each of three indices from 0 to ${points.length - 1}`;
      const triangles = await listsIn(result, what, undefined, 3);
      if (!triangles.flat().every((index) => index in points)) throw result.nonsense(`a list of ${what}`);
      const pairAt = (i: number) => ({
        geometry: { type: 'Point', coordinates: points[i].position },
        value: points[i].value,
      });
      return { elements: triangles.map((corners) => ({ controlValues: corners.map(pairAt) })) };
    },
  }),
};

export const interpolate: Bridge = {
  methods: ['createTinCoverage', 'createThiessenPolygonCoverage'],
  judges: only(`tin/plane tin/outside-hull tin/missing-not-blended tin/edges tin/on-delaunay-triangles
    thiessen/nearest thiessen/points-in-line thiessen/lost-area thiessen/lost-area-plane
    continuous/control-values continuous/precise-values continuous/many-points continuous/sixteen-bits thiessen/ties continuous/missing-control`),
  narrow: ({ evaluationMethods }) => ({
    clipAreas: [],
    commonPointRules: [],
    forms: [],
    methods: [
      ...(evaluationMethods.includes('barycentric') ? (['createTinCoverage'] as const) : []),
      ...(evaluationMethods.some((method) => method === 'nearest-neighbour' || method === 'lost-area')
        ? (['createThiessenPolygonCoverage'] as const)
        : []),
    ],
  }),
  factory(call, abilities) {
    const surface = (description: TinDescription, method: 'barycentric' | 'nearest-neighbour' | 'lost-area') => ({
      async evaluateAsDouble(position: number[]) {
        unsupportedUnless(abilities.evaluationMethods.includes(method), `${method} interpolation`);
        const values = description.points.map(({ value }) => Object.values(value)[0]);
        const result = await call(positionsOf(description), values, position, method);
        return result.value === null || result.value === undefined ? null : [result.number()];
      },
    });
    return {
      createTinCoverage: (description: TinDescription) => surface(description, 'barycentric'),
      createThiessenPolygonCoverage: (description: ThiessenDescription) =>
        surface(description, description.interpolation ?? 'nearest-neighbour'),
    };
  },
};
