// Coordinates: which axis is which, where its cells lie, and in which system.
import fc from 'fast-check';
import {
  type AxisCase,
  fileOf,
  latitudes,
  levels,
  longitudes,
  markOf,
  planes,
  type Reading,
  readingsOf,
  stepsFrom,
  unevenFrom,
  whole,
} from '../../arbitraries/cubes.js';
import { axisOf, coordinatesOf, expectReadings, openFile } from '../../checks/cubes.js';
import type { NetcdfAttributes, NetcdfFile } from '../../model/netcdf-writer.js';
import { expectSame } from '../../runner/expect.js';
import { Unsupported } from '../../runner/outcomes.js';
import { type Given, nicety, requirementsOf, ruling } from '../../runner/requirement.js';

const requirement = requirementsOf('cf', 'openCube');
const RADIANS = Math.PI / 180;
const RADIUS = 6_371_000;

const onPlaces = (
  id: string,
  statement: string,
  given: Given<{ file: NetcdfFile; readings: Reading[] }>,
  crs?: string,
) =>
  requirement({
    id: `cf/${id}`,
    covers: ['CoverageOperations.openCube', 'Cube.sample'],
    statement,
    effort: 0.1,
    given,
    check: async ({ file, readings }, factory) => expectReadings(await openFile(factory, file), readings, crs),
  });

const asStored = (plane: readonly AxisCase[]) => ({ file: fileOf(plane), readings: readingsOf(plane) });
const reversed = (axis: AxisCase): AxisCase => ({ ...axis, values: axis.values.toReversed() });
const moved = (readings: readonly Reading[], move: (position: readonly number[]) => number[]) =>
  readings.map(({ position, value }) => ({ position: move(position), value }));

/** A file whose latitudes have cells that start just below each point, and reach to just below the next. */
function bounded([lat, lon]: readonly AxisCase[]) {
  const step = lat.values[1] - lat.values[0];
  const bounds = lat.values.map((value) => [value - step / 8, value + (7 * step) / 8]);
  const file = fileOf(
    [{ ...lat, attributes: { ...lat.attributes, bounds: 'lat_bnds' } }, lon],
    {},
    {
      dimensions: { nv: 2 },
      variables: { lat_bnds: { type: 'double', dimensions: ['lat', 'nv'], values: bounds.flat() } },
    },
  );
  return { file, bounds, readings: moved(readingsOf([lat, lon]), ([x, y]) => [x, y + 0.75 * step]) };
}

const mapped = (plane: readonly AxisCase[], attributes: NetcdfAttributes) =>
  fileOf(
    plane,
    { attributes: { grid_mapping: 'crs' } },
    { variables: { crs: { type: 'int', dimensions: [], attributes, values: [0] } } },
  );

/** The true longitude and latitude of a place on a globe whose north pole is moved to `pole`. */
function unrotated([lon, lat]: readonly number[], pole: readonly number[]): number[] {
  const [x, y, z] = [
    Math.cos(lat * RADIANS) * Math.cos(lon * RADIANS),
    Math.cos(lat * RADIANS) * Math.sin(lon * RADIANS),
    Math.sin(lat * RADIANS),
  ];
  const tilt = (90 - pole[1]) * RADIANS;
  const east = Math.atan2(y, x * Math.cos(tilt) - z * Math.sin(tilt)) / RADIANS + pole[0] + 180;
  return [((east + 540) % 360) - 180, Math.asin(x * Math.sin(tilt) + z * Math.cos(tilt)) / RADIANS];
}

