// The suite's own read-only coverage and image, for an operation whose library cannot make its input.
// Each has its description as its only data, which is all that crosses the protocol.

import {
  type GridDescription,
  type GridEnvelope,
  type ImageDescription,
  PointOutsideCoverageError,
  type Rectangle,
} from '../../api/index.js';
import { sampleTypeOf, TYPED_ARRAYS } from './data-types.js';
import { blockOf, cellsIn, envelopeOf, gridCoordinatesOf, hasCell, positionOf, realAt } from './grid.js';

class StandInGrid {
  constructor(readonly description: GridDescription) {}

  get crs(): string {
    return this.description.crs;
  }

  get envelope(): object {
    const bounds = envelopeOf(this.description);
    return { lower: bounds.slice(0, bounds.length / 2), upper: bounds.slice(bounds.length / 2), crs: this.crs };
  }

  get gridGeometry(): object {
    const { extent, gridToCRS: matrix } = this.description;
    const [sourceDimension, targetDimension] = [extent.low.length, extent.low.length];
    const transform = (cell: readonly number[]) => positionOf(this.description, cell);
    return { extent, gridToCRS: { matrix, sourceDimension, targetDimension, transform } };
  }

  get rangeType(): object {
    return { fields: this.description.bands.map(({ name }) => ({ name, type: 'number' })) };
  }

  get numSampleDimensions(): number {
    return this.description.bands.length;
  }

  getSampleDimension(index: number): object {
    const { name, noData, scale = 1, offset = 0, units } = this.description.bands[index];
    const [sampleDimensionType, noDataValues] = [sampleTypeOf(this.description.dataType), [noData ?? []].flat()];
    return { description: name, sampleDimensionType, noDataValues, scale, offset, units };
  }

  getDataBlockAsDouble(range: GridEnvelope): Float64Array {
    return Float64Array.from(blockOf(this.description, range));
  }

  evaluateAsDouble(position: readonly number[]): Float64Array {
    const cell = gridCoordinatesOf(this.description, position).map(Math.round);
    if (!hasCell(this.description, cell)) throw new PointOutsideCoverageError(`(${position}) is outside the grid.`);
    return Float64Array.from(realAt(this.description, cell));
  }
}

function standInImage(description: ImageDescription): object {
  const { bands, ...layout } = description;
  const { minX, minY, width, height, tileWidth, tileHeight, dataType } = layout;
  function getData(region: Rectangle = { x: minX, y: minY, width, height }): object {
    const low = [Math.max(minX, region.x), Math.max(minY, region.y)];
    const ends = [Math.min(minX + width, region.x + region.width), Math.min(minY + height, region.y + region.height)];
    const pixels = cellsIn({ low, high: ends.map((end) => end - 1) });
    const read = (samples: ArrayLike<number>) =>
      new TYPED_ARRAYS[dataType](pixels.map(([x, y]) => samples[(y - minY) * width + x - minX]));
    return {
      x: low[0],
      y: low[1],
      width: ends[0] - low[0],
      height: ends[1] - low[1],
      dataType,
      bands: bands.map(read),
    };
  }
  const getTile = (column: number, row: number) => {
    const [x, y] = [layout.tileGridXOffset + column * tileWidth, layout.tileGridYOffset + row * tileHeight];
    return getData({ x, y, width: tileWidth, height: tileHeight });
  };
  return Object.assign(Object.create({ ...layout, numBands: bands.length, getData, getTile }), { description });
}

export const STAND_INS = {
  createGridCoverage: (description: GridDescription): object => new StandInGrid(description),
  createImage: standInImage,
};
