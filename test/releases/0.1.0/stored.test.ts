// What users stored with 0.1.0 opens whole. The expected values follow by arithmetic from coverages.mjs.
import { readFileSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
import { failuresOf, formatHtml, formatJson, formatJUnit, formatText } from '../../../conformance/index.js';
import { GridCoverage2D, lonLat, parseCRS, sameCRS } from '../../../impl/index.js';
import { valuesOf } from '../../setting.js';

const read = (name) => readFileSync(new URL(`generated/${name}`, import.meta.url), 'utf8');
const samplesOf = (coverage) => [...coverage.getDataBlockAsDouble(coverage.gridGeometry.extent)];
const FORMS = {
  toJSON: (name) => read(`coverages/${name}.json`),
  toTransferable: (name) =>
    JSON.parse(read(`coverages/${name}.transferable.json`), (_, value) =>
      value?.$bytes ? Uint8Array.from(value.$bytes) : value,
    ),
};

describe.each(Object.keys(FORMS))('a coverage from %s', (form) => {
  const open = (name) => GridCoverage2D.fromJSON(FORMS[form](name));

  it('has its settings, place, mask and overview', () => {
    const sea = open('masked');
    expect(sea).toMatchObject({
      name: 'sea',
      metadata: { sensor: 'Résumé "1"' },
      interpolation: 'bilinear',
      commonPointRule: 'high',
      dataEditable: true,
      gridPacking: { byteInValuePacking: 'wkb-xdr', valueInBytePacking: 'lo-bit-first', bandPacking: 2 },
      envelope: { lower: [600_000, 5_000_000], upper: [600_040, 5_000_020], crs: { id: 'EPSG:32633' } },
      gridGeometry: { extent: { low: [10, 20], high: [13, 21] } },
      image: { tileWidth: 2, tileHeight: 2, dataType: 'int16' },
      rangeType: { fields: [{ name: 'warmth', units: '°C' }] },
      numOverviews: 1,
    });
    expect(samplesOf(sea)).toEqual([20, 40, -300, 1000, 22, 42, 62, 82]);
    expect(valuesOf(sea)).toEqual([0, 10, -160, 490, 1, Number.NaN, 21, 31]);
    expect(sea.evaluate([600_030, 5_000_015])).toEqual([{ warmth: 165 }]);
    expect(valuesOf(sea.getOverview(0))).toEqual([4, Number.NaN]);
  });

  it('has its categories, dates and axis order', () => {
    const classes = open('classes');
    const covers = [10.5, 11.5, 12.5].map((longitude) => classes.evaluate([40.5, longitude])[0].cover);
    expect(covers).toEqual([1, 2, null]);
    expect(classes.getSampleDimension(0).meaning).toMatchObject({
      categories: [
        { name: 'forest', range: [1, 1], colors: ['#008000'] },
        { name: 'water', range: [2, 2], colors: ['#0000ff'] },
        { name: 'cloud', range: [255, 255], kind: 'no-data' },
      ],
      layer: 'spring',
      layerAttributes: { taken: new Date('2021-03-01T12:00:00Z') },
    });
    expect(classes.attributesAt(lonLat(10.5, 40.5))).toEqual({ surveyed: new Date('2020-05-17'), depth: null });
    expect(classes.dataEditable).toBe(false);
  });

  it('has its NaN, infinities, rotation and system without a code', () => {
    const floats = open('floats');
    expect(samplesOf(floats)).toEqual([0.1, -Infinity, Number.NaN, -9999]);
    expect(floats.evaluate([100, 200])).toEqual([{ a: 0.1, b: -Infinity }]);
    expect(floats.evaluate([103, 204])).toEqual([{ a: null, b: null }]);
    expect(floats.sampleDimensions).toMatchObject([
      { noDataValues: [Number.NaN] },
      { noDataValues: [-9999], minimumValue: -Infinity, maximumValue: 5 },
    ]);
    expect(sameCRS(floats.crs, parseCRS('+proj=laea +lat_0=52 +lon_0=10 +ellps=GRS80 +units=m'))).toBe(true);
  });
});

describe('a report', () => {
  const FAILED = ['grid-evaluate/cell-value', 'grid-evaluate/infinite-samples'];
  const CONVENTION = 'grid-evaluate/half-open-cells';
  const stored = JSON.parse(read('report.json'));
  // The format writes NaN and the infinities as { "$number": … }, and whoever reads it puts them back.
  const report = JSON.parse(read('report.json'), (_, value) => (value?.$number ? Number(value.$number) : value));

  it('gives its failures', () => {
    const ids = (strict) => failuresOf({ ...report, strict }).map(({ id }) => id);
    expect(ids(false).sort()).toEqual(FAILED);
    expect(ids(true).sort()).toEqual([...FAILED, CONVENTION].sort());
  });

  it('loses nothing as JSON', () => {
    expect(JSON.parse(formatJson(report))).toMatchObject(stored);
  });

  it.each([formatText, formatHtml, formatJUnit])('shows each failure through %o', (format) => {
    const text = format(report);
    for (const { id, counterexample } of report.requirements.filter(({ id }) => FAILED.includes(id))) {
      expect(text).toContain(id);
      expect(text).toContain(counterexample.message);
    }
    expect(text).toContain(CONVENTION);
    expect(text).not.toMatch(/\bundefined\b|\[object Object\]/);
  });

  it('is well-formed as JUnit, with a case for each requirement', () => {
    const xml = formatJUnit(report);
    expect(parseXml(xml).root.name).toBe('testsuites');
    expect([xml.match(/<testcase /g).length, xml.match(/<failure /g).length]).toEqual([6, FAILED.length]);
  });
});
