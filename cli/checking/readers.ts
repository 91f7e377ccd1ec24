// What the suite needs from the reference implementation in order to check a server.

import type { Readers } from '../../conformance/service/readers.js';
import { openGeoTiff } from '../../impl/formats/geotiff/open.js';
import { eastingFirst } from '../../impl/referencing/axes.js';
import { findTransform } from '../../impl/referencing/find-transform.js';
import { parseCRS } from '../../impl/referencing/parse-crs.js';

export const READERS: Readers = {
  async readGeoTiff(bytes, mostValues) {
    const source = await openGeoTiff(bytes, { name: 'The GeoTIFF' });
    try {
      const { gridGeometry, crs, sampleDimensions } = source;
      const { width, height } = gridGeometry.extent2D;
      if (width * height * sampleDimensions.length > mostValues)
        throw new Error(`It has ${width}×${height} cells in ${sampleDimensions.length} band(s), far too many.`);
      return {
        system: crs.kind === 'engineering' ? undefined : (crs.variantOf ?? crs.id ?? crs.wkt ?? crs.definition),
        gridToCRS: gridGeometry.getGridToCRS2D('centre').matrix,
        size: [width, height],
        bands: (await source.read()).realValues().bands,
      };
    } finally {
      await source.close();
    }
  },
  transform(from, to) {
    const transform = findTransform(eastingFirst(parseCRS(from)), eastingFirst(parseCRS(to)));
    return (position) => {
      const [x, y] = transform.transformMany(Float64Array.from(position));
      return [x, y];
    };
  },
};
