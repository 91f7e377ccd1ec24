import {
  affine, counting, disguising, extentOf, northFirst, override, referenceFactory, replacing, sizeOf, UTM, WHOLE,
} from './plumbing.mjs';

const placed = (gridToCRS) => ({ crs: UTM, extent: extentOf(10, 10), gridToCRS, anchor: 'centre' });
const matrix = (parts) => ({ extent: extentOf(3, 2), values: counting(6).map((v) => ({ v })), ...parts });

function renumbered(geometry) {
  if (!geometry.isDefined('extent', 'gridToCRS') || !geometry.gridToCRS.matrix) return geometry;
  const { low } = geometry.extent;
  const origin = geometry.gridToCRS.transform(low);
  return referenceFactory.createGridGeometry({
    ...(geometry.isDefined('crs') && { crs: geometry.crs }),
    extent: { low: low.map(() => 0), high: sizeOf(geometry.extent).map((n) => n - 1) },
    gridToCRS: geometry.gridToCRS.matrix.map((row, axis) => row.with(-1, origin[axis] ?? 1)),
    anchor: 'centre',
  });
}

export default [
  {
    name: 'the cells of a sub-grid under an envelope are numbered from zero again',
    factory: replacing('createGridGeometry', (geometry) => ({
      subGrid(area) {
        const part = geometry.subGrid(area);
        return area.lower ? renumbered(part) : part;
      },
    })),
    shows: (factory) =>
      factory.createGridGeometry(placed(affine([10, 0, 5], [0, 10, 5]))).subGrid({ lower: [21, 31], upper: [49, 59] })
        .extent,
  },
  {
    name: 'the envelope of a rotated grid geometry is taken from only two opposite corners',
    factory: replacing('createGridGeometry', (geometry) => {
      if (!geometry.isDefined() || !geometry.gridToCRS.matrix || geometry.isAxisAligned) return {};
      const first = geometry.gridToCRS.transform(geometry.extent.low.map((index) => index - 0.5));
      const last = geometry.gridToCRS.transform(geometry.extent.high.map((index) => index + 0.5));
      const bound = (pick) => first.map((x, axis) => pick(x, last[axis]));
      return { envelope: { ...geometry.envelope, lower: bound(Math.min), upper: bound(Math.max) } };
    }),
    shows: (factory) => factory.createGridGeometry(placed(affine([8, -6, 0], [6, 8, 0]))).envelope.lower,
  },
  {
    name: 'the option reverse is applied by grid axis, not by axis of the system, when the axes are swapped',
    factory: disguising(
      'createGridGeometry',
      (parts, geometry) => {
        if (!parts.reverse || parts.reverse.length < 2) return undefined;
        const swapped = parts.swapXY ?? (geometry.isDefined('crs') && northFirst(geometry.crs));
        const [first, second, ...rest] = parts.reverse;
        return swapped && { ...parts, reverse: [second, first, ...rest] };
      },
      [],
    ),
    shows(factory) {
      const envelope = { lower: [40, 10], upper: [42, 14], crs: 'EPSG:4326' };
      const geometry = factory.createGridGeometry({ extent: WHOLE, envelope, reverse: [true, false] });
      return geometry.gridToCRS.transform([0, 0]);
    },
  },
  {
    name: 'the upper side of a pixel is taken to be its northern side, even where rows run north',
    factory: replacing('createGridGeometry2D', (geometry) => ({
      getGridToCRS2D(orientation) {
        const right = geometry.getGridToCRS2D(orientation);
        const runsNorth = geometry.gridToCRS.matrix?.[geometry.axisDimensionY][geometry.gridDimensionY] > 0;
        const flipped = orientation.replace(/upper|lower/, (side) => (side === 'upper' ? 'lower' : 'upper'));
        return runsNorth ? geometry.getGridToCRS2D(flipped) : right;
      },
    })),
    shows: (factory) =>
      factory
        .createGridGeometry2D(placed(affine([10, 0, 5], [0, 10, 5])))
        .getGridToCRS2D('upper-left')
        .transform([0, 0]),
  },
  {
    name: 'the axes of the system that an image spans are reported as its grid axes',
    factory: replacing('createGridGeometry2D', (geometry) => ({
      axisDimensionX: geometry.gridDimensionX,
      axisDimensionY: geometry.gridDimensionY,
    })),
    shows: (factory) =>
      factory.createGridGeometry2D({ extent: WHOLE, envelope: { lower: [40, 10], upper: [42, 14], crs: 'EPSG:4326' } })
        .axisDimensionX,
  },
  {
    name: 'the origin of a rectified grid is its first point, not the point whose indices are zero',
    factory: replacing('createRectifiedGrid', (grid, { extent }) => ({
      origin: grid.transformCoordinates(extent.low),
    })),
    shows: (factory) =>
      factory.createRectifiedGrid({
        crs: UTM,
        extent: { low: [2, 3], high: [5, 5] },
        gridToCRS: affine([10, 0, 5], [0, -10, 995]),
      }).origin.coordinates,
  },
  {
    name: 'the nearest point of a curvilinear grid is chosen by the sum of the differences along the axes',
    factory: replacing('createReferenceableGrid', (grid, { extent, coordinates }) => ({
      inverseTransformCoordinates(position) {
        const right = grid.inverseTransformCoordinates(position);
        if (!Array.isArray(position)) return right;
        const [width] = sizeOf(extent);
        const longitude = grid.crs.kind === 'geographic' ? Number(northFirst(grid.crs)) : -1;
        const gap = (difference, axis) =>
          Math.abs(axis === longitude ? difference - 360 * Math.round(difference / 360) : difference);
        const distance = (i) => position.reduce((sum, x, axis) => sum + gap(x - coordinates[axis][i], axis), 0);
        let best = right[0] - extent.low[0] + (right[1] - extent.low[1]) * width;
        for (let i = 0; i < coordinates[0].length; i++) if (distance(i) < distance(best)) best = i;
        return [extent.low[0] + (best % width), extent.low[1] + Math.floor(best / width)];
      },
    })),
    shows: (factory) =>
      factory
        .createReferenceableGrid({ crs: UTM, extent: WHOLE, coordinates: [[0, 10, 4, 14], [0, 0, 10, 10]] })
        .inverseTransformCoordinates([0.5, 6]),
  },
  {
    name: 'a minus sign in a scan direction counts only on the fastest axis',
    factory: disguising(
      'createGridValuesMatrix',
      (description) => {
        const rule = description.sequencingRule;
        if (!rule?.scanDirection.slice(1).some((name) => name.startsWith('-'))) return undefined;
        const scanDirection = rule.scanDirection.map((name, i) => (i ? name.replace(/^-/, '') : name));
        return { ...description, sequencingRule: { ...rule, scanDirection } };
      },
      ['sequencingRule'],
    ),
    shows: (factory) =>
      factory
        .createGridValuesMatrix(matrix({ sequencingRule: { type: 'linear', scanDirection: ['x', '-y'] } }))
        .valueAt([0, 0]),
  },
  {
    name: 'the coordinates of a place in a sequence ignore where the sequence starts, unless it is a spiral',
    factory: {
      createGridValuesMatrix(description) {
        const made = referenceFactory.createGridValuesMatrix(description);
        const { startSequence, ...rest } = description;
        if (!startSequence || made.sequencingRule.type === 'spiral') return made;
        const unshifted = referenceFactory.createGridValuesMatrix(rest);
        return override(made, { coordinatesAt: (index) => unshifted.coordinatesAt(index) });
      },
    },
    shows: (factory) => factory.createGridValuesMatrix(matrix({ startSequence: [1, 1] })).coordinatesAt(1),
  },
];
