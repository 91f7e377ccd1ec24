import { cellsIn, distanceBetween, gridCoordinatesOf, positionOf } from '../../../conformance/model/grid.js';
import { boxRing } from '../../../conformance/model/plane.js';
import { faultsOf } from '../fault.js';
import { orElse, patch, patching, withBands } from '../patch.js';

const { fault, convention } = faultsOf('discrete-grid-point');
const POINTS = 'createDiscreteGridPointCoverage';
const onPoint = (changes) =>
  patching(POINTS, (coverage, grid) => ({
    point: (cell) => ({
      ...coverage.point(cell),
      geometry: patch(coverage.point(cell).geometry, changes(coverage.point(cell).geometry, grid)),
    }),
  }));
const onRectified = (changes) => patching('createRectifiedGrid', changes);

export const discreteGridPointFaults = [
  fault(
    'point counts from 0 on every grid',
    'point',
    patching(POINTS, (coverage, { extent }) => ({
      point: (cell) =>
        orElse(() => coverage.point(cell.map((value, axis) => value + extent.low[axis]))) ?? coverage.point(extent.low),
    })),
  ),
  fault(
    'point checks the high side alone',
    'point',
    patching(POINTS, (coverage, { extent }) => ({
      point: (cell) => coverage.point(cell.map((value, axis) => Math.max(extent.low[axis], value))),
    })),
  ),
  fault(
    'locate is find',
    'locate',
    patching(POINTS, (coverage) => ({ locate: (position) => coverage.find(position) })),
  ),
  convention(
    'a grid point has a value only at its own position',
    'evaluate',
    patching(POINTS, (coverage, grid) => ({
      evaluate: (position) =>
        gridCoordinatesOf(grid, position).every((value) => Math.abs(value - Math.round(value)) < 1e-3)
          ? coverage.evaluate(position)
          : [],
    })),
  ),
  fault(
    'the values matrix is numbered from 0',
    'value-assignment',
    patching(POINTS, ({ valueAssignment }, { extent }) => ({
      valueAssignment: patch(valueAssignment, {
        extent: { low: [0, 0], high: extent.high.map((value, axis) => value - extent.low[axis]) },
      }),
    })),
  ),
  fault(
    'the records of the matrix run against its rule',
    'value-assignment',
    patching(POINTS, ({ valueAssignment }) => ({
      valueAssignment: patch(valueAssignment, { values: [...valueAssignment.values].reverse() }),
    })),
  ),
  fault(
    'a footprint starts at its grid point',
    'ground',
    onPoint((point, grid) => ({
      footPrints: [
        {
          center: point,
          geometry: {
            type: 'Polygon',
            coordinates: [boxRing(...point.gridCoordinates, 1, 1).map((corner) => positionOf(grid, corner))],
          },
        },
      ],
    })),
  ),
  fault(
    'a grid lists only its first row of cells',
    'grid-structure',
    onRectified((grid, { extent }) => ({
      cells: [...grid.cells].filter(({ corners }) => corners[0].gridCoordinates[1] === extent.low[1]),
    })),
  ),
  fault(
    'the origin is the lowest grid point',
    'rectified-grid',
    onRectified((grid, { extent }) => ({ origin: grid.transformCoordinates(extent.low) })),
  ),
  fault(
    'offset vectors are the rows of the matrix',
    'rectified-grid',
    onRectified((_, { gridToCRS }) => ({ offsetVectors: gridToCRS.slice(0, -1).map((row) => row.slice(0, -1)) })),
  ),
  fault(
    'a position leads to the grid point below it',
    'rectified-grid',
    onRectified((_, grid) => ({
      inverseTransformCoordinates: (position) =>
        gridCoordinatesOf(grid, position).map((value) => Math.floor(value + 1e-3)),
    })),
  ),
  fault(
    'a curvilinear grid is searched one axis at a time',
    'curvilinear-grid',
    patching('createReferenceableGrid', (grid, { extent }) => ({
      inverseTransformCoordinates(position) {
        const best = (cells) =>
          cells.reduce((a, b) =>
            distanceBetween(grid.transformCoordinates(b).coordinates, position) <
            distanceBetween(grid.transformCoordinates(a).coordinates, position)
              ? b
              : a,
          );
        const [x] = best(cellsIn(extent).filter(([, y]) => y === extent.low[1]));
        return best(cellsIn(extent).filter(([column]) => column === x));
      },
    })),
  ),
  convention(
    'point rounds its coordinates',
    'point-between',
    patching(POINTS, (coverage) => ({ point: (cell) => coverage.point(cell.map(Math.round)) })),
  ),
  convention(
    'no-data is a value like any other',
    'real-values',
    withBands(() => ({ noData: undefined }), 'createDiscreteGridPointCoverage'),
  ),
  convention(
    'the points of a rectified grid are listed backwards',
    'rectified-details',
    patching('createRectifiedGrid', (own) => ({ intersections: [...own.intersections].reverse() })),
  ),
];
