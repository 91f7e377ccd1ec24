import { gridCoordinatesOf, indexIn, realAt, sizesOf } from '../../../../conformance/model/grid.js';
import { referenceFactory } from '../../../../impl/index.js';
import { faultsOf } from '../../fault.js';
import { cached, evaluating, evaluation, indexing, numbersIn, onGrid, withMatrix } from '../../patch.js';

const { fault, convention } = faultsOf('grid-evaluate');
const GRID = 'createGridCoverage';

const byIndex = (index) =>
  indexing((offsets, grid) =>
    offsets.map((value, axis) => {
      const wrong = index(value, sizesOf(grid)[axis], axis);
      return wrong === Math.floor(value) ? value : wrong + 0.5;
    }),
  );
/** Grids that find the right cell, and then look for its samples at another index. */
const addressing = (address) =>
  evaluating(GRID, (position, coverage, grid) => {
    if (!numbersIn(coverage, position) || !Array.isArray(position)) return numbersIn(coverage, position);
    const cell = gridCoordinatesOf(grid, position).map(Math.round);
    const index = address(
      cell.map((value, axis) => value - grid.extent.low[axis]),
      sizesOf(grid),
      grid,
    );
    return index === indexIn(grid, cell)
      ? numbersIn(coverage, position)
      : grid.bands.map(({ values }) => values[index] ?? 0);
  });
const rowMajor = ([x, y, z = 0], [width, height]) => x + width * (y + height * z);
const sharedTiles = new Map();

