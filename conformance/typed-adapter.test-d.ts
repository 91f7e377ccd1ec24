// Compiled with the type tests of `api`. Each line under `@ts-expect-error` must fail to compile.
import type { CoverageFactory } from '../api/index.js';
import { defineAdapter } from './typed-adapter.js';

declare const referenceFactory: CoverageFactory;

class Raster {
  readonly data = [1];
  readonly crs = 'EPSG:32633';
  evaluateAsDouble(position: readonly number[]) {
    return position[0] > 0 ? this.data : null;
  }
  warp() {
    return new Raster();
  }
}

defineAdapter({
  name: 'own type',
  factory: { createGridCoverage: () => new Raster(), resample: (raster) => raster.warp() },
});
defineAdapter({
  name: 'promises',
  factory: {
    async readGeoTiff(bytes) {
      return { bytes, envelope: Promise.resolve({ lower: [0, 0], upper: [1, 1] }), evaluate: async () => [{ a: 1 }] };
    },
    crop(coverage, { lower }) {
      return { numSampleDimensions: coverage.bytes.length + lower.length };
    },
  },
});
defineAdapter({
  name: 'operation',
  factory: { statistics: ({ description }) => description.bands.map(() => ({ min: 0 })) },
});
defineAdapter({ name: 'functions', functions: { triangulate: (positions) => [[0, 1, positions.length - 1]] } });
defineAdapter({
  name: 'whole',
  factory: { createTinCoverage: referenceFactory.createTinCoverage, createImage: referenceFactory.createImage },
});

// @ts-expect-error
defineAdapter({ name: 'x', factory: { createGridCoverage: ({ crs }) => ({ crs, evalute: () => [] }) } });
// @ts-expect-error
defineAdapter({ name: 'x', factory: { createTinCoverage: ({ crs }) => ({ crs, evaluateDouble: () => [] }) } });
// @ts-expect-error
defineAdapter({ name: 'x', factory: { createGridCoverage: ({ crs }) => ({ crs, envelope: 42 }) } });
// @ts-expect-error
defineAdapter({ name: 'x', factory: { createGridCoverage: () => ({ evaluateAsDouble: () => 1 }) } });
// @ts-expect-error
defineAdapter({ name: 'x', factory: { createGridCoverage: () => new Raster(), resampel: () => new Raster() } });
// @ts-expect-error
defineAdapter({ name: 'x', factory: { createGridCoverage: () => new Raster(), resample: (raster) => raster.wrap() } });
// @ts-expect-error
defineAdapter({ name: 'x', functions: { triangulat: () => [] } });
// @ts-expect-error
defineAdapter({ name: 'x', functions: { triangulate: () => [0, 1, 2] } });
// @ts-expect-error
defineAdapter({ name: 'x', functions: {}, supports: { rotations: false } });
