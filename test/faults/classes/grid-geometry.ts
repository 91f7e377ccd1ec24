import { positionOf, sizesOf } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { misreading, onGrid, orElse, patch, patching, withMatrix } from '../patch.js';

const { fault, convention } = faultsOf('grid-geometry');
const GRID = 'createGridCoverage';
const geometry = (changes) =>
  onGrid(({ gridGeometry }, grid) => ({ gridGeometry: patch(gridGeometry, changes(gridGeometry, grid)) }));
const transform = (changes) =>
  geometry(({ gridToCRS }, grid) => ({ gridToCRS: patch(gridToCRS, changes(gridToCRS, grid)) }));
const [GENERAL, PLANAR] = ['createGridGeometry', 'createGridGeometry2D'];

export const gridGeometryFaults = [
  fault(
    'the matrix is rounded to six decimals',
    'cell-centre',
    withMatrix((value) => Number(value.toFixed(6))),
  ),

  fault(
    'the high end of the extent is excluded',
    'extent',
    geometry(({ extent }) => ({ extent: { low: extent.low, high: extent.high.map((value) => value + 1) } })),
  ),
  fault(
    'the extent is renumbered from 0 and the transform is not',
    'extent agrees-with-envelope',
    geometry((_, grid) => ({
      extent: { low: grid.extent.low.map(() => 0), high: sizesOf(grid).map((size) => size - 1) },
    })),
  ),
  fault(
    'gridToCRS leads to corners',
    'cell-centre flipped three-dimensions',
    geometry((own) => ({ gridToCRS: own.getGridToCRS('corner') })),
  ),
  fault(
    'gridToCRS is always easting first',
    'latitude-first',
    transform((own, { crs }) => ({
      transform: (cell) => (crs === 'EPSG:4326' ? own.transform(cell).reverse() : own.transform(cell)),
    })),
  ),
  fault(
    'gridToCRS drops fractions',
    'fractions',
    transform((own) => ({ transform: (cell) => own.transform(cell.map(Math.floor)) })),
  ),
  fault(
    'the inverse gives whole cells',
    'inverse',
    transform((own) => ({
      inverse: () => ({ transform: (position) => own.inverse().transform(position).map(Math.round) }),
    })),
  ),
  fault(
    'the inverse divides by the diagonal alone',
    'inverse',
    transform((_, { gridToCRS: m }) => ({
      inverse: () => ({
        transform: (position) => position.map((value, axis) => (value - m[axis].at(-1)) / m[axis][axis]),
      }),
    })),
  ),
  fault(
    'the matrix is given by columns',
    'transform-shape',
    transform(({ matrix }) => ({ matrix: matrix.map((row, i) => row.map((_, j) => matrix[j][i])) })),
  ),
  fault(
    'transformMany overwrites x before it works out y',
    'transform-shape',
    transform((own, grid) => ({
      transformMany: (cells) =>
        own
          .transformMany(cells)
          .map((value, i, all) =>
            own.sourceDimension === 2 && i % 2 ? positionOf(grid, [all[i - 1], cells[i]])[1] : value,
          ),
    })),
  ),
  convention(
    'every system lists east first',
    'axis-order',
    onGrid(({ crs }) => ({ crs: { ...crs, axes: [{ direction: 'east' }, { direction: 'north' }] } })),
  ),
  convention('a singular matrix is taken for the identity', 'impossible-grids', {
    createGridCoverage: (grid) =>
      orElse(() => referenceFactory[GRID](grid)) ??
      referenceFactory[GRID]({
        ...grid,
        gridToCRS: grid.gridToCRS.map((row, i) => row.map((_, j) => Number(i === j))),
      }),
  }),
  convention(
    'every transform is taken to give centres',
    'anchors',
    misreading(GENERAL, () => ({ anchor: 'centre' })),
  ),
  convention(
    'latitude first is not swapped',
    'from-envelope',
    misreading(GENERAL, () => ({ swapXY: false })),
  ),
  convention(
    'reverse is ignored',
    'swap-and-reverse',
    misreading(GENERAL, () => ({ reverse: undefined })),
  ),
  convention(
    'an envelope is kept as it was given',
    'extent-from-envelope',
    patching(GENERAL, (_, { envelope }) => (envelope ? { envelope } : {})),
  ),
  convention(
    'isDefined asks for any of its parts',
    'absent-parts',
    patching(GENERAL, (own) => ({ isDefined: (...parts) => parts.some((part) => own.isDefined(part)) })),
  ),
  convention(
    'an anchor has a default',
    'impossible-parts',
    misreading(GENERAL, ({ anchor = 'corner' }) => ({ anchor })),
  ),
  convention(
    'only a diagonal matrix is axis-aligned',
    'axis-aligned',
    patching(GENERAL, (_, { gridToCRS }) => ({ isAxisAligned: gridToCRS[0][1] === 0 && gridToCRS[1][0] === 0 })),
  ),
  convention(
    'a sub-grid outside is the whole',
    'sub-grid',
    patching(GENERAL, (own) => ({ subGrid: (area) => orElse(() => own.subGrid(area), own) })),
  ),
  convention(
    'upper is towards higher rows',
    'orientations',
    patching(PLANAR, (own) => ({
      getGridToCRS2D: (orientation) => own.getGridToCRS2D(orientation.replace('upper', 'lower')),
    })),
  ),
  convention(
    "the image's axes are always the first two",
    'image-axes',
    patching(PLANAR, () => ({ gridDimensionX: 0, gridDimensionY: 1 })),
  ),
  convention(
    'columns always follow the first axis',
    'axis-dimensions',
    patching(PLANAR, () => ({ axisDimensionX: 0, axisDimensionY: 1 })),
  ),
];
