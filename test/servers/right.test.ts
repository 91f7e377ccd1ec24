import { expect, it } from 'vitest';
import { failuresOf } from '../../conformance/report/report.js';
import { formatText } from '../../conformance/report/text.js';
import { checkStyle, checkUrl, SEEDS, withServer } from './server.js';

const idsWith = ({ requirements }, wanted) =>
  requirements.filter(({ status }) => status === wanted).map(({ id }) => id.replace('service/', ''));

it.each([
  ['WCS', {}, ['bbox', 'unknown-parameter']],
  [
    'OGC API',
    { api: true },
    ['description-latitude-first', 'description-projected-order', 'multipart', 'bands-interval', 'reversed-bounds'],
  ],
])('passes a right %s on all that its protocol has, in a bounded number of requests', async (_, style, others) => {
  for (const seed of SEEDS)
    await withServer(style, async (url, requests) => {
      const report = await checkUrl(url, { seed, strict: true });
      expect(failuresOf(report), formatText(report)).toEqual([]);
      expect(idsWith(report, 'unsupported')).toEqual(others);
      expect(idsWith(report, 'not-implemented')).toEqual([]);
      expect(requests.length).toBeLessThan(600);
    });
});

const LEGAL = {
  'a WCS that keeps centres, refuses all that it may, and names things as GeoServer does': {
    ...{ rule: 'centre', overhang: 'refuse', outside: 404, slices: false, envelopeOfCentres: true },
    ...{ prefix: 'test__', scalesByGridAxes: true, multiplies: true, method: 'bilinear', eastFirst: [3006] },
  },
  'a WCS that keeps what touches, pads, and sends south-up floats in multipart': {
    ...{ rule: 'touch', overhang: 'pad', outside: 'missing', method: 'corner', axes: ['x', 'y'] },
    ...{ alwaysMultipart: true, base64: true, southUp: true, asFloat: true, formats: ['image/tiff'] },
  },
  'a WCS that resamples to the bounds, in tiled files of points': {
    ...{ rule: 'resample', overhang: 'pad', method: 'average' },
    layout: { pixelIsPoint: true, tile: 16, bigEndian: true, codec: 'deflate', planar: true },
  },
  'an API of the older draft, which negotiates formats and names its own axes': {
    ...{ api: true, oldDraft: true, negotiates: true, axes: ['across', 'up'], prefix: 'test:' },
    ...{ rule: 'touch', overhang: 'pad', outside: 400, method: 'average' },
  },
  'an API of CoverageJSON alone, by columns from the south, that scales by width and height': {
    ...{ api: true, formats: ['application/prs.coverage+json'], listed: true, southUp: true, unlinked: true },
    ...{
      rule: 'centre',
      method: 'bilinear',
      claims: ['subsetting-spatial', 'scaling-spatial', 'fieldselection', 'crs'],
    },
  },
};

it.each(Object.entries(LEGAL))('raises no alarm for %s', async (_, style) => {
  for (const seed of SEEDS) {
    const report = await checkStyle(style, { seed });
    expect(failuresOf(report), formatText(report)).toEqual([]);
    expect(idsWith(report, 'passed')).toEqual(
      expect.arrayContaining(['whole', 'trim-unaligned', 'scale-size', 'bands-chosen']),
    );
  }
});

it.each([false, true])('asks only for what is claimed and listed, and says what is absent (API: %s)', (api) =>
  withServer({ api, claims: [], only: ['utm', 'bands'] }, async (url, requests) => {
    const report = await checkUrl(url);
    expect(failuresOf(report), formatText(report)).toEqual([]);
    const unclaimed = api ? /subset|bbox|scale|properties|crs/i : /scale|rangeSubset|crs|mediaType/i;
    expect(requests.map((request) => request.url).filter((path) => unclaimed.test(path))).toEqual([]);
    expect(report.notes.join()).toMatch(/absent from the server.*: geographic, northing_first, south_west/);
  }),
);
