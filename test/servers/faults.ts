// Faulty servers: each is our right one with a hook. `fails` names the requirements that must catch it.
import { boundsOf, Refusal, resample } from './rasters.js';

const fault = (name, fails, style) => ({ name, fails: fails.split(' ').map((id) => `service/${id}`), style });

const moved = ({ origin, step }, columns, rows = 0) => ({
  origin: [origin[0] + columns * step[0], origin[1] + rows * step[1]],
});
const mapValues = ({ bands }, change) => ({ bands: bands.map((band) => ({ ...band, values: change(band.values) })) });
const when = (test, change) => ({ raster: (raster, asked) => test(asked, raster) && change(raster, asked) });
const isTrim = ({ spans }) => spans.some(Boolean);
const isScaled = ({ size, factors }) => size || factors;
/** Places the cells over the box that was asked for. */
const stretched = ({ size }, { spans: [[west, east], [south, north]] }) => ({
  origin: [west, north],
  step: [(east - west) / size[0], (south - north) / size[1]],
});
const refusal = (words, status) => ({ reply: ({ body }) => String(body).includes(words) && { status } });
const rewrite = (pattern, replacement) => ({ url: (url) => url.replace(pattern, replacement) });
const refusing = (test) => ({
  asked(asked) {
    if (test(asked)) throw new Refusal(400, 'No.');
  },
});

