import type { GridEnvelope } from '../../api/index.js';
import type { Implementation } from '../implementation.js';

/** geotiff.js reads samples and bounds, and leaves evaluation to its caller. The adapter translates calls and repairs nothing. */
export function geotiffAdapter(
  library: Pick<typeof import('geotiff'), 'fromArrayBuffer'>,
  version: string,
): Implementation {
  return {
    name: 'geotiff.js',
    version,
    supports: { scaling: false, features: ['bits'] },
    factory: {
      async readGeoTiff(bytes) {
        const image = await (await library.fromArrayBuffer(bytes.slice().buffer)).getImage();
        return {
          get envelope() {
            const [west, south, east, north] = image.getBoundingBox();
            return { lower: [west, south], upper: [east, north] };
          },
          numSampleDimensions: image.getSamplesPerPixel(),
          getDataBlockAsDouble: ({ low, high }: GridEnvelope) =>
            image.readRasters({ window: [low[0], low[1], high[0] + 1, high[1] + 1], interleave: true }),
        };
      },
    },
  };
}