export const gridEvaluateCellFaults = [
  fault(
    'index 0 is taken for nothing',
    'cell-value north-up',
    byIndex((value) => Math.floor(value) || Number.NaN),
  ),
  fault('indices are cut towards zero', 'outside', byIndex(Math.trunc)),
  fault('indices are rounded, which shifts by half a cell', 'cell-value', byIndex(Math.round)),
  fault(
    'indices are clamped to the grid',
    'outside beside-cells',
    byIndex((value, size) => Math.max(0, Math.min(size - 1, Math.floor(value)))),
  ),
  fault(
    'the bounds check lets the index after the last through',
    'outside',
    byIndex((value, size) => Math.floor(value) - Number(Math.floor(value) === size)),
  ),
  fault(
    'the bounds check leaves the last row out',
    'north-up',
    byIndex((value, size, axis) => (axis === 1 && value >= size - 1 ? -1 : Math.floor(value))),
  ),
  fault(
    'a NaN index becomes 0',
    'not-a-position',
    byIndex((value) => Math.floor(value) | 0),
  ),
  fault(
    'a hundredth of a cell is added against rounding',
    'cell-value',
    byIndex((value) => Math.floor(value + 0.01)),
  ),
  fault(
    'a negative index counts from the end',
    'outside',
    byIndex((value, size) => Math.floor(value < 0 ? value + size : value)),
  ),
  fault(
    'the third coordinate is ignored',
    'three-dimensions',
    byIndex((value, _, axis) => (axis === 2 ? 0 : Math.floor(value))),
  ),
  fault(
    'the third coordinate is clamped',
    'outside',
    byIndex((value, size, axis) => Math.floor(axis === 2 ? Math.max(0, Math.min(size - 1, value)) : value)),
  ),
  fault(
    'edges belong to neither cell',
    'shared-edge',
    byIndex((value) => (Number.isInteger(value) ? -1 : Math.floor(value))),
  ),
  fault(
    'a column is kept in a byte',
    'large',
    byIndex((value, size) => (value < size && value > 0 ? value & 255 : Math.floor(value))),
  ),
  fault(
    'the cell size is the span over one cell fewer',
    'cell-value',
    byIndex((value, size) => Math.floor(value < 0 || value >= size ? value : (value * (size - 1)) / size + 0.5)),
  ),
  convention(
    'cells include their high edges',
    'half-open-cells',
    indexing((offsets) => offsets.map((value) => (Number.isInteger(value) ? value - 0.001 : value))),
  ),
  convention(
    'the far edge of the grid is in the last cell',
    'half-open-cells',
    indexing((offsets, grid) => offsets.map((value, axis) => (value === sizesOf(grid)[axis] ? value - 0.001 : value))),
  ),
  fault(
    'a column past the end runs on into the next row',
    'outside',
    indexing(([x, y, ...rest], grid) =>
      x >= sizesOf(grid)[0] ? [x - sizesOf(grid)[0], y + 1, ...rest] : [x, y, ...rest],
    ),
  ),
  fault(
    'rows are always taken to run south',
    'flipped',
    indexing((offsets, grid) => (grid.gridToCRS[1][1] > 0 ? offsets.with(1, sizesOf(grid)[1] - offsets[1]) : offsets)),
  ),
  fault(
    'columns are always taken to run east',
    'flipped',
    indexing((offsets, grid) => (grid.gridToCRS[0][0] < 0 ? offsets.with(0, sizesOf(grid)[0] - offsets[0]) : offsets)),
  ),
  fault(
    'the lowest grid coordinates are taken for 0',
    'cell-value',
    indexing((offsets, grid) => offsets.map((value, axis) => value + grid.extent.low[axis])),
  ),
  fault(
    'cells are taken for square',
    'north-up',
    indexing((offsets, { gridToCRS: m }) => offsets.with(1, offsets[1] * (Math.abs(m[1][1] / m[0][0]) || 1))),
  ),
  fault(
    'rotation is dropped',
    'rotated grid-geometry/rotated',
    withMatrix((value, i, j, grid) => (i + j === 1 && grid.gridToCRS[0][0] && grid.gridToCRS[1][1] ? 0 : value)),
  ),
  fault(
    'the two rotation terms are swapped',
    'rotated',
    withMatrix((value, i, j, grid) => (i + j === 1 ? grid.gridToCRS[j][i] : value)),
  ),
  fault(
    'only the first rotation term is looked at',
    'rotated',
    withMatrix((value, i, j, grid) => (i === 1 && j === 0 && grid.gridToCRS[0][1] === 0 ? 0 : value)),
  ),
  fault('the matrix is kept in single precision', 'cell-value grid-geometry/cell-centre', withMatrix(Math.fround)),
  fault(
    'positions pass through single precision',
    'cell-value',
    evaluating(GRID, (position, coverage) => numbersIn(coverage, position.map?.(Math.fround) ?? position)),
  ),
  fault(
    'a coordinate of 0 is taken for an absent one',
    'zero-coordinate',
    evaluating(GRID, (position, coverage) => (position.includes?.(0) ? undefined : numbersIn(coverage, position))),
  ),
  fault(
    'the stride of a row is the height',
    'cell-value',
    addressing(([x, y, z = 0], [width, height]) => x + height * y + width * height * z),
  ),
  fault(
    'the stride of a plane is the width squared',
    'three-dimensions',
    addressing(([x, y, z = 0], [width]) => x + width * (y + width * z)),
  ),
  fault(
    'an index is kept in 16 bits',
    'large',
    addressing((cell, sizes) => rowMajor(cell, sizes) & 0xffff),
  ),
  fault(
    'a ragged tile is read with the width of a whole one',
    'cell-value',
    addressing(([x, y, z], sizes, { tileSize: [w, h] = [1, 1] }) => {
      const [left, top] = [x - (x % w), y - (y % h)];
      const [width, inTile] = [Math.min(w, sizes[0] - left), (y - top) * w + x - left];
      return rowMajor([left + (inTile % width), top + Math.floor(inTile / width), z], sizes);
    }),
  ),
  fault(
    'tiles of 256 cells are counted by rounding down',
    'large',
    addressing((cell, sizes) =>
      sizes[0] > 256 && cell[0] >= sizes[0] - (sizes[0] % 256) ? -1 : rowMajor(cell, sizes),
    ),
  ),
  fault(
    'EPSG:4326 is taken for longitude first',
    'latitude-first',
    evaluating(GRID, (position, coverage, { crs }) =>
      numbersIn(coverage, crs === 'EPSG:4326' && Array.isArray(position) ? position.toReversed() : position),
    ),
  ),
  fault(
    "a position's own system is ignored",
    'other-system-not-ignored',
    evaluating(GRID, (position, coverage) => numbersIn(coverage, position.coordinates ?? position)),
  ),
  convention(
    'positions in another system are refused',
    'other-system',
    evaluating(GRID, (position, coverage, { crs }) =>
      (position.crs ?? crs) === crs ? numbersIn(coverage, position) : undefined,
    ),
  ),
  convention(
    'longitude does not wrap',
    'longitude-wraps',
    evaluating(GRID, (position, coverage) =>
      position.some?.((value, axis) => Math.abs(value - coverage.envelope.lower[axis]) > 300) &&
      coverage.crs.kind === 'geographic'
        ? undefined
        : numbersIn(coverage, position),
    ),
  ),
  fault(
    'longitude is brought into ±180° and the grid is not',
    'past-the-antimeridian',
    evaluating(GRID, (position, coverage, { crs }) =>
      crs === 'OGC:CRS84' && position[0] > 180 ? undefined : numbersIn(coverage, position),
    ),
  ),
  fault(
    'eastings wrap as longitudes do',
    'no-wrap-in-metres',
    evaluating(
      GRID,
      (position, coverage) =>
        numbersIn(coverage, position) ?? numbersIn(coverage, position.with?.(0, position[0] - 360) ?? position),
    ),
  ),
  fault(
    'outside gives zeros',
    'outside',
    evaluating(GRID, (position, coverage, { bands }) => numbersIn(coverage, position) ?? bands.map(() => 0)),
  ),
  fault(
    'evaluateAsInteger gives zeros outside',
    'typed-outside',
    onGrid((coverage, { bands }) => ({
      evaluateAsInteger: (position, ...rest) =>
        numbersIn(coverage, position) ? coverage.evaluateAsInteger(position, ...rest) : new Int32Array(bands.length),
    })),
  ),
  convention(
    'outside gives no records',
    'outside-error',
    onGrid((coverage) => ({
      evaluate: (position, fields) => (numbersIn(coverage, position) ? coverage.evaluate(position, fields) : []),
    })),
  ),
  convention(
    'beside a rotated grid, evaluate gives a record of missing values',
    'no-records-beside-cells',
    evaluating(GRID, (position, coverage) => numbersIn(coverage, position)),
  ),
  convention(
    'an edge goes where rounding takes it',
    'edges-after-rounding',
    indexing((offsets) =>
      offsets.map((value) => (value < Math.round(value) && value > Math.round(value) - 1e-6 ? value - 0.001 : value)),
    ),
  ),
  fault(
    'evaluateMany scales every band as the first',
    'many-agrees',
    onGrid((_, grid) => ({
      evaluateMany: (...args) =>
        referenceFactory[GRID]({
          ...grid,
          bands: grid.bands.map((band) => ({ ...band, scale: grid.bands[0].scale })),
        }).evaluateMany(...args),
    })),
  ),
  convention(
    'surplus coordinates are ignored',
    'wrong-dimension',
    evaluating(GRID, (position, coverage, { extent }) =>
      numbersIn(coverage, position.slice?.(0, extent.low.length) ?? position),
    ),
  ),
  fault(
    'the last cell is remembered by its column alone',
    'any-order',
    onGrid((coverage, grid) =>
      evaluation(
        coverage,
        cached(
          (position) => numbersIn(coverage, position),
          (position) => Math.round(gridCoordinatesOf(grid, position)[0]),
        ),
      ),
    ),
  ),
  fault(
    'cells are cached under their indices run together',
    'every-cell',
    onGrid((coverage, grid) =>
      evaluation(
        coverage,
        cached(
          (position) => numbersIn(coverage, position),
          (position) => gridCoordinatesOf(grid, position).map(Math.round).join(''),
        ),
      ),
    ),
  ),
  fault(
    'coverages on the same grid share a cache',
    'any-order',
    onGrid((coverage, grid) =>
      evaluation(
        coverage,
        cached(
          (position) => numbersIn(coverage, position),
          (position) =>
            JSON.stringify([
              position,
              grid.extent,
              grid.gridToCRS,
              grid.dataType,
              grid.bands.length,
              grid.bands[0].values[0] >> 3,
            ]),
          sharedTiles,
        ),
      ),
    ),
  ),
  fault(
    'outside repeats the last answer',
    'any-order',
    onGrid((coverage) => {
      const last = {};
      return evaluation(coverage, (position) => {
        last.values = numbersIn(coverage, position) ?? last.values;
        return last.values;
      });
    }),
  ),
  fault(
    "evaluate turns the caller's position into grid coordinates in place",
    'arguments-are-kept',
    onGrid((coverage, grid) =>
      evaluation(coverage, (position) => {
        const values = numbersIn(coverage, position);
        if (Array.isArray(position)) Object.assign(position, gridCoordinatesOf(grid, position));
        return values;
      }),
    ),
  ),
  fault(
    "evaluateMany works in the caller's coordinates",
    'arguments-are-kept',
    onGrid((coverage) => ({
      evaluateMany(coordinates, destination) {
        const values = coverage.evaluateMany(coordinates, destination);
        coordinates.fill(0);
        return values;
      },
    })),
  ),
  fault(
    'evaluateMany gives band after band',
    'many',
    onGrid((coverage, { bands }) => ({
      evaluateMany(coordinates) {
        const values = coverage.evaluateMany(coordinates);
        return Float64Array.from(bands.flatMap((_, band) => [...values.filter((_, i) => i % bands.length === band)]));
      },
    })),
  ),
  fault(
    'evaluateMany leaves 0 outside',
    'many',
    onGrid((coverage) => ({
      evaluateMany: (coordinates) => coverage.evaluateMany(coordinates).map((value) => value || 0),
    })),
  ),
  fault(
    'evaluateMany leaves a destination as it was outside',
    'many-destination',
    onGrid((coverage) => ({
      evaluateMany(coordinates, destination) {
        const values = coverage.evaluateMany(coordinates);
        for (const [i, value] of values.entries()) if (destination && !Number.isNaN(value)) destination[i] = value;
        return destination ?? values;
      },
    })),
  ),
  fault(
    'evaluateMany drops its last, partial batch of 64',
    'every-cell',
    onGrid((coverage, { bands, extent }) => ({
      evaluateMany(coordinates) {
        const count = coordinates.length / extent.low.length;
        return coverage.evaluateMany(coordinates).fill(0, (count > 64 ? count - (count % 64) : count) * bands.length);
      },
    })),
  ),
  fault(
    'evaluateMany reads a view from the start of its buffer',
    'many-destination',
    onGrid((coverage) => ({
      evaluateMany: (coordinates, destination) =>
        coverage.evaluateMany(new Float64Array(coordinates.buffer, 0, coordinates.length), destination),
    })),
  ),
  fault(
    'a grid one cell thick in its second axis is read as an image of the first two',
    'three-dimensions',
    evaluating(GRID, (position, coverage, grid) => {
      const values = numbersIn(coverage, position);
      return values && sizesOf(grid)[1] === 1 && sizesOf(grid)[2] > 1
        ? realAt(grid, gridCoordinatesOf(grid, position).map(Math.round).with(2, grid.extent.low[2]))
        : values;
    }),
  ),
  fault(
    'each batch of a bulk call is written at its position, not at that times the bands',
    'many-in-bulk',
    onGrid((coverage, { bands, extent }) => ({
      evaluateMany(coordinates) {
        const values = coverage.evaluateMany(coordinates);
        return coordinates.length / extent.low.length > 1000 ? values.copyWithin(1000, 1000 * bands.length) : values;
      },
    })),
  ),
];
