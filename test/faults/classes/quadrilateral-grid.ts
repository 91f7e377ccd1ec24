import { gridCoordinatesOf, realAt } from '../../../conformance/model/grid.js';
import { referenceFactory } from '../../../impl/index.js';
import { faultsOf } from '../fault.js';
import { evaluating, numbersIn, patch, patching, withBands, withMethod } from '../patch.js';

const { fault, convention } = faultsOf('quadrilateral-grid');
const QUAD = 'createContinuousQuadrilateralGridCoverage';
const HEX = 'createHexagonalGridCoverage';
/** Quadrilateral grids that give `blend(corner, u, v)` in a cell, where `corner(i, j)` is a value near its low corner. */
const blending = (method, blend) =>
  evaluating(QUAD, (position, coverage, grid) => {
    const right = numbersIn(coverage, position);
    if (grid.interpolation !== method) return right;
    const at = gridCoordinatesOf(grid, position);
    const [x, y] = at.map((value, axis) =>
      Math.max(grid.extent.low[axis], Math.min(grid.extent.high[axis] - 1, Math.floor(value))),
    );
    return right?.map((_, band) =>
      blend((i, j) => realAt(grid, [x + i, y + j])[band], at[0] - x, at[1] - y, [
        x - grid.extent.low[0],
        y - grid.extent.low[1],
      ]),
    );
  });
const bilinear = (corner, u, v) =>
  (1 - v) * ((1 - u) * corner(0, 0) + u * corner(1, 0)) + v * ((1 - u) * corner(0, 1) + u * corner(1, 1));

export const quadrilateralGridFaults = [
  fault(
    'nearest neighbour takes the lowest corner',
    'nearest',
    blending('nearest-neighbour', (corner) => corner(0, 0)),
  ),
  fault(
    'bilinear is two flat triangles',
    'bilinear',
    blending('bilinear', (corner, u, v) =>
      u > v
        ? (1 - u) * corner(0, 0) + (u - v) * corner(1, 0) + v * corner(1, 1)
        : (1 - v) * corner(0, 0) + (v - u) * corner(0, 1) + u * corner(1, 1),
    ),
  ),
  fault(
    'the cell is found by rounding, and extrapolated from',
    'own-cell',
    blending('bilinear', (corner, u, v) =>
      u > 0.5 && !Number.isNaN(corner(2, 0)) ? bilinear((i, j) => corner(i + 1, j), u - 1, v) : bilinear(corner, u, v),
    ),
  ),
  fault(
    'bilinear weights come from a table of sixteen steps',
    'continuous',
    blending('bilinear', (corner, u, v) => bilinear(corner, Math.floor(u * 16) / 16, v)),
  ),
  fault('biquadratic is bilinear', 'biquadratic', withMethod(QUAD, 'biquadratic', 'bilinear')),
  fault('bicubic is bilinear', 'bicubic', withMethod(QUAD, 'bicubic', 'bilinear')),
  convention('bicubic is biquadratic', 'bicubic-exact', withMethod(QUAD, 'bicubic', 'biquadratic')),
  fault(
    'the last line of grid points is outside',
    'border',
    evaluating(QUAD, (position, coverage, grid) =>
      gridCoordinatesOf(grid, position).some((value, axis) => value >= grid.extent.high[axis])
        ? undefined
        : numbersIn(coverage, position),
    ),
  ),
  convention(
    'values reach half a cell beyond the grid points',
    'beyond-points',
    evaluating(QUAD, (position, coverage, grid) =>
      numbersIn(
        coverage.locate(position).length > 0
          ? coverage
          : referenceFactory.createGridCoverage({ ...grid, interpolation: undefined }),
        position,
      ),
    ),
  ),
  convention('a missing corner makes the whole cell missing', 'missing-values', blending('bilinear', bilinear)),
  convention(
    'scale and offset are left to the caller',
    'real-values',
    withBands(() => ({ scale: 1, offset: 0 }), QUAD),
  ),
  fault(
    'the source has the extent of the cells',
    'source hexagonal/source',
    patching([QUAD, HEX], ({ source }, { extent }) => ({
      source: patch(source, { extent: { low: extent.low, high: extent.high.map((value) => value - 1) } }),
    })),
  ),
];
