import { fileOf, latitudes, longitudes } from '../dist/conformance/arbitraries/cubes.js';
import { encodeNetcdf } from '../dist/conformance/model/netcdf-writer.js';
import { encodeTiff } from '../dist/conformance/model/tiff-writer.js';

const crs = 'EPSG:32633';
const extent = { low: [0, 0], high: [1, 1] };
const geometry = {
  crs,
  extent,
  gridToCRS: [
    [10, 0, 5],
    [0, -10, 15],
    [0, 0, 1],
  ],
};
export const GRID = { ...geometry, dataType: 'int16', bands: [{ name: 'a', values: [1, 2, 3, -9], noData: -9 }] };
const full = { ...geometry, dataType: 'float64', bands: [{ name: 'a', values: [1, 2, 3, 4] }] };
const target = {
  crs,
  extent: { low: [0, 0], high: [1, 0] },
  gridToCRS: [
    [5, 0, 7.5],
    [0, -5, 12.5],
    [0, 0, 1],
  ],
};
const positions = [
  [0, 0],
  [8, 0],
  [0, 8],
];
const points = { crs, points: positions.map((position, i) => ({ position, value: { z: 10 * i } })) };
const ring = [
  [0, 0],
  [20, 0],
  [20, 10],
  [0, 10],
  [0, 0],
];
const zone = { type: 'Polygon', coordinates: [ring] };
const line = {
  type: 'LineString',
  coordinates: [
    [0, 0],
    [8, 0],
  ],
};
const corners = [
  [0, 0, 0],
  [4, 0, 0],
  [0, 4, 0],
  [0, 0, 4],
];
const solid = {
  type: 'Solid',
  coordinates: [
    [0, 2, 1],
    [0, 1, 3],
    [1, 2, 3],
    [2, 0, 3],
  ].map((face) => [[...face, face[0]].map((i) => corners[i])]),
};
const shapes = (shape, system = crs) => ({
  crs: system,
  elements: [{ geometry: shape, value: { id: 0, v: 7 } }],
  commonPointRule: 'all',
});
const image = {
  minX: 3,
  minY: 0,
  width: 2,
  height: 1,
  tileWidth: 8,
  tileHeight: 8,
  tileGridXOffset: 3,
  tileGridYOffset: 0,
  dataType: 'uint8',
  bands: [[5, 6]],
};
const window = { lower: [10, 10], upper: [20, 20] };

/** An argument that is an object of the library's, or a file. */
export class Made {
  /**
   * @param {string} words
   * @param {(factory: any) => unknown} make
   */
  constructor(words, make) {
    this.words = words;
    this.make = make;
  }
}
const coverage = new Made('the coverage that createGridCoverage gave for the first example', (factory) =>
  factory.createGridCoverage(GRID),
);
const file = new Made('the bytes of a GeoTIFF of the first example', () => encodeTiff(GRID));
const values = ['evaluateAsDouble', [15, 15]];

/**
 * The arguments of each method, and what is then asked of its result: a property, or a method and its arguments.
 *
 * @type {Record<string, { args: unknown[], asks?: unknown[][] }>}
 */
