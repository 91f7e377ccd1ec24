// What is behind each failure of Apache SIS.
import { counting, FILES } from '../files.mjs';

/** The packages of the classes that the findings use. */
const PACKAGES = {
  'java.awt': 'Rectangle',
  'java.awt.image': 'BandedSampleModel BufferedImage',
  'java.io': 'File',
  'java.util': 'Arrays List',
  'org.apache.sis.coverage': 'SampleDimension',
  'org.apache.sis.coverage.grid':
    'BufferedGridCoverage GridCoverage2D GridGeometry GridExtent GridCoverageProcessor PixelInCell',
  'org.apache.sis.geometry': 'DirectPosition2D GeneralDirectPosition',
  'org.apache.sis.image': 'ImageProcessor PixelIterator WritablePixelIterator',
  'org.apache.sis.referencing': 'CommonCRS',
  'org.apache.sis.referencing.operation.matrix': 'Matrix3',
  'org.apache.sis.referencing.operation.transform': 'MathTransforms',
  'org.apache.sis.storage': 'Aggregate DataStores GridCoverageResource',
};

/**
 * A whole program that prints what these statements return, or what they throw.
 *
 * @param {string} body
 */
function program(body) {
  const imports = Object.entries(PACKAGES).flatMap(([name, classes]) =>
    classes.split(' ').flatMap((each) => (new RegExp(`\\b${each}\\b`).test(body) ? `import ${name}.${each};\n` : [])),
  );
  return `${imports.join('')}
class Finding {
    static Object run() throws Exception {
${body.replace(/^/gm, '        ')}
    }

    public static void main(String[] args) {
        try {
            System.out.println(run());
        } catch (Exception error) {
            System.out.println(error.toString().lines().findFirst().get());
        }
    }
}`;
}

const open = (/** @type {string} */ name) => `var store = (Aggregate) DataStores.open(new File("${name}"));
var resource = (GridCoverageResource) store.components().iterator().next();`;
const TIFF = open('file.tif');
const TILES = ['TILED=YES', 'BLOCKXSIZE=16', 'BLOCKYSIZE=16'];
const samples = (/** @type {number} */ width, /** @type {number} */ height) =>
  program(`${TIFF}
var tile = resource.read(null).render(null).getTile(0, 0);
return Arrays.toString(tile.getSamples(0, 0, ${width}, ${height}, 0, (int[]) null));`);
const VALUE_AT = `${open('file.nc')}
var evaluator = resource.read(null).forConvertedValues(true).evaluator();
return evaluator.apply(new DirectPosition2D(CommonCRS.WGS84.normalizedGeographic(), X, Y))[0];`;
const valueInNetcdf = (/** @type {number} */ x, /** @type {number} */ y) =>
  program(VALUE_AT.replace('X, Y', `${x}, ${y}`));

/** Four by three bytes of zero in longitude and latitude, whose cells lie where these six terms put them. */
const inMemory = (/** @type {string} */ terms) => `var toMap = MathTransforms.linear(new Matrix3(${terms}, 0, 0, 1));
var grid = new GridGeometry(new GridExtent(4, 3), PixelInCell.CELL_CENTER, toMap, CommonCRS.WGS84.normalizedGeographic());
var coverage = new GridCoverage2D(grid, null, new BufferedImage(4, 3, BufferedImage.TYPE_BYTE_GRAY));
var evaluator = coverage.evaluator();
evaluator.setWraparoundEnabled(true);`;

/**
 * A Python program in which GDAL writes file.nc: 2×3 floats of 1 to 6, with these attributes.
 *
 * @param {Partial<Record<'y' | 'x' | 'v' | 'crs', Record<string, unknown>>>} attributes
 */
const netcdf = ({ y = { units: 'degrees_north' }, x = { units: 'degrees_east' }, ...others }, step = 1) =>
  `import numpy as np
from osgeo import gdal
file = gdal.GetDriverByName("netCDF").CreateMultiDimensional("file.nc", options=["FORMAT=NC"])
root, double = file.GetRootGroup(), gdal.ExtendedDataType.Create(gdal.GDT_Float64)
a, b = root.CreateDimension("a", None, None, 2), root.CreateDimension("b", None, None, 3)

def variable(name, dimensions, values, attributes):
    array = root.CreateMDArray(name, dimensions, double)
    for key, value in attributes.items():
        kind = gdal.ExtendedDataType.CreateString() if isinstance(value, str) else double
        array.CreateAttribute(key, np.shape(value), kind).Write(value)
    array.WriteArray(np.array(values, float))

variable("a", [a], [0, ${step}], ${JSON.stringify(y)})
variable("b", [b], [0, ${step}, ${2 * step}], ${JSON.stringify(x)})
variable("v", [a, b], [[1, 2, 3], [4, 5, 6]], ${JSON.stringify(others.v ?? (others.crs ? { grid_mapping: 'crs' } : {}))})
${others.crs ? `variable("crs", [], 0, ${JSON.stringify(others.crs)})` : ''}`;

