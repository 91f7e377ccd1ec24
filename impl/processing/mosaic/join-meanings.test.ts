import { expect, it } from 'vitest';
import { gridB } from '../../../test/setting.js';
import { mosaic } from '../operations.js';

const joined = (west, east) => mosaic([gridB(west), gridB(east, { envelope: { lower: [14, 40], upper: [18, 43] } })]);
const named = (name, sample, kind) => ({ categories: [{ name, range: [sample, sample], kind }] });

it('gives a mosaic the classes, attributes, limits and units of all its parts', () => {
  const band = joined(
    { ...named('sea', 1), attributes: { 1: { wet: true } }, minimum: 1, maximum: 12 },
    { ...named('land', 2), attributes: { 2: { wet: false } }, minimum: 0, maximum: 20, units: 'm' },
  ).getSampleDimension(0);
  expect([band.categoryNames, band.meaning.attributes, band.minimumValue, band.maximumValue, band.units]).toEqual([
    ['', 'sea', 'land'],
    { 1: { wet: true }, 2: { wet: false } },
    0,
    20,
    'm',
  ]);
});

it('does not hide in one part what only another takes as missing', () => {
  const both = joined(named('cloud', 1, 'no-data'), {});
  expect([10.5, 14.5].map((x) => both.evaluate([x, 42.5])[0].v)).toEqual([null, 1]);
});

it('refuses a sample that would mean two things', () => {
  expect(() => joined(named('sea', 1), named('land', 1))).toThrow(/"sea" in one coverage and "land" in another/);
  expect(() => joined({ attributes: { 1: { wet: true } } }, { attributes: { 1: { wet: false } } })).toThrow(
    /disagree on "wet"/,
  );
});
