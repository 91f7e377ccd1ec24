import { type GridCoverage2D, GridCoverageFactory } from 'geocoverage';
import type { SampleName } from '../messages.js';

const factory = new GridCoverageFactory();
const RADIAN = Math.PI / 180;
const ALPS = { lower: [380_000, 5_200_000], upper: [398_000, 5_213_500], crs: 'EPSG:32633' };
const CELLS = { width: 600, height: 450 };

/** Waves that get shorter and lower, each in a new direction, which look like land. About −1 to 1. */
function relief(x: number, y: number, z = 0): number {
  let sum = 0;
  for (let i = 0; i < 14; i++) {
    const across = x * Math.sin(2.4 * i) - y * Math.cos(2.4 * i);
    const along = x * Math.cos(2.4 * i) + y * Math.sin(2.4 * i) + z * Math.sin(1.7 * i + 1);
    sum += Math.sin(1.3 ** i * along + 1.9 * i + Math.sin(0.6 * 1.3 ** i * (across + z) + i)) / 1.36 ** i;
  }
  return sum / 2.5;
}

const heightAt = ([column, row]: number[]) => 1500 + 900 * relief(column / 85, row / 85);

export const SAMPLES: Record<SampleName, () => GridCoverage2D> = {
  terrain: () =>
    factory.fromFunction(
      (_, [column, row]) =>
        Math.hypot(column - 450, 1.3 * (row - 120)) < 42 + 14 * relief(column / 14, row / 14)
          ? -9999
          : heightAt([column, row]),
      {
        name: 'Terrain',
        ...CELLS,
        envelope: ALPS,
        dataType: 'float32',
        bands: [{ name: 'height', units: 'm', noData: -9999 }],
      },
    ),

  // Bicubic needs 4×4 cells around a position, so on a smaller grid it would look like bilinear.
  tiny: () =>
    factory.fromMatrix(
      [
        [1, 2, 3, 4, 4, 3, 2, 1],
        [2, 4, 5, 3, 6, 9, 4, 2],
        [3, 5, 12, 6, 2, 7, 5, 3],
        [4, 8, 6, 1, 10, 4, 3, 2],
        [6, 9, 4, 5, 7, 5, 2, 1],
        [8, 7, 5, 4, 3, 2, 1, null],
      ],
      {
        name: 'Tiny grid',
        dataType: 'float32',
        envelope: { lower: [10, 40], upper: [18, 46] },
        bands: [{ name: 'rain', units: 'mm' }],
      },
    ),

  rotated: () =>
    factory.fromFunction((_, [column, row]) => [14 + 6 * relief(column / 12, row / 12), 3 + row / 4], {
      name: 'Rotated grid',
      width: 48,
      height: 32,
      crs: 'EPSG:32633',
      gridToCRS: [
        [400, 300, 490_000],
        [300, -400, 4_650_000],
        [0, 0, 1],
      ],
      anchor: 'corner',
      dataType: 'float32',
      bands: [
        { name: 'temperature', units: '°C' },
        { name: 'wind', units: 'm/s' },
      ],
    }),

  'land-cover': () =>
    factory.fromFunction((_, cell) => [950, 1300, 1700, 2000].filter((limit) => heightAt(cell) > limit).length, {
      name: 'Land cover',
      ...CELLS,
      envelope: ALPS,
      dataType: 'uint8',
      bands: [
        {
          name: 'cover',
          categories: Object.entries({
            water: '#3b7fc4',
            meadow: '#b5d178',
            forest: '#2f6f46',
            rock: '#9a8f84',
            snow: '#f2f5f8',
          }).map(([name, color], value) => ({ name, range: [value, value], colors: [color] })),
        },
      ],
    }),

  colour: () =>
    factory.fromFunction(
      (_, [column, row]) => {
        const height = heightAt([column, row]);
        if (height < 950) return [40, 90, 140].map((channel) => Math.round((channel * height) / 900));
        const light = 1 + (heightAt([column + 1, row + 1]) - height) / 70;
        const up = (height - 950) / 1300;
        return [60 + 150 * up, 115 + 90 * up, 55 + 110 * up * up].map((channel) =>
          Math.max(0, Math.min(255, Math.round(channel * light))),
        );
      },
      {
        name: 'Colour image',
        ...CELLS,
        envelope: ALPS,
        dataType: 'uint8',
        bands: (['red', 'green', 'blue'] as const).map((name) => ({ name, colorInterpretation: `${name}-band` })),
      },
    ),

  world: () =>
    factory.fromFunction(
      ([longitude, latitude]) => {
        const [radius, z] = [Math.cos(latitude * RADIAN), Math.sin(latitude * RADIAN)];
        const [x, y] = [radius * Math.cos(longitude * RADIAN), radius * Math.sin(longitude * RADIAN)];
        return 27 - 45 * z * z + 10 * relief(3 * x, 3 * y, 3 * z);
      },
      {
        name: 'Whole world',
        width: 720,
        height: 360,
        envelope: { lower: [-180, -90], upper: [180, 90] },
        dataType: 'float32',
        bands: [{ name: 'temperature', units: '°C' }],
      },
    ),
};