export const axisRequirements = [
  onPlaces('flipped-axes', 'Latitudes and longitudes may rise or fall.', ({ flips }) => {
    if (!flips) throw new Unsupported('supports.flips is false.');
    return fc
      .tuple(planes, whole(1, 3))
      .map(([plane, bits]) => asStored(plane.map((axis, i) => ((bits >> i) & 1 ? reversed(axis) : axis))));
  }),
  onPlaces('packed-axes', 'Coordinates may be packed, as values are.', () =>
    fc.tuple(planes, fc.constantFrom(0.25, -0.25)).map(([plane, scale]) => {
      const packed = plane.map(
        (axis): AxisCase => ({
          ...axis,
          type: 'short',
          values: axis.values.map((value) => (value - 10) / scale),
          attributes: { ...axis.attributes, scale_factor: ['double', scale], add_offset: ['double', 10] },
        }),
      );
      return { file: fileOf(packed), readings: readingsOf(plane) };
    }),
  ),
  onPlaces('dimension-order', 'Longitude may come before latitude.', () =>
    planes.map(([lat, lon]) => ({
      file: fileOf([lon, lat]),
      readings: readingsOf([lat, lon], ([row, column]) => markOf([column, row])),
    })),
  ),
  onPlaces('axes-by-units', 'Longitude and latitude are known by their units, whatever their names.', () =>
    fc
      .tuple(
        planes,
        fc.constantFrom(['degrees_north', 'degrees_east'], ['degree_N', 'degree_E'], ['degreesN', 'degreesE']),
      )
      .map(([plane, units]) => {
        const [lat, lon] = plane.map(({ values }, i) => ({ name: 'ab'[i], values, attributes: { units: units[i] } }));
        return { file: fileOf([lon, lat]), readings: readingsOf(plane, ([row, column]) => markOf([column, row])) };
      }),
  ),
  onPlaces('uneven-axes', 'Coordinates need not be evenly spaced.', () =>
    fc.tuple(planes, unevenFrom(10, whole(4, 6))).map(([[, lon], values]) => asStored([latitudes(values), lon])),
  ),
  ruling(
    onPlaces('longitude-turns', 'On longitudes from 0° to 360°, a western longitude finds its cell.', () =>
      fc.tuple(planes, whole(190, 340)).map(([[lat], west]) => {
        const { file, readings } = asStored([lat, longitudes(stepsFrom(west, 2, 4))]);
        return { file, readings: moved(readings, ([x, y]) => [x - 360, y]) };
      }),
    ),
  ),
  // CF asks that a coordinate be monotonic, so a reader may refuse this one.
  nicety(
    onPlaces('wrapped-longitudes', 'Longitudes may pass from 359° to 0° in the middle of an axis.', () =>
      fc
        .tuple(planes, whole(1, 3))
        .map(([[lat], before]) =>
          asStored([lat, longitudes(stepsFrom(360 - before, 1, 5).map((value) => value % 360))]),
        ),
    ),
  ),
  requirement({
    id: 'cf/bounds',
    covers: ['CubeAxisBase.bounds'],
    statement: 'The cells of an axis have the bounds that its attribute names.',
    effort: 0.1,
    given: () => planes.map(bounded).map(({ file, bounds }) => ({ file, bounds })),
    async check({ file, bounds }, factory) {
      const given = await (await axisOf(await openFile(factory, file), 'lat')).at('bounds');
      expectSame(await given.map((pair) => pair.numbers()), bounds, 'The list of bounds');
    },
  }),
  ruling(
    onPlaces(
      'cell-by-bounds',
      "A position within a cell's bounds takes its value, even if another point is nearer.",
      () => planes.map(bounded).map(({ file, readings }) => ({ file, readings })),
    ),
  ),
  requirement({
    id: 'cf/vertical-direction',
    covers: ['CubeAxisBase.positive'],
    statement: 'A vertical axis rises as its attribute "positive" says.',
    effort: 0.1,
    given: () =>
      fc.tuple(planes, fc.constantFrom('up', 'down')).map(([plane, positive]) => ({
        file: fileOf([{ name: 'k', values: [5, 10], attributes: { units: 'm', positive } }, ...plane]),
        positive,
      })),
    async check({ file, positive }, factory) {
      expectSame(await (await axisOf(await openFile(factory, file), 'k')).get('positive'), positive, 'The direction');
    },
  }),
  requirement({
    id: 'cf/scalar-coordinate',
    covers: ['Cube.at'],
    statement: 'A scalar that "coordinates" names says where the whole variable lies.',
    effort: 0.1,
    given: () =>
      fc.tuple(planes, whole(1, 100)).map(([plane, height]) => ({
        file: fileOf(
          plane,
          { attributes: { coordinates: 'height' } },
          { variables: { height: { ...levels([height]), type: 'double', dimensions: [] } } },
        ),
        height,
      })),
    async check({ file, height }, factory) {
      expectSame((await (await openFile(factory, file)).at('at')).record().height, height, 'The height');
    },
  }),
  requirement({
    id: 'cf/labels',
    covers: ['CubeAxisBase.coordinates'],
    statement: 'An array of characters that "coordinates" names gives the steps of an axis their labels.',
    effort: 0.1,
    given: () =>
      fc
        .tuple(planes, fc.shuffledSubarray(['ice', 'forest', 'sea', 'crops'], { minLength: 2 }))
        .map(([plane, labels]) => {
          const values = labels.flatMap((label) => Array.from(label.padEnd(6, '\0'), (letter) => letter.charCodeAt(0)));
          const axis = { name: 'cover', values: labels.map((_, i) => i), type: null };
          const names = { type: 'char', dimensions: ['cover', 'letters'], values } as const;
          return {
            file: fileOf(
              [axis, ...plane],
              { attributes: { coordinates: 'names' } },
              { dimensions: { letters: 6 }, variables: { names } },
            ),
            labels,
          };
        }),
    check: async ({ file, labels }, factory) =>
      expectSame(await coordinatesOf(await openFile(factory, file), 'cover'), labels, 'The list of labels'),
  }),
  onPlaces(
    'rotated-pole',
    'The axes of a rotated_latitude_longitude mapping are those of a globe whose pole is moved.',
    () =>
      fc.tuple(whole(-170, 170), whole(20, 70), whole(-10, 5)).map(([poleLon, poleLat, first]) => {
        const plane = ['latitude', 'longitude'].map((name, i) => ({
          name: `r${name.slice(0, 3)}`,
          values: stepsFrom(first, 1, 3 + i),
          attributes: { units: 'degrees', standard_name: `grid_${name}`, axis: 'YX'[i] },
        }));
        const file = mapped(plane, {
          grid_mapping_name: 'rotated_latitude_longitude',
          grid_north_pole_longitude: ['double', poleLon],
          grid_north_pole_latitude: ['double', poleLat],
        });
        return { file, readings: moved(readingsOf(plane), (position) => unrotated(position, [poleLon, poleLat])) };
      }),
    'OGC:CRS84',
  ),
  onPlaces(
    'projected-units',
    'The axes of a projection are in their own units, such as kilometres.',
    () =>
      fc
        .tuple(whole(-100, 100), whole(5, 30), fc.constantFrom(['km', 1000] as const, ['m', 1] as const))
        .map(([centre, first, [units, metres]]) => {
          const plane = ['y', 'x'].map((name, i) => ({
            name,
            values: stepsFrom(first, 1, 3 + i).map((value) => (value * 100_000) / metres),
            attributes: { units, standard_name: `projection_${name}_coordinate`, axis: name.toUpperCase() },
          }));
          const file = mapped(plane, {
            grid_mapping_name: 'mercator',
            longitude_of_projection_origin: ['double', centre],
            standard_parallel: ['double', 0],
            false_easting: ['double', 0],
            false_northing: ['double', 0],
            earth_radius: ['double', RADIUS],
          });
          const toDegrees = ([x, y]: readonly number[]) => [
            centre + (x * metres) / RADIUS / RADIANS,
            Math.atan(Math.sinh((y * metres) / RADIUS)) / RADIANS,
          ];
          return { file, readings: moved(readingsOf(plane), toDegrees) };
        }),
    'OGC:CRS84',
  ),
  onPlaces(
    'curvilinear',
    'Arrays of longitude and latitude that "coordinates" names place each point of a grid.',
    () =>
      fc.tuple(whole(-100, 100), whole(-40, 30), whole(1, 4)).map(([west, south, bend]) => {
        const plane = ['j', 'i'].map((name, k) => ({ name, values: stepsFrom(0, 1, 4 + k), type: null }));
        const readings = moved(readingsOf(plane), ([i, j]) => [
          west + i + (bend * j * j) / 32,
          south + j + (bend * i) / 16,
        ]);
        const variables = Object.fromEntries(
          [longitudes, latitudes].map((axisFor, k) => {
            const { name, ...rest } = axisFor(readings.map(({ position }) => position[k]));
            return [name, { ...rest, type: 'double' as const, dimensions: ['j', 'i'] }];
          }),
        );
        return { file: fileOf(plane, { attributes: { coordinates: 'lon lat' } }, { variables }), readings };
      }),
    'OGC:CRS84',
  ),
];
