// CoverageJSON grids as cubes: read by giving their axes the attributes of the CF conventions, and written from any cube.
import { type Cancellable, FormatError, UnsupportedError } from '../../../api/index.js';
import { requireOptions } from '../../coverage/values/options.js';
import { type Axis, asCoordinate, coordinateAt } from '../../cube/axis.js';
import { type Box, copyBox, offsetOf, stridesOf, volumeOf } from '../../cube/boxes.js';
import { calendarNamed } from '../../cube/calendar.js';
import { CubeSource, type DataCube } from '../../cube/cube-source.js';
import { parseTime } from '../../cube/times.js';
import { type Dataset, OtherFormatError, type StoredArray } from '../cf/dataset.js';
import type { CoverageJSON, CoverageJSONAxis } from '../coverage-json/document.js';
import {
  connectionOf,
  type DomainAxis,
  readAxes,
  shown,
  toNumber,
  verticalAxis,
} from '../coverage-json/domain-axes.js';
import { fieldReaders, meaningOfParameter } from '../coverage-json/ranges.js';
import { horizontalOf } from '../coverage-json/read.js';
import { describeParameter, horizontalDomain, horizontalReferencing, verticalSystem } from '../coverage-json/write.js';
import { requireWithin } from '../io/limits.js';

/** The calendars of the CF conventions have no registered addresses, so they are named by the page that defines them. */
const CALENDARS = 'https://cfconventions.org/calendars#';

function inMemory(
  path: string,
  sizes: readonly (readonly [string, number])[],
  data: Float64Array | string[],
  attributes: Record<string, unknown>,
): StoredArray {
  const shape = sizes.map(([, size]) => size);
  const strides = stridesOf(shape);
  return {
    path,
    dimensions: sizes.map(([name]) => name),
    shape,
    type: Array.isArray(data) ? 'text' : 'float64',
    attributes: new Map(Object.entries(attributes).filter(([, value]) => value !== undefined)),
    async read({ start, count }: Box) {
      const part = data.slice(0, volumeOf(count));
      copyBox(
        { data, offset: offsetOf(start, strides), strides },
        { data: part, offset: 0, strides: stridesOf(count) },
        count,
      );
      return part;
    },
  };
}

