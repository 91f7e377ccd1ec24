import type { Implementation } from '../implementation.js';

/** What the adapter uses of geoblaze. */
export interface Geoblaze {
  parse(
    bytes: ArrayBuffer,
  ): Promise<{ xmin: number; ymin: number; xmax: number; ymax: number; numberOfRasters: number }>;
  identify(georaster: unknown, position: unknown): number[] | null;
}

/** geoblaze reads north-up GeoTIFFs and gives their stored samples. The adapter translates calls and repairs nothing. */
export function geoblazeAdapter(geoblaze: Geoblaze, version: string): Implementation {
  return {
    name: 'geoblaze',
    version,
    supports: { rotation: false, flips: false, scaling: false, features: [] },
    factory: {
      async readGeoTiff(bytes) {
        const georaster = await geoblaze.parse(bytes.slice().buffer);
        const { xmin, ymin, xmax, ymax, numberOfRasters } = georaster;
        return {
          envelope: { lower: [xmin, ymin], upper: [xmax, ymax] },
          numSampleDimensions: numberOfRasters,
          evaluateAsDouble(position: unknown) {
            if (Object.hasOwn(Object(position), 'crs'))
              throw Object.assign(new Error('No position with a system is taken.'), { name: 'NotImplementedError' });
            return geoblaze.identify(georaster, position);
          },
        };
      },
    },
  };
}
