import { EAST_FIRST } from '../north-up.mjs';
import { operations, Raster } from './rasters.mjs';
import { discrete, measuredCurves, points, thiessen } from './vectors.mjs';

export default {
  name: 'PostGIS',
  /** @type {import('geocoverage/conformance').Supports} */
  supports: {
    crs: EAST_FIRST,
    dimensions: [2],
    origins: false,
    mixedSystems: false,
    scaling: false,
    features: [],
    evaluationMethods: ['nearest-neighbour', 'bilinear', 'linear'],
    resamplingMethods: ['nearest-neighbour', 'bilinear', 'bicubic'],
    weightings: ['centre'],
    commonPointRules: ['all', 'average', 'low', 'high'],
    fieldTypes: ['number', 'string', 'boolean', 'null'],
    forms: [],
    destinations: false,
  },
  factory: {
    createGridCoverage: Raster.of,
    createDiscreteGridPointCoverage: Raster.of,
    createDiscretePointCoverage: points,
    createDiscreteCurveCoverage: discrete,
    createDiscreteSurfaceCoverage: discrete,
    createDiscreteSolidCoverage: discrete,
    createThiessenPolygonCoverage: thiessen,
    createSegmentedCurveCoverage: measuredCurves,
    ...operations,
  },
};
