import type { GridDescription } from '../../../api/index.js';
import { cellCount, extentSizes, indexOfCell } from '../../grid/grid-extent.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { MemoryImage } from '../../image/memory-image.js';
import { toSampleArray } from '../../image/sample-array.js';
import { createSampleDimensions } from '../values/sample-dimension.js';
import { AbstractGridCoverage } from './abstract-grid-coverage.js';
import { SamplePlane } from './sample-plane.js';

/** A grid coverage of three or more dimensions: one image for each combination of the later coordinates. */
export class GridCube extends AbstractGridCoverage {
  constructor(geometry: GridGeometry, description: GridDescription) {
    const {
      extent: { low, high },
    } = geometry;
    const { dataType, bands, tileSize, editable: writable } = description;
    const [width, height] = extentSizes(geometry.extent);
    const later = { low: low.slice(2), high: high.slice(2) };
    const dimensions = createSampleDimensions(bands, { dataType, numBands: bands.length });
    const arrays = bands.map(({ name, values }) => toSampleArray(values, dataType, `Band "${name}"`));
    const planes = Array.from({ length: cellCount(later) }, (_, i) => {
      const slices = arrays.map((samples) => samples.subarray(i * width * height, (i + 1) * width * height));
      return new SamplePlane(
        new MemoryImage({
          minX: low[0],
          minY: low[1],
          width,
          height,
          tileWidth: tileSize?.[0],
          tileHeight: tileSize?.[1],
          bands: slices,
          writable,
        }),
        dimensions,
      );
    });
    super(geometry, { axes: [0, 1], planeAt: (cell) => planes[indexOfCell(later, cell.slice(2))] }, description);
  }

  get overviews(): readonly AbstractGridCoverage[] {
    return [];
  }
}