/** A year of made-up weather at three heights, as CoverageJSON. */
export function sampleCube(): File {
  const [width, height] = [90, 45];
  const heights = [0, 1500, 5000];
  const months = Array.from({ length: 12 }, (_, i) => `2025-${String(i + 1).padStart(2, '0')}-15T00:00:00Z`);
  const ground = Array.from({ length: width * height }, (_, i) => {
    const [longitude, latitude] = [4 * (i % width) - 178, 88 - 4 * Math.floor(i / width)].map(
      (angle) => angle * RADIAN,
    );
    const [radius, north] = [Math.cos(latitude), Math.sin(latitude)];
    return { north, land: relief(3 * radius * Math.cos(longitude), 3 * radius * Math.sin(longitude), 3 * north) };
  });
  const range = (value: (north: number, land: number, summer: number, kilometres: number) => number) => ({
    type: 'NdArray',
    dataType: 'float',
    axisNames: ['t', 'z', 'y', 'x'],
    shape: [months.length, heights.length, height, width],
    values: months.flatMap((_, month) =>
      heights.flatMap((metres) =>
        ground.map(({ north, land }) =>
          Number(value(north, land, -Math.cos(30 * month * RADIAN), metres / 1000).toFixed(1)),
        ),
      ),
    ),
  });
  const parameter = (label: string, symbol: string) => ({
    type: 'Parameter',
    observedProperty: { label: { en: label } },
    unit: { symbol },
  });
  const vertical = { csAxes: [{ name: { en: 'Height' }, direction: 'up', unit: { symbol: 'm' } }] };
  const document = {
    type: 'Coverage',
    domain: {
      type: 'Domain',
      domainType: 'Grid',
      axes: {
        x: { start: -178, stop: 178, num: width },
        y: { start: 88, stop: -88, num: height },
        z: { values: heights },
        t: { values: months },
      },
      referencing: [
        {
          coordinates: ['x', 'y'],
          system: { type: 'GeographicCRS', id: 'http://www.opengis.net/def/crs/OGC/1.3/CRS84' },
        },
        { coordinates: ['z'], system: { type: 'VerticalCRS', cs: vertical } },
        { coordinates: ['t'], system: { type: 'TemporalRS', calendar: 'Gregorian' } },
      ],
    },
    parameters: { temperature: parameter('Air temperature', '°C'), wind: parameter('Wind speed', 'm/s') },
    ranges: {
      temperature: range(
        (north, land, summer, up) => 27 - 45 * north ** 2 + (18 + 12 * land) * north * summer + 5 * land - 6.5 * up,
      ),
      wind: range((north, land, summer, up) => (3 + 2 * up) * (1.6 + Math.sin(4 * north - summer / 2) ** 2 - land / 2)),
    },
  };
  return new File([JSON.stringify(document)], 'Cube of seasons');
}