export const SERVER_FAULTS = [
  fault('describes another zone', 'description-system', {
    described: (raster) => ({ ...raster, epsg: raster.epsg === 32755 ? 32633 : raster.epsg }),
  }),
  ...[false, true].map((api) =>
    fault(`describes a place half a cell off (API: ${api})`, `description-envelope${api ? '' : ' description-grid'}`, {
      api,
      described: (raster) => ({ ...raster, ...moved(raster, 0.5) }),
    }),
  ),
  fault('describes the envelope of the centres', 'description-edges', { envelopeOfCentres: true }),
  fault('describes a column too many', 'description-grid', {
    api: true,
    described: (raster) => ({ ...raster, bounds: boundsOf(raster), size: [raster.size[0] + 1, raster.size[1]] }),
  }),
  fault('describes the first band alone', 'description-bands', {
    described: (raster) => ({ ...raster, bands: raster.bands.slice(0, 1) }),
  }),
  fault('fails to describe', 'description-envelope', {
    reply: (_, { url }) => url.includes('Describe') && { status: 500 },
  }),
  fault('writes longitude first', 'description-latitude-first', { eastFirst: [4326] }),
  fault('writes easting first', 'description-projected-order', { eastFirst: [3006] }),

  fault('is half a cell off', 'whole trim-aligned', { raster: (raster) => moved(raster, 0.5, 0.5) }),
  fault(
    'is a row off in the south',
    'whole',
    when(
      (_, { origin }) => origin[1] < 0,
      (raster) => moved(raster, 0, 1),
    ),
  ),
  fault('rounds its corner', 'whole', {
    raster: ({ origin }) => ({ origin: origin.map((at) => Number(at.toFixed(2))) }),
  }),
  fault('rounds floats', 'whole', { raster: (raster) => mapValues(raster, (values) => values.map(Math.round)) }),
  fault('repeats a column at the edge of a tile', 'whole', {
    raster: (raster) =>
      mapValues(raster, (values) => values.map((value, i) => (i % raster.size[0] === 256 ? values[i - 1] : value))),
  }),
  fault('cuts its files short', 'whole', {
    reply: ({ type, body }) => type === 'image/tiff' && { body: body.subarray(0, 60) },
  }),
  fault('gives corners as the coordinates of CoverageJSON', 'coverage-json formats-agree', {
    api: true,
    ...when(
      ({ format }) => format === 'json',
      (raster) => moved(raster, -0.5, -0.5),
    ),
  }),
  fault('ignores a trim in CoverageJSON', 'formats-agree', {
    asked: ({ format }) => format === 'json' && { spans: [] },
  }),
  fault('ignores the request for multipart', 'multipart', rewrite(/&mediaType=[^&]*/, '')),
  fault('calls a GeoTIFF text', 'media-type', { reply: ({ type }) => type === 'image/tiff' && { type: 'text/plain' } }),
  fault(
    'names the northern zone for the southern',
    'reply-system',
    when(
      (_, { epsg }) => epsg === 32755,
      () => ({ epsg: 32655 }),
    ),
  ),
  fault('gives 0 for no value', 'no-data', {
    raster: (raster) => mapValues(raster, (values) => values.map((value) => (value === -9999 ? 0 : value))),
  }),
  fault('takes 0 for no value', 'no-data', {
    raster: () => ({ noData: 0 }),
    describesNil: true,
    formats: ['image/tiff'],
  }),
  fault('forgets the no-data value', 'no-data', { raster: () => ({ noData: undefined }), formats: ['image/tiff'] }),
  fault('only describes the no-data value', 'no-data-marked', {
    raster: () => ({ noData: undefined }),
    describesNil: true,
  }),

  fault('drops the last cell of a trim', 'trim-aligned trim-unaligned', {
    rule: (low, high) => [Math.floor(low), Math.max(Math.floor(low), Math.ceil(high) - 2)],
  }),
  fault('adds a cell to a trim', 'trim-unaligned', { rule: (low, high) => [Math.floor(low), Math.ceil(high)] }),
  fault(
    "leaves a trim at the coverage's corner",
    'trim-aligned',
    when(isTrim, (_, { source }) => ({ origin: source.origin })),
  ),
  fault('swaps the axes where northing is first', 'trim-aligned', {
    asked: ({ source, spans }) => source.epsg === 3006 && { spans: spans.toReversed() },
  }),
  fault(
    'starts a trim at its bounds, not at a cell',
    'trim-unaligned',
    when(isTrim, (_, { spans }) => ({ origin: [spans[0][0], spans[1][1]] })),
  ),
  fault('stretches the cells that a trim cuts', 'trim-unaligned trim-keeps-grid', when(isTrim, stretched)),
  fault('gives the next cell for a single one', 'trim-one-cell trim-within-cell', {
    ...when(
      (_, { size }) => size[0] === 1,
      (raster) => mapValues(raster, (values) => values.map((value) => value + 10)),
    ),
  }),
  fault('ignores a trim on one axis', 'trim-one-axis', {
    api: true,
    asked: ({ spans }) => !spans.every(Boolean) && { spans: [] },
  }),
  fault('takes * for the other bound', 'trim-open-ended', {
    asked: ({ spans }) => ({ spans: spans.map((span) => span?.map((end, i) => (end === '*' ? span[1 - i] : end))) }),
  }),
  fault('stretches over a box that overhangs', 'trim-overhanging', { api: true, ...when(isTrim, stretched) }),
  fault('pads with zeros', 'trim-overhanging', {
    overhang: 'pad',
    ...when(
      ({ source }) => !source.bands[0].values.includes(-9999),
      (raster) => mapValues(raster, (values) => values.map((value) => Math.max(0, value))),
    ),
  }),
  fault('fails outside', 'trim-outside', { outside: 500 }),
  fault('gives the edge for a trim outside', 'trim-outside', {
    outside: 'missing',
    raster: (raster) => mapValues(raster, (values) => values.map((value) => (value === -9999 ? 1001 : value))),
  }),
  fault('keeps only the cells that are wholly inside', 'trim-adjacent', {
    rule: (low, high) => [Math.ceil(low - 1e-6), Math.floor(high + 1e-6) - 1],
  }),
  fault('loses a centre on the bound', 'trim-adjacent', {
    rule: (low, high) => [Math.floor(low - 0.5 + 1e-6) + 1, Math.ceil(high - 0.5 - 1e-6) - 1],
  }),
  fault('goes the other way round the world', 'antimeridian', {
    api: true,
    asked: ({ spans }) => ({ spans: spans.map((span) => span?.toSorted((a, b) => a - b)) }),
  }),
  fault('ignores bbox', 'bbox', { api: true, asked: ({ byBox }) => byBox && { spans: [] } }),
  fault('slices the next row', 'slice', {
    asked: ({ spans: [x, y], source }) => y?.length === 1 && { spans: [x, [y[0] + source.step[1]]] },
  }),

  fault('ignores a choice of bands', 'bands-chosen', { api: true, asked: () => ({ bands: undefined }) }),
  fault('gives the first bands', 'bands-chosen', {
    asked: ({ bands }) => ({ bands: bands?.map((_, i) => `band${i + 1}`) }),
  }),
  fault('sorts the bands', 'bands-order', { asked: ({ bands }) => ({ bands: bands?.toSorted() }) }),
  fault('gives only the ends of an interval', 'bands-interval', rewrite(/(band\d):/, '$1,')),

  fault('ignores scaling', 'scale-size scale-one-axis scale-factor', {
    api: true,
    asked: () => ({ size: undefined, factors: undefined }),
  }),
  fault(
    'keeps the size of a cell when it scales',
    'scale-size',
    when(isScaled, (_, { source }) => ({ step: source.step })),
  ),
  fault('crops in place of scaling', 'scale-size', {
    ...when(isScaled, ({ size }, { source }) => ({
      bands: resample(source, boundsOf({ ...source, size }), size).bands,
    })),
  }),
  fault('is a column off when it scales', 'scale-size', {
    ...when(isScaled, (raster) =>
      mapValues(raster, (values) => values.map((value, i) => (i % raster.size[0] ? value - 10 : value))),
    ),
  }),
  fault('multiplies by the factor in an API', 'scale-factor', { api: true, multiplies: true }),
  fault('forgets the trim when it scales', 'scale-trimmed', { asked: (asked) => isScaled(asked) && { spans: [] } }),
  fault('blends the no-data value', 'scale-no-data', {
    method: 'bilinear',
    asked: ({ source }) => ({ source: { ...source, noData: undefined } }),
  }),

  fault('ignores the system of a subset', 'subset-system', { asked: () => ({ subsetIn: undefined }) }),
  fault('is a row off for a subset in another system', 'subset-system', {
    api: true,
    ...when(
      ({ subsetIn, source }) => subsetIn !== source.epsg,
      (raster) => moved(raster, 0, 1),
    ),
  }),
  fault('ignores the system of a result', 'result-system', { api: true, asked: () => ({ resultIn: undefined }) }),
  fault(
    'is a column off in another system',
    'result-system',
    when(
      ({ resultIn }) => resultIn,
      (raster) => moved(raster, 1),
    ),
  ),

  fault('fails for an unknown coverage', 'unknown-coverage', refusal('No such coverage', 500)),
  fault('reports an error as a success', 'unknown-coverage unknown-axis', {
    reply: ({ status }) => status >= 400 && { status: 200 },
  }),
  fault('ignores an unknown axis', 'unknown-axis', rewrite(/&subset=no_such[^&]*/, '')),
  fault('ignores an unknown band', 'unknown-band', { api: true, ...rewrite(/&properties=no_such[^&]*/, '') }),
  fault('fails for an unknown system', 'unknown-system', refusal('Unknown system', 500)),
  fault('fails for a bound that is no number', 'malformed-bound', { api: true, ...refusal('no number', 500) }),
  fault(
    'swaps reversed bounds',
    'reversed-bounds',
    rewrite(/Lat\((.*?),(.*?)\)/, (_, a, b) => `Lat(${Math.min(a, b)},${Math.max(a, b)})`),
  ),
  fault('ignores an unknown parameter', 'unknown-parameter', { api: true, ...rewrite('&no-such-parameter=1', '') }),
  fault('fails for a size of 0', 'no-server-error', refusal('Bad size', 500)),
  fault('fails for an unknown format', 'no-server-error', { api: true, ...refusal('Bad format', 500) }),
  fault(
    'refuses *',
    'rarer-forms',
    refusing(({ spans }) => spans.flat().includes('*')),
  ),
  fault('refuses the bbox that it claims', 'rarer-forms', { api: true, ...refusing(({ byBox }) => byBox) }),
];