/** The attributes of an axis, and how its values become numbers. */
function meaningOfAxis(
  { domain }: CoverageJSON,
  name: string,
  horizontal: readonly string[],
): [Record<string, unknown>, (value: unknown) => number] {
  const plain = (value: unknown) => toNumber(value, name);
  if (horizontal.includes(name)) return [{ axis: 'XY'[horizontal.indexOf(name)] }, plain];
  if (name === 'z') {
    const { direction, unit } = verticalAxis(domain);
    return [{ axis: 'Z', positive: direction, units: unit === 'unknown' ? undefined : unit }, plain];
  }
  const { type, calendar: given = 'Gregorian' } = connectionOf(domain, name)?.system ?? {};
  if (name !== 't' && type !== 'TemporalRS') return [{}, plain];
  const calendar = calendarNamed(given === 'Gregorian' ? 'proleptic_gregorian' : String(given).replace(/.*[/#]/s, ''));
  if (!calendar) throw new UnsupportedError(`The calendar ${shown(given)} is not supported.`);
  const toTime = (value: unknown) => {
    const time = typeof value === 'string' ? parseTime(value, calendar) : undefined;
    if (!time) throw new FormatError(`The time ${shown(value)} is no date of the ${calendar.name} calendar.`);
    return time.start;
  };
  return [{ units: 'milliseconds since 1970-01-01', calendar: calendar.name }, toTime];
}

function axisArrays(document: CoverageJSON, axis: DomainAxis, horizontal: readonly string[]): StoredArray[] {
  const { name, length, given } = axis;
  const values = Array.from({ length }, (_, i) => axis.at(i));
  const [attributes, read] = meaningOfAxis(document, name, horizontal);
  if (Object.keys(attributes).length === 0 && values.every((value) => typeof value === 'string'))
    return [inMemory(name, [[name, length]], values, {})];
  const bounds =
    given.bounds &&
    inMemory(
      `${name}_bounds`,
      [
        [name, length],
        ['ends', 2],
      ],
      Float64Array.from(given.bounds, read),
      {},
    );
  return [
    inMemory(name, [[name, length]], Float64Array.from(values, read), { ...attributes, bounds: bounds?.path }),
    ...(bounds ? [bounds] : []),
  ];
}

export function openCoverageJSON(document: CoverageJSON): Dataset {
  if (document?.type !== 'Coverage' || !document.domain?.axes || Object.keys(document.ranges ?? {}).length === 0)
    throw new OtherFormatError('It is JSON, but no CoverageJSON Coverage with an embedded domain and ranges.');
  const axes = readAxes(document.domain);
  const type = document.domain.domainType ?? (document as { domainType?: string }).domainType ?? 'Grid';
  const readers = fieldReaders(document, axes);
  const { crs, names } = type === 'Grid' ? horizontalOf(document) : { crs: undefined, names: [] };
  const ranges = readers.map(([name]) => {
    const { axisNames = [], values, dataType } = document.ranges[name];
    // An axis with one value need not be listed.
    const order = [...[...axes.keys()].filter((axis) => !axisNames.includes(axis)), ...axisNames];
    const { units, categories = [] } = meaningOfParameter(document, name);
    return inMemory(
      axes.has(name) ? `${name}_values` : name,
      order.map((axis) => [axis, axes.get(axis)?.length ?? 0]),
      dataType === 'string'
        ? values.map(String)
        : Float64Array.from(values, (value) => (value as number | null) ?? Number.NaN),
      {
        units,
        flag_values: categories.map(({ range }) => range[0]),
        flag_meanings: categories.map((category) => category.name.replace(/[\s,]+/g, '_')).join(' '),
      },
    );
  });
  const coordinates = crs ? [...axes.values()].flatMap((axis) => axisArrays(document, axis, names)) : [];
  const { id, wkt } = connectionOf(document.domain, 'x')?.system ?? {};
  return {
    format: 'CoverageJSON',
    refusal: crs
      ? undefined
      : `holds stations or shapes (the domain type ${shown(type)}), which fromCoverageJSON reads`,
    arrays: new Map([...coordinates, ...ranges].map((array) => [array.path, array])),
    groups: new Map([['', new Map([['crs_wkt', id ?? wkt]])]]),
    close: async () => {},
  };
}

function furtherAxis(given: Axis, at?: number | string): CoverageJSONAxis {
  // CoverageJSON's Gregorian calendar has no Julian years before 1582.
  const axis = given.calendar?.gregorian ? { ...given, calendar: calendarNamed('proleptic_gregorian') } : given;
  const written = (value: number | string) => (axis.calendar ? `${value}Z` : value);
  if (at !== undefined) return { values: [written(at)] };
  const values = Array.from(axis.values, (_, i) => written(coordinateAt(axis, i)));
  const ends = Array.from(axis.lower).flatMap((low, i) => [low, axis.upper[i]]);
  return axis.bounded
    ? { values, bounds: ends.map((end) => written(asCoordinate(axis, end))) as number[] }
    : { values };
}

function systemOf({ name, role, calendar, unit = 'unknown', positive = 'up' }: Axis) {
  if (calendar) return { type: 'TemporalRS', calendar: calendar.gregorian ? 'Gregorian' : CALENDARS + calendar.name };
  return role === 'vertical'
    ? verticalSystem({ name, direction: positive, unit })
    : { type: 'IdentifierRS', targetConcept: { label: { en: name } } };
}

/**
 * A cube, or a part of one, as a CoverageJSON grid. Its time becomes the axis `t` and its height `z`, also where they
 * were sliced. A calendar that is not Gregorian is kept, and named in the referencing.
 *
 * @throws `UnsupportedError` for a curvilinear or rotated grid, a system without a code, or above 2²⁶ values.
 * @example
 * ```ts
 * import { cubeToCoverageJSON, openCube } from 'geocoverage/cubes';
 *
 * const cube = await openCube('air.nc');
 * const { domain } = await cubeToCoverageJSON(cube.slice({ level: 850 }).trim({ time: ['2007-01', '2007-02'] }));
 * console.log(domain.axes.t.values); // → [ '2007-01-16T00:00:00Z', '2007-02-16T00:00:00Z' ]
 * await cube.close();
 * ```
 */
export async function cubeToCoverageJSON(cube: DataCube, options: Cancellable = {}): Promise<CoverageJSON> {
  if (!(cube instanceof CubeSource))
    throw new TypeError('This takes a cube from openCube. For a coverage, use toCoverageJSON.');
  requireOptions('cubeToCoverageJSON', options, ['signal']);
  const { gridGeometry, further, parts, sampleDimensions } = cube as CubeSource;
  const horizontal = horizontalDomain(gridGeometry);
  const referencing = horizontalReferencing(gridGeometry.crs);
  const { width, height } = gridGeometry.extent2D;
  requireWithin('coordinates', width * height * cube.steps * sampleDimensions.length, 'The number of values to write');
  const all = [...further, ...parts.fixed.map(({ axis }) => axis)];
  const [time, level] = [
    all.find(({ role, calendar }) => role === 'time' && calendar),
    all.find(({ role }) => role === 'vertical'),
  ];
  const nameOf = (axis: Axis) =>
    axis === time ? 't' : axis === level ? 'z' : /^[xyzt]$/.test(axis.name) ? `${axis.name}_` : axis.name;
  const kept = all.filter((axis) => axis === time || axis === level || further.includes(axis));
  const blended = (axis: Axis) => parts.fixed.find((fixed) => fixed.axis === axis && fixed.blend.length > 1)?.at;
  const values = sampleDimensions.map((): (number | null)[] => []);
  for (const slice of cube.rasters()) {
    const { bands } = await slice.readRaster(gridGeometry.extent2D, options);
    for (const [band, dimension] of sampleDimensions.entries()) {
      for (const sample of bands[band]) {
        const value = dimension.toReal(sample);
        if (Math.abs(value) === Infinity)
          throw new UnsupportedError(`"${dimension.description}" has an infinite value, which JSON cannot hold.`);
        values[band].push(Number.isNaN(value) ? null : value);
      }
    }
  }
  const perBand = <T>(describe: (band: number) => T) =>
    Object.fromEntries(sampleDimensions.map(({ description }, band) => [description, describe(band)]));
  return {
    type: 'Coverage',
    domain: {
      type: 'Domain',
      // The type Grid allows only these four axes.
      ...(kept.every((axis) => axis === time || axis === level) && { domainType: 'Grid' }),
      axes: {
        ...horizontal.axes,
        ...Object.fromEntries(kept.map((axis) => [nameOf(axis), furtherAxis(axis, blended(axis))])),
      },
      referencing: [referencing, ...kept.map((axis) => ({ coordinates: [nameOf(axis)], system: systemOf(axis) }))],
    },
    parameters: perBand((band) =>
      describeParameter(
        sampleDimensions[band].description,
        sampleDimensions[band].units ?? undefined,
        sampleDimensions[band].categoryNames,
      ),
    ),
    ranges: perBand((band) => ({
      type: 'NdArray',
      dataType: values[band].every((value) => value === null || Number.isInteger(value)) ? 'integer' : 'float',
      axisNames: [...further.map(nameOf), ...horizontal.axisNames],
      shape: [...further.map((axis) => axis.values.length), height, width],
      values: values[band],
    })),
  };
}
