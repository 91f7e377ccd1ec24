import {
  changing,
  counting,
  grid,
  ownCoordinates,
  referenceFactory,
  replacing,
  sizeOf,
  UTM,
  WHOLE,
} from './plumbing.mjs';

const matrix = (high, parts) => ({
  extent: { low: [0, 0], high },
  values: counting((high[0] + 1) * (high[1] + 1)).map((v) => ({ v })),
  ...parts,
});
const path = (made) => counting(made.values.size).map((index) => [...made.coordinatesAt(index)]);
const PLACED = {
  crs: UTM,
  extent: { low: [0, 0], high: [9, 9] },
  gridToCRS: [
    [10, 0, 0],
    [0, 10, 0],
    [0, 0, 1],
  ],
  anchor: 'centre',
};

/** A matrix that reports its own rule and start, and lays its values out by a changed description. */
const sequencing = (change) =>
  replacing('createGridValuesMatrix', (_made, description) => {
    const other = referenceFactory.createGridValuesMatrix(change(description));
    return {
      coordinatesAt: (index) => other.coordinatesAt(index),
      valueAt: (coordinates) => other.valueAt(coordinates),
    };
  });

export default [
  {
    name: 'a sub-grid under an envelope is numbered from zero',
    fails: 'grid-geometry/sub-grid',
    factory: replacing('createGridGeometry', (geometry) => ({
      subGrid(area) {
        const part = geometry.subGrid(area);
        if ('low' in area || !part.isDefined() || !part.gridToCRS.matrix) return part;
        const { extent, crs } = part;
        const origin = [...part.gridToCRS.transform(extent.low), 1];
        return referenceFactory.createGridGeometry({
          crs,
          extent: { low: extent.low.map(() => 0), high: sizeOf(extent).map((size) => size - 1) },
          gridToCRS: part.gridToCRS.matrix.map((row, i) => row.with(-1, origin[i])),
          anchor: 'centre',
        });
      },
    })),
    shows: async (factory) => [
      ...factory.createGridGeometry(PLACED).subGrid({ lower: [30, 30], upper: [50, 50] }).extent.low,
    ],
  },
  {
    name: 'a quarter turn does not count as aligned with the axes',
    fails: 'grid-geometry/axis-aligned',
    factory: replacing('createGridGeometry', (geometry) => ({
      get isAxisAligned() {
        const rows = geometry.isAxisAligned && geometry.isDefined('gridToCRS') ? geometry.gridToCRS.matrix : undefined;
        return geometry.isAxisAligned && (rows?.every((row, i) => Math.abs(row[i]) > 1e-12) ?? true);
      },
    })),
    shows: async (factory) =>
      factory.createGridGeometry({
        ...PLACED,
        gridToCRS: [
          [0, -10, 0],
          [10, 0, 0],
          [0, 0, 1],
        ],
      }).isAxisAligned,
  },
  {
    name: 'swapXY of false is taken as absent',
    fails: 'grid-geometry/swap-and-reverse',
    factory: changing('createGridGeometry', (parts) =>
      parts.swapXY === false ? { ...parts, swapXY: undefined } : parts,
    ),
    shows: async (factory) =>
      factory
        .createGridGeometry({
          extent: WHOLE,
          envelope: { lower: [40, 0], upper: [50, 20], crs: 'EPSG:4326' },
          swapXY: false,
        })
        .gridToCRS.transform([1, 0]),
  },
  {
    name: 'the upper side of a pixel is taken to be its northern one',
    fails: 'grid-geometry/orientations',
    factory: replacing('createGridGeometry2D', (geometry) => ({
      getGridToCRS2D(orientation) {
        const right = geometry.getGridToCRS2D(orientation);
        const rowsRunNorth = geometry.gridToCRS.matrix?.[geometry.axisDimensionY][geometry.gridDimensionY] > 0;
        return rowsRunNorth
          ? geometry.getGridToCRS2D(
              orientation.replace(/upper|lower/, (side) => (side === 'upper' ? 'lower' : 'upper')),
            )
          : right;
      },
    })),
    shows: async (factory) => factory.createGridGeometry2D(PLACED).getGridToCRS2D('upper-left').transform([0, 0]),
  },
  {
    name: 'the origin of a rectified grid is its first point, whatever its indices',
    fails: 'discrete-grid-point/rectified-grid',
    factory: replacing('createRectifiedGrid', (made, { extent }) => ({
      origin: made.transformCoordinates(extent.low),
    })),
    shows: async (factory) => [
      ...factory.createRectifiedGrid(grid({ extent: { low: [2, 3], high: [4, 5] } })).origin.coordinates,
    ],
  },
  {
    name: 'offset vectors are read from the rows of the matrix',
    fails: 'discrete-grid-point/rectified-grid',
    factory: replacing('createRectifiedGrid', ({ offsetVectors }) => ({
      offsetVectors:
        offsetVectors.length === offsetVectors[0].length
          ? offsetVectors.map((_, i) => offsetVectors.map((vector) => vector[i]))
          : offsetVectors,
    })),
    shows: async (factory) =>
      factory.createRectifiedGrid(
        grid({
          gridToCRS: [
            [8, -6, 0],
            [6, 8, 0],
            [0, 0, 1],
          ],
        }),
      ).offsetVectors,
  },
  {
    name: 'the nearest point of a curvilinear grid is found by walking downhill from its first',
    fails: 'discrete-grid-point/curvilinear-grid',
    factory: replacing('createReferenceableGrid', (made, { extent: { low, high } }) => ({
      inverseTransformCoordinates(position) {
        const right = made.inverseTransformCoordinates(position);
        const target = ownCoordinates({ crs: made.crs, envelope: { lower: low } }, position);
        if (!target || made.crs.kind === 'geographic') return right;
        const distance = (at) =>
          Math.hypot(...made.transformCoordinates(at).coordinates.map((x, axis) => x - target[axis]));
        const inside = (at) => at.every((i, axis) => i >= low[axis] && i <= high[axis]);
        for (let here = [...low]; ; ) {
          const around = [-1, 0, 1]
            .flatMap((di) => [-1, 0, 1].map((dj) => [here[0] + di, here[1] + dj]))
            .filter(inside);
          const best = around.reduce((a, b) => (distance(b) < distance(a) ? b : a), here);
          if (best === here) return distance(here) > distance(right) ? here : right;
          here = best;
        }
      },
    })),
    shows: async (factory) => {
      const around = (wave) => [10, 12].flatMap((radius) => counting(7).map((i) => radius * wave((i * Math.PI) / 4)));
      const horseshoe = factory.createReferenceableGrid({
        crs: UTM,
        extent: { low: [0, 0], high: [6, 1] },
        coordinates: [around(Math.cos), around(Math.sin)],
      });
      return [...horseshoe.inverseTransformCoordinates([0, -10])];
    },
  },
  {
    name: 'a downward axis is ignored in the Morton and Hilbert orders',
    fails: 'sequence-rule/morton',
    factory: sequencing((description) => {
      const rule = description.sequencingRule;
      if (!['morton', 'hilbert'].includes(rule?.type)) return description;
      return {
        ...description,
        sequencingRule: { ...rule, scanDirection: rule.scanDirection.map((axis) => axis.replace(/^-/, '')) },
      };
    }),
    shows: async (factory) =>
      path(
        factory.createGridValuesMatrix(
          matrix([3, 3], { sequencingRule: { type: 'morton', scanDirection: ['x', '-y'] } }),
        ),
      ),
  },
  {
    name: 'only the linear and spiral rules heed the start of the sequence',
    fails: 'sequence-rule/description',
    factory: sequencing((description) =>
      ['linear', 'spiral'].includes(description.sequencingRule?.type ?? 'linear')
        ? description
        : { ...description, startSequence: undefined },
    ),
    shows: async (factory) =>
      path(
        factory.createGridValuesMatrix(
          matrix([2, 2], {
            sequencingRule: { type: 'boustrophedonic', scanDirection: ['x', 'y'] },
            startSequence: [1, 1],
          }),
        ),
      ),
  },
];
