import { expect, it } from 'vitest';
import { gridB, valuesOf, warningsOf } from '../../../test/setting.js';
import {
  arithmetic,
  CoverageStack,
  encodeGeoTiff,
  mergeBands,
  mosaic,
  openGeoTiff,
  rescale,
  StackSource,
} from '../../index.js';
import { sameUnit } from './units.js';

const SPELLINGS = [
  ['m', 'metre', 'Meters', ' m '],
  ['mm', 'millimetres'],
  ['Mm'],
  ['ms', 'milliseconds'],
  ['ft', 'foot', 'feet'],
  ['US survey foot', 'ftUS', 'us-ft', 'Foot_US'],
  ['°C', 'degC', 'deg C', 'degrees_Celsius', 'Celsius', '℃', 'ºC'],
  ['K', 'kelvin', 'degK'],
  ['degree', '°', 'deg'],
  ['m/s', 'm s-1', 'm s**-1', 'm.s^-1', 'm·s⁻¹', 'metres per second'],
  ['s/m'],
  ['kg m-2 s-1', 'kg/m2/s', 'kg/m²/s', 'kilograms per square metre per second'],
  ['%', 'percent'],
  ['µm', 'um', 'micrometre'],
  ['hPa', 'mbar'],
  ['0.1 m'],
  ['days since 2000-01-02'],
  ['days since 2000-02-01'],
];

it('knows the spellings of one unit, and tells units apart', () => {
  for (const own of SPELLINGS)
    for (const unit of own) expect(SPELLINGS.flat().filter((other) => sameUnit(unit, other))).toEqual(own);
});

const heights = (code, band) => gridB(band, { metadata: { VERTICAL_CRS: `EPSG:${code}` } });
const open = async (coverage) => openGeoTiff(await encodeGeoTiff(coverage));
const JOINS = {
  mosaic: (a, b) => mosaic([a, b]),
  arithmetic: (a, b) => arithmetic(a, 'subtract', b),
  stack: (a, b) => new CoverageStack([a, b].map((coverage, z) => ({ z, coverage }))),
  'lazy stack': (a, b) =>
    new CoverageStack([a, b].map((own, z) => ({ z, coverage: () => own }))).evaluate([11, 41, 0.5]),
  'stack of files': async (a, b) =>
    new StackSource([
      { z: 0, source: await open(a) },
      { z: 1, source: await open(b) },
    ]),
};

it.each(Object.entries(JOINS))('joins in a %s only what is in one unit', async (_, join) => {
  const attempt = async (a, b) => join(a, b);
  await expect(attempt(heights(5703), heights(6360))).rejects.toThrow(/"metre".*"US survey foot"/);
  await expect(attempt(heights(5703), gridB({ units: 'ft' }))).rejects.toThrow(/"metre".*"ft"/);
  await expect(attempt(gridB({ units: 'K' }), gridB({ units: '°C' }))).rejects.toThrow(/"K".*"°C"/);
  await expect(attempt(heights(5703), gridB({ units: 'm' }))).resolves.toBeDefined();
  await expect(attempt(gridB({ units: 'm/s' }), gridB({ units: 'm s-1' }))).resolves.toBeDefined();
});

it('refuses heights beside depths, and warns of another vertical datum', async () => {
  expect(() => mosaic([heights(5703), heights(6357)])).toThrow(/heights.*depths/);
  expect((await warningsOf(() => mosaic([heights(5703), heights(3855)]))).warnings).toEqual([
    expect.stringContaining('EPSG:3855'),
  ]);
});

it('joins feet once they are converted, and merges them under their own unit', async () => {
  const { result, warnings } = await warningsOf(() =>
    mosaic([rescale(heights(6360), { scale: 0.25, units: 'm' }), gridB({ units: 'metre' })]),
  );
  expect([valuesOf(result)[3], result.metadata, warnings]).toEqual([1, {}, [expect.stringContaining('EPSG:6360')]]);
  const merged = await warningsOf(() => mergeBands([heights(5703), heights(6360)]));
  expect(merged.result.sampleDimensions.map(({ units }) => units)).toEqual(['metre', 'US survey foot']);
});
