/**
 * The coverages to serialise, by name. Between them they use every part of the format.
 *
 * @param {typeof import('geocoverage')} release
 */
export function coverages({ GridCoverage2D, GridCoverageFactory, GridGeometry, MemoryImage }) {
  return {
    masked: new GridCoverage2D({
      name: 'sea',
      metadata: { sensor: 'Résumé "1"' },
      interpolation: 'bilinear',
      commonPointRule: 'high',
      gridPacking: { byteInValuePacking: 'wkb-xdr', valueInBytePacking: 'lo-bit-first', bandPacking: 2 },
      gridGeometry: new GridGeometry({
        extent: { low: [10, 20], high: [13, 21] },
        envelope: { lower: [600_000, 5_000_000], upper: [600_040, 5_000_020], crs: 'EPSG:32633' },
      }),
      bands: [{ name: 'warmth', scale: 0.5, offset: -10, units: '°C' }],
      image: new MemoryImage({
        minX: 10,
        minY: 20,
        width: 4,
        height: 2,
        tileWidth: 2,
        tileHeight: 2,
        writable: true,
        bands: [Int16Array.of(20, 40, -300, 1000, 22, 42, 62, 82)],
        masks: [Uint8Array.of(1, 1, 1, 1, 1, 0, 1, 1)],
      }),
      overviews: [
        new MemoryImage({ width: 2, height: 1, bands: [Int16Array.of(28, 210)], masks: [Uint8Array.of(1, 0)] }),
      ],
    }),
    classes: new GridCoverageFactory().fromMatrix([[1, 2, 255]], {
      dataType: 'uint8',
      envelope: { lower: [40, 10], upper: [41, 13], crs: 'EPSG:4326' },
      bands: [
        {
          name: 'cover',
          categories: [
            { name: 'forest', range: [1, 1], colors: ['#008000'] },
            { name: 'water', range: [2, 2], colors: ['#0000ff'] },
            { name: 'cloud', range: [255, 255], kind: 'no-data' },
          ],
          attributes: { 1: { surveyed: new Date('2020-05-17T00:00:00Z'), depth: null }, 2: { depth: 4.5 } },
          layer: 'spring',
          layerAttributes: { taken: new Date('2021-03-01T12:00:00Z') },
        },
      ],
    }),
    floats: new GridCoverageFactory().fromArrays(
      [
        [0.1, Number.NaN],
        [-Infinity, -9999],
      ],
      {
        width: 2,
        height: 1,
        dataType: 'float64',
        crs: '+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80 +units=m',
        gridToCRS: [
          [3, -4, 100],
          [4, 3, 200],
          [0, 0, 1],
        ],
        anchor: 'centre',
        bands: [
          { name: 'a', noData: Number.NaN },
          { name: 'b', noData: -9999, minimum: -Infinity, maximum: 5 },
        ],
      },
    ),
  };
}