const CUBE = 'a NetCDF file of the rows 1, 2, 3 and 4, 5, 6';

/** @param {RegExp} pattern */
const gives =
  (pattern) =>
  (/** @type {import('../../findings.mjs').Result} */ { counterexample }) =>
    pattern.test(String(counterexample?.actual));

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'Statistics of an image of several tiles count the padding of the tiles beyond its edge.',
    explains: ({ id, counterexample }) => /statistics|zonal/.test(id) && /count/.test(String(counterexample?.message)),
    file: {
      about: 'a grid of 20×20 cells, in tiles of 16×16',
      make: counting({ size: '20, 20', options: TILES }),
    },
    code: program(`${TIFF}
return new ImageProcessor().valueOfStatistics(resource.read(null).render(null), null)[0].count();`),
    right: '400',
  },
  {
    title: 'Statistics are kept for each image, and stay as they were after it is written to.',
    explains: ['processing/statistics-after-a-write'],
    code: program(`var image = new BufferedImage(4, 3, BufferedImage.TYPE_BYTE_GRAY);
new ImageProcessor().valueOfStatistics(image, null);
try (var pixels = WritablePixelIterator.create(image)) {
    while (pixels.next()) pixels.setSample(0, 7);
}
return new ImageProcessor().valueOfStatistics(image, null)[0].maximum();`),
    right: '7.0',
  },
  {
    title: 'Statistics throw for an area that holds the centre of no pixel.',
    explains: gives(/ImagingOpException/),
    code: program(`var image = new BufferedImage(4, 3, BufferedImage.TYPE_BYTE_GRAY);
var area = new java.awt.geom.Rectangle2D.Double(-0.4, -0.4, 0.2, 0.2);
return new ImageProcessor().valueOfStatistics(image, area)[0].count();`),
    right: '0',
  },
  {
    title: 'With wraparound, the outer half of an edge cell is outside: 360° away, or on a sheared grid where it is.',
    explains: gives(/PointOutsideCoverageError: Point \([^m]*°/),
    code: program(`${inMemory('1, 0.5, 10, 0, -1, 42')}
return evaluator.apply(new DirectPosition2D(toMap.transform(new DirectPosition2D(0, 2.25), null)))[0];`),
    right: '0.0',
  },
  {
    title: 'With wraparound, evaluating an empty list of points throws.',
    explains: gives(/"this.inputToGrid" is null/),
    code: program(`${inMemory('1, 0, 10, 0, -1, 42')}\nreturn evaluator.stream(List.of(), false).count();`),
    right: '0',
  },
  {
    title: 'On a grid of three axes, a stream of points gives a value beyond the third axis.',
    explains: ['grid-evaluate/outside'],
    code: program(`var extent = new GridExtent(null, null, new long[] {1, 1, 1}, false);
var crs = CommonCRS.WGS84.geographic3D();
var grid = new GridGeometry(extent, PixelInCell.CELL_CENTER, MathTransforms.identity(3), crs);
var evaluator = new BufferedGridCoverage(grid, List.of(new SampleDimension.Builder().build()), 0).evaluator();
evaluator.setNullIfOutside(true);
var below = new GeneralDirectPosition(0, 0, -1);
below.setCoordinateReferenceSystem(crs);
return Arrays.toString(evaluator.stream(List.of(below), false).toList().get(0));`),
    right: 'null',
  },
  {
    title: 'A clipped coverage has values outside its envelope.',
    explains: ['processing/members-agree'],
    code: program(`${inMemory('1, 0, 10, 0, -1, 42')}
var clipped = new GridCoverageProcessor().clip(coverage, new GridExtent(4, 1)).evaluator();
clipped.setNullIfOutside(true);
return Arrays.toString(clipped.apply(new DirectPosition2D(11, 40)));`),
    right: 'null',
  },
  {
    title: 'Under a scale or an offset, a no-data value of NaN is not among the no-data values.',
    explains: ['sample-dimension/no-data'],
    code: program(`var builder = new SampleDimension.Builder().addQualitative("none", Double.NaN);
return builder.addQuantitative("height", 0, 100, 0.5, 0, null).build().getNoDataValues();`),
    right: '[NaN]',
  },
  {
    title: 'An iterator over a region outside the image throws, where it has nothing to visit.',
    explains: ['pixel-iterator/sub-area-beyond'],
    code: program(`var image = new ImageProcessor().reformat(
        new BufferedImage(4, 4, BufferedImage.TYPE_BYTE_GRAY), new BandedSampleModel(0, 2, 2, 1));
return new PixelIterator.Builder().setRegionOfInterest(new Rectangle(0, 4, 4, 1)).create(image).next();`),
    right: 'false',
  },
  {
    title: 'With a predictor, a GeoTIFF tile that is wider than its image gives wrong samples.',
    explains: ['geotiff/predictor', 'geotiff/big-endian-predictor'],
    file: {
      about: 'the rows 1, 2, 3 and 4, 5, 6 in a tile of 16×16, with deflate and predictor 2',
      make: counting({ size: '3, 2', type: 'Byte', options: [...TILES, 'COMPRESS=DEFLATE', 'PREDICTOR=2'] }),
    },
    code: samples(3, 2),
    right: '[1, 2, 3, 4, 5, 6]',
  },
  {
    title: 'With samples of 4 bits, a GeoTIFF tile that is wider than its image gives wrong samples.',
    explains: ['geotiff/sub-byte'],
    file: {
      about: 'a column of 1 and 2 in a tile of 16×16, in 4 bits',
      make: counting({ size: '1, 2', type: 'Byte', options: [...TILES, 'NBITS=4'] }),
    },
    code: samples(1, 2),
    right: '[1, 2]',
  },
  {
    title: 'A GeoTIFF without the Compression tag, whose default is none, throws a NullPointerException.',
    explains: ['geotiff/defaults'],
    file: {
      about: `${FILES.plain.about}, whose Compression tag is made an unknown one`,
      make: `${counting()}
import struct
content = open("file.tif", "rb").read()
open("file.tif", "wb").write(content.replace(struct.pack("<HHI", 259, 3, 1), struct.pack("<HHI", 260, 3, 1)))
assert gdal.Open("file.tif").ReadAsArray()[0, 0] == 1`,
    },
    code: program(`${TIFF}\nreturn resource.read(null).render(null).getData().getSample(0, 0, 0);`),
    right: '1',
  },
  {
    title: 'In a GeoTIFF of integers, no-data is missing only at either end of an unsigned type.',
    explains: ['geotiff/no-data', 'geotiff/no-data-spellings'],
    file: FILES.noData,
    code: program(`${TIFF}
return resource.read(null).forConvertedValues(true).evaluator().apply(new DirectPosition2D(11.5, 41.5))[0];`),
    right: 'NaN',
  },
  {
    title: 'A GeoTIFF that has a mask loses its overviews.',
    explains: ['geotiff/overviews'],
    file: {
      about: 'a COG of 200×200 cells, with a mask and one overview',
      make: counting({
        size: '200, 200',
        options: ['BLOCKSIZE=128'],
        more: 'data.CreateMaskBand(gdal.GMF_PER_DATASET)',
      }).replace('"GTiff"', '"COG"'),
    },
    code: program(`${TIFF}\nreturn resource.getResolutions().size();`),
    right: '2',
  },
  {
    title: 'In NetCDF, a sample outside the valid range is not missing.',
    explains: ['cf/valid-range', 'cf/valid-ends'],
    file: { about: `${CUBE}, with a valid_range of 1 to 5`, make: netcdf({ v: { valid_range: [1, 5] } }) },
    code: valueInNetcdf(2, 1),
    right: 'NaN',
  },
  {
    title: 'In NetCDF, the units degreesE and degreesN do not mark longitude and latitude.',
    explains: ['cf/axes-by-units'],
    file: { about: `${CUBE}, in those units`, make: netcdf({ y: { units: 'degreesN' }, x: { units: 'degreesE' } }) },
    code: valueInNetcdf(2, 1),
    right: '6.0',
  },
  {
    title: 'In NetCDF, a rotated north pole is taken for a rotated south pole, and throws a NullPointerException.',
    explains: ['cf/rotated-pole'],
    file: {
      about: `${CUBE}, on a globe whose pole is at 180° and 40°N`,
      make: netcdf({
        y: { units: 'degrees', standard_name: 'grid_latitude', axis: 'Y' },
        x: { units: 'degrees', standard_name: 'grid_longitude', axis: 'X' },
        crs: {
          grid_mapping_name: 'rotated_latitude_longitude',
          grid_north_pole_longitude: 180,
          grid_north_pole_latitude: 40,
        },
      }),
    },
    code: valueInNetcdf(0, 50),
    right: '1.0',
  },
  {
    title: 'In NetCDF, projected axes in kilometres are taken for metres.',
    explains: ['cf/projected-units'],
    file: {
      about: `${CUBE}, in cells of 100 km on Mercator`,
      make: netcdf(
        {
          y: { units: 'km', standard_name: 'projection_y_coordinate', axis: 'Y' },
          x: { units: 'km', standard_name: 'projection_x_coordinate', axis: 'X' },
          crs: {
            grid_mapping_name: 'mercator',
            longitude_of_projection_origin: 0,
            standard_parallel: 0,
            earth_radius: 6371000,
          },
        },
        100,
      ),
    },
    code: valueInNetcdf(1.8, 0.9),
    right: '6.0',
  },
];