export const METHOD_EXAMPLES = {
  createGridCoverage: {
    args: [GRID],
    asks: [
      ['crs'],
      ['envelope'],
      ['rangeType'],
      ['gridGeometry'],
      ['evaluateAsDouble', [5, 15]],
      ['evaluateAsDouble', [15, 5]],
      ['evaluate', [5, 15]],
      ['evaluate', [99, 0]],
      ['getDataBlockAsDouble', extent],
      ['find', [4, 15]],
      ['evaluateInverse', { a: 2 }],
    ],
  },
  createDiscreteGridPointCoverage: {
    args: [GRID],
    asks: [
      ['point', [1, 0]],
      ['locate', [5, 15]],
    ],
  },
  createContinuousQuadrilateralGridCoverage: {
    args: [{ ...full, interpolation: 'bilinear' }],
    asks: [
      ['evaluateAsDouble', [10, 10]],
      ['evaluateInverse', { a: 2.5 }],
    ],
  },
  createHexagonalGridCoverage: {
    args: [
      {
        ...full,
        gridToCRS: [
          [2, 1, 0],
          [0, Math.sqrt(3), 0],
          [0, 0, 1],
        ],
      },
    ],
    asks: [['evaluateAsDouble', [2.1, 0.2]]],
  },
  createDiscretePointCoverage: {
    args: [points],
    asks: [
      ['evaluate', [8, 0]],
      ['evaluate', [1, 1]],
      ['find', [7, 0]],
      [
        'select',
        {
          type: 'Polygon',
          coordinates: [
            [
              [7, -1],
              [9, -1],
              [8, 1],
              [7, -1],
            ],
          ],
        },
      ],
    ],
  },
  createDiscreteCurveCoverage: { args: [shapes(line)], asks: [['locate', [4, 0]]] },
  createDiscreteSurfaceCoverage: { args: [shapes(zone)], asks: [['evaluate', [4, 4]], ['list']] },
  createDiscreteSolidCoverage: { args: [shapes(solid, `${crs}+5703`)], asks: [['evaluate', [1, 1, 1]]] },
  createTinCoverage: { args: [points], asks: [['evaluateAsDouble', [2, 2]], ['elements']] },
  createThiessenPolygonCoverage: {
    args: [{ ...points, clipArea: zone }],
    asks: [
      ['evaluateAsDouble', [7, 1]],
      ['locate', [1, 1]],
    ],
  },
  createSegmentedCurveCoverage: {
    args: [
      {
        crs,
        curves: [
          {
            geometry: line,
            segments: [
              [
                { parameter: 0, value: { z: 1 } },
                { parameter: 8, value: { z: 5 } },
              ],
            ],
          },
        ],
        interpolation: 'linear',
      },
    ],
    asks: [['evaluateAsDouble', [2, 0]]],
  },
  createCoverageStack: {
    args: [
      {
        slices: [
          { z: 0, grid: full },
          { z: [8, 12], grid: { ...full, bands: [{ name: 'a', values: [5, 6, 7, 8] }] } },
        ],
      },
    ],
    asks: [
      ['evaluateAsDouble', [5, 15, 5]],
      ['snap', [4, 14, 9]],
    ],
  },
  createRectifiedGrid: {
    args: [geometry],
    asks: [['offsetVectors'], ['transformCoordinates', [1, 0]], ['inverseTransformCoordinates', [14, 16]]],
  },
  createReferenceableGrid: {
    args: [
      {
        crs,
        extent,
        coordinates: [
          [0, 10, 1, 12],
          [0, 1, 10, 13],
        ],
      },
    ],
    asks: [['inverseTransformCoordinates', [11, 12]]],
  },
  createGridValuesMatrix: {
    args: [
      {
        extent,
        axisNames: ['x', 'y'],
        sequencingRule: { type: 'boustrophedonic', scanDirection: ['x', '-y'] },
        values: [0, 1, 2, 3].map((n) => ({ n })),
      },
    ],
    asks: [
      ['valueAt', [1, 0]],
      ['coordinatesAt', 3],
    ],
  },
  createImage: { args: [image], asks: [['numBands'], ['getData', { x: 4, y: 0, width: 1, height: 1 }]] },
  createPixelIterator: {
    args: [
      new Made('the image that createImage gave', (factory) => factory.createImage(image)),
      { xSubsampling: 2, flow: 'zxy' },
    ],
    asks: [['next'], ['x'], ['band'], ['sampleDouble'], ['next']],
  },
  createGridGeometry: { args: [{ ...geometry, anchor: 'centre' }], asks: [['envelope'], ['resolution']] },
  createGridGeometry2D: {
    args: [{ crs, extent, envelope: { lower: [0, 0], upper: [20, 20] } }],
    asks: [['gridToCRS']],
  },
  readGeoTiff: { args: [file], asks: [['envelope'], values] },
  readGeoTiffWindow: { args: [file, window], asks: [['envelope'], values] },
  openCube: {
    args: [
      new Made('the bytes of a NetCDF file whose variable v has 2 latitudes and 2 longitudes', () =>
        encodeNetcdf(fileOf([latitudes([40, 41]), longitudes([10, 11])])),
      ),
      { variables: ['v'] },
    ],
    asks: [['axes'], ['sample', [[10, 40]]]],
  },
  resample: {
    args: [coverage, { grid: target, method: 'nearest-neighbour' }],
    asks: [['evaluateAsDouble', [12.5, 12.5]]],
  },
  crop: { args: [coverage, window], asks: [['envelope'], values] },
  rescale: { args: [coverage, { scale: 10, offset: 1 }], asks: [values] },
  mosaic: {
    args: [new Made('a list of coverages that createGridCoverage gave', (factory) => [coverage.make(factory)])],
    asks: [['envelope'], values],
  },
  selectBands: { args: [coverage, [0]], asks: [values] },
  statistics: { args: [coverage] },
  zonalStatistics: { args: [coverage, zone, { weighting: 'centre' }] },
};

/** @type {Record<string, unknown[]>} */
export const FUNCTION_EXAMPLES = {
  valueAt: [GRID, [5, 15]],
  resample: [GRID, target, 'nearest-neighbour'],
  triangulate: [positions],
  interpolate: [positions, [0, 10, 20], [2, 2], 'barycentric'],
  statistics: [GRID],
  zonalStatistics: [GRID, zone, 'centre'],
  contours: [{ ...full, interpolation: 'bilinear' }, 2.5],
  sequence: ['morton', [2, 2]],
  decodeGeoTiff: [file],
};
