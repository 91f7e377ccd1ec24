import { expect, it } from 'vitest';
import { gridB, valuesOf } from '../../../test/setting.js';
import { referenceFactory } from '../../reference-factory.js';
import { transformCoverage } from '../derived/transformed-coverage.js';
import { CoverageStack } from '../stack/coverage-stack.js';
import { render } from './render.js';

const crs = 'EPSG:32633';
/** Red counts from 0 to 255 along it. */
const ramp = ['#000000', '#ff0000'];
/** The red of each pixel, row by row, or a dot where it is transparent. */
const reds = ({ width, height, data }) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (data[4 * (y * width + x) + 3] ? data[4 * (y * width + x)] : '.')).join(
      ' ',
    ),
  );
const square = (x) => `POLYGON ((${x} 0, ${x + 1} 0, ${x + 1} 1, ${x} 1))`;

it('spreads the ramp over the range given, else the one declared, else the one drawn', () => {
  const top = (band, range) => reds(render(gridB({ noData: 2, ...band }), { ramp, range }))[0];
  expect([top({}), top({ minimum: 0, maximum: 51, scale: 3 }), top({ minimum: 0, maximum: 51 }, [0, 255])]).toEqual([
    '0 . 46 70',
    '5 . 15 20',
    '1 . 3 4',
  ]);
});

it('colours a palette and categories', () => {
  const palette = Array.from({ length: 13 }, (_, i) => [10 * i, 0, 0]);
  const categories = [
    { name: 'sea', range: [1, 1], colors: ['#070000'] },
    { name: 'land', range: [2, 12], kind: 'quantity', colors: ['#000000', '#640000'] },
  ];
  expect([{ palette }, { categories }].map((band) => reds(render(gridB(band)))[0])).toEqual([
    '10 20 30 40',
    '7 0 10 20',
  ]);
});

it('draws a section along any two axes, through a position', () => {
  const stack = new CoverageStack([
    { z: [0, 1], coverage: gridB() },
    { z: [1, 2], coverage: gridB({ offset: 100 }) },
  ]);
  expect(
    reds(render(stack, { xAxis: 1, yAxis: 2, width: 3, height: 2, through: [10.5, 0, 0], ramp, range: [0, 255] })),
  ).toEqual(['109 105 101', '9 5 1']);
  expect(gridB().getRenderableImage().createScaledRendering(0, 6).width).toBe(8);
});

it('draws points as dots, also on the edge and alone', () => {
  const points = [
    { position: [0, 4], value: { v: 1 } },
    { position: [4, 0], value: { v: 2 } },
  ];
  const picture = (shown) =>
    reds(render(referenceFactory.createDiscretePointCoverage({ crs, points: shown }), { ramp, width: 4 }));
  expect(picture(points)).toEqual(['0 0 . .', '0 0 . .', '. . 255 255', '. . 255 255']);
  expect(picture(points.slice(1))[2]).toBe('. 0 0 0');
});

it('draws points in another system', () => {
  const points = [
    [0, 1],
    [1, 0],
  ].map((position, v) => ({ position, value: { v } }));
  const moved = transformCoverage(
    referenceFactory.createDiscretePointCoverage({ crs: 'OGC:CRS84', points }),
    'EPSG:3857',
  );
  expect(reds(render(moved, { ramp, width: 4 }))).toEqual(['0 0 . .', '0 0 . .', '. . 255 255', '. . 255 255']);
});

it('draws the part of a curve that is in the window, with the values along it', () => {
  const geometry = 'LINESTRING (0 0, 1000000000 0)';
  const options = { ramp, range: [0, 255], envelope: { lower: [0, -1.5], upper: [3, 1.5] }, width: 3 };
  const road = referenceFactory.createDiscreteCurveCoverage({ crs, elements: [{ geometry, value: { v: 9 } }] });
  expect(reds(render(road, options))).toEqual(['. . .', '9 9 9', '. . .']);
  const controls = [0, 1e9].map((parameter) => ({ parameter, value: { v: 10 * parameter } }));
  const river = referenceFactory.createSegmentedCurveCoverage({ crs, curves: [{ geometry, segments: [controls] }] });
  for (const [x, red] of reds(render(river, options))[1].split(' ').entries())
    expect(Math.abs(red - 10 * x - 5)).toBeLessThanOrEqual(5);
});

it('gives each text the same colour in every window', () => {
  const soils = (more) =>
    referenceFactory.createDiscreteSurfaceCoverage({
      crs,
      elements: ['sand', 'clay', null, 'loam'].map((soil, x) => ({ geometry: square(x), value: { soil, ...more } })),
    });
  expect(reds(render(soils(), { ramp, width: 4 }))).toEqual(['255 0 . 128']);
  expect(
    reds(render(soils({ depth: 1 }), { ramp, bands: ['soil'], width: 1, envelope: { lower: [3, 0], upper: [4, 1] } })),
  ).toEqual(['128']);
});

it('draws the first of several records under the rule "all"', () => {
  const elements = valuesOf(gridB()).map((v) => ({ geometry: square(0), value: { v } }));
  const overlaps = referenceFactory.createDiscreteSurfaceCoverage({ crs, elements, commonPointRule: 'all' });
  expect(reds(render(overlaps, { ramp, range: [0, 255], width: 1 }))).toEqual(['1']);
});
