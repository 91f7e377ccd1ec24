// The two protocols of our test server: each gives its documents, and parses a request for data.
import { boundsOf, projectedBounds, Refusal, uriOf } from './rasters.js';

const SYSTEMS = [4326, 3857, 3006, 32633, 32755];
const epsgIn = (uri) => (uri ? (/CRS84$/.test(uri) ? 4326 : Number(uri.split('/').pop())) : undefined);
const usualAxes = (epsg) => (epsg === 4326 ? ['Lon', 'Lat'] : ['E', 'N']);

function numberIn(text) {
  if (!text || Number.isNaN(Number(text))) throw new Refusal(400, 'That is no number.');
  return Number(text);
}

/** `a(…),b(…)` as a list for x and y. */
function byAxis(text, names, read) {
  const found = [undefined, undefined];
  for (const item of text.split(/(?<=\)),/)) {
    const [, name, inner] = /^(.+)\((.*)\)$/.exec(item) ?? [];
    if (!names.includes(name) || found[names.indexOf(name)]) throw new Refusal(400, 'Bad axis.');
    found[names.indexOf(name)] = read(inner, names.indexOf(name));
  }
  return found;
}

function spanIn(text, separator, mayWrap) {
  const span = text.split(separator).map((end) => (end === '*' ? end : numberIn(end)));
  if (span.length > 2 || (span[0] > span[1] && !mayWrap)) throw new Refusal(400, 'Bad bounds.');
  return span;
}

function scalingIn([size, factor, axes], names) {
  return {
    size: size && byAxis(size, names, numberIn),
    factors: factor ? [numberIn(factor), numberIn(factor)] : axes && byAxis(axes, names, numberIn),
  };
}

const xml = (body) => ({ type: 'text/xml', body: `<?xml version="1.0"?>\n${body}` });
const json = (body) => ({ type: 'application/json', body: JSON.stringify(body) });
const each = (name, items) => items.map((item) => `<${name}>${item}</${name}>`).join('');

function describeCoverage(id, raster, style) {
  const { epsg, origin, step, size, bands } = raster;
  const northFirst = (epsg === 4326 || epsg === 3006) && !style.eastFirst?.includes(epsg);
  const pair = (items) => (northFirst ? items.toReversed() : items).join(' ');
  const inset = (value, i) => value + (style.envelopeOfCentres ? (Math.abs(step[i % 2]) / 2) * (i < 2 ? 1 : -1) : 0);
  const bounds = (raster.bounds ?? boundsOf(raster)).map(inset);
  return `<CoverageDescriptions xmlns="http://www.opengis.net/wcs/2.0"><CoverageDescription><gml:boundedBy>
    <gml:Envelope srsName="http://www.opengis.net/def/crs/EPSG/0/${epsg}" axisLabels="${pair(style.axes ?? usualAxes(epsg))}">
    ${each('gml:lowerCorner', [pair(bounds.slice(0, 2))])}${each('gml:upperCorner', [pair(bounds.slice(2))])}
    </gml:Envelope></gml:boundedBy><CoverageId>${id}</CoverageId><gml:domainSet><gml:RectifiedGrid>
    <gml:low>0 0</gml:low><gml:high>${size.map((count) => count - 1).join(' ')}</gml:high><gml:axisLabels>i j</gml:axisLabels>
    <gml:origin><gml:Point><gml:pos>${pair(origin.map((at, axis) => at + step[axis] / 2))}</gml:pos></gml:Point></gml:origin>
    ${each('gml:offsetVector', [pair([step[0], 0]), pair([0, step[1]])])}</gml:RectifiedGrid></gml:domainSet>
    <gmlcov:rangeType>${bands.map(({ name }) => `<swe:field name="${name}">${each('swe:nilValue', style.describesNil ? [-9999] : [])}</swe:field>`).join('')}
    </gmlcov:rangeType></CoverageDescription></CoverageDescriptions>`;
}

export function wcs({ searchParams }, { rasters, described, style, base }) {
  const query = new URLSearchParams([...searchParams].map(([name, value]) => [name.toLowerCase(), value]));
  const get = (name) => query.get(name) ?? undefined;
  if (get('service') !== 'WCS') throw new Refusal(400, 'Say service=WCS.');
  if (get('request') === 'GetCapabilities') {
    const extensions = style.claims ?? ['range-subsetting', 'scaling', 'crs', 'multipart'];
    return xml(`<wcs:Capabilities xmlns:wcs="http://www.opengis.net/wcs/2.0" version="2.0.1"><ows:ServiceIdentification>
      <ows:Title>${style.title ?? 'Right'}</ows:Title>
      ${each(
        'ows:Profile',
        extensions.map((name) => `http://www.opengis.net/spec/WCS_service-extension_${name}/1.0/conf/${name}`),
      )}
      </ows:ServiceIdentification><ows:Operation name="GetCoverage"><ows:Get xlink:href="${base}/?"/></ows:Operation>
      ${each('wcs:formatSupported', style.formats ?? ['image/png', 'image/tiff', 'application/prs.coverage+json'])}
      ${each(
        'crs:crsSupported',
        SYSTEMS.map((epsg) => `http://www.opengis.net/def/crs/EPSG/0/${epsg}`),
      )}
      ${each('wcs:CoverageId', [...rasters.keys()])}</wcs:Capabilities>`);
  }
  const [id, source] = [get('coverageid'), rasters.get(get('coverageid'))];
  if (!source) throw new Refusal(404, 'No such coverage.');
  if (get('request') === 'DescribeCoverage') return xml(describeCoverage(id, described(source), style));
  const subsetIn = epsgIn(get('subsettingcrs'));
  const axes = style.axes ?? usualAxes(subsetIn ?? source.epsg);
  const names = source.bands.map(({ name }) => name);
  const interval = (item) =>
    item.includes(':') ? names.slice(names.indexOf(item.split(':')[0]), names.indexOf(item.split(':')[1]) + 1) : item;
  if (!/tiff|json/.test(get('format'))) throw new Refusal(400, 'Bad format.');
  return {
    source,
    format: /json/.test(get('format')) ? 'json' : get('mediatype') || style.alwaysMultipart ? 'multipart' : 'tiff',
    spans: query.has('subset') ? byAxis(query.getAll('subset').join(), axes, (text) => spanIn(text, ',')) : [],
    subsetIn,
    bands: get('rangesubset')?.split(',').flatMap(interval),
    ...scalingIn(['scalesize', 'scalefactor', 'scaleaxes'].map(get), style.scalesByGridAxes ? ['i', 'j'] : axes),
    resultIn: epsgIn(get('outputcrs')) ?? subsetIn,
  };
}

const PARAMETERS = /^(f|token|subset(-crs)?|bbox(-crs)?|properties|range-subset|scale-\w+|width|height|crs)$/;

function collectionOf(id, raster, style, base) {
  const { epsg, size, step } = raster;
  const [own, bounds] = [`${base}/collections/${id}`, raster.bounds ?? boundsOf(raster)];
  const rel = (name) => (style.oldDraft ? `http://www.opengis.net/def/rel/ogc/1.0/${name}` : `[ogc-rel:${name}]`);
  const types = style.formats ?? ['image/tiff; application=geotiff', 'application/vnd.cov+json'];
  const parts = style.oldDraft ? ['coverage-domainset', 'coverage-rangetype'] : ['schema'];
  const grid = [0, 1].map((axis) => ({ cellsCount: size[axis], resolution: Math.abs(step[axis]) }));
  return {
    id,
    crs: SYSTEMS.map(uriOf),
    ...(!style.oldDraft && { storageCrs: uriOf(epsg) }),
    extent: { spatial: { bbox: [projectedBounds(bounds, epsg, 4326)], ...(!style.oldDraft && { grid }) } },
    links: [
      ...types.map((type) => ({
        rel: rel('coverage'),
        type,
        href: `${own}/coverage${style.negotiates ? '' : `?f=${/json/.test(type) ? 'json' : 'tiff'}`}`,
      })),
      ...(style.unlinked ? [] : parts).map((name) => ({
        rel: rel(name),
        type: 'application/json',
        href: `${own}/${name.replace('-', '/')}`,
      })),
    ],
  };
}

export function ogcApi({ pathname, searchParams: query }, { rasters, described, style, base, accept }) {
  const get = (name) => query.get(name) ?? undefined;
  const links = ['conformance', 'data'].map((rel) => ({ rel, href: `${base}/${rel.replace('data', 'collections')}` }));
  if (pathname === '/') return json({ title: style.title ?? 'Right', links });
  if (pathname === '/conformance') {
    const usual = style.oldDraft
      ? ['coverage-subset', 'coverage-bbox', 'coverage-rangesubset', 'coverage-scaling']
      : ['subsetting', 'fieldselection', 'scaling', 'crs'];
    const classes = ['core', ...(style.claims ?? usual)].map((name) => `coverages-1/1.0/conf/${name}`);
    const all = [...classes, 'common-1/1.0/conf/core', 'common-1/1.0/conf/oas30'];
    return json({ conformsTo: all.map((name) => `http://www.opengis.net/spec/ogcapi-${name}`) });
  }
  if (pathname === '/collections') {
    const offset = Number(get('offset') ?? 0);
    const page = [...rasters].slice(offset, offset + 7);
    const next = page.length === 7 ? [{ rel: 'next', href: `collections?offset=${offset + 7}` }] : [];
    return json({ links: next, collections: page.map(([id, raster]) => collectionOf(id, raster, style, base)) });
  }
  const [, id, part] = /^\/collections\/([^/]+)\/?(.*)/.exec(decodeURIComponent(pathname)) ?? [];
  const source = rasters.get(id);
  if (!source) throw new Refusal(404, 'No such coverage.');
  const told = described(source);
  if (part === '') return json(collectionOf(id, told, style, base));
  const fields = told.bands.map(({ name }, i) => [name, { name, 'x-ogc-propertySeq': i + 1 }]);
  if (part === 'schema') return json({ properties: Object.fromEntries(fields.toReversed()) });
  if (part === 'coverage/rangetype') return json({ field: fields.map(([, field]) => field) });
  if (part === 'coverage/domainset') {
    const axis = (style.axes ?? usualAxes(told.epsg)).map((axisLabel, i) => {
      const [lowerBound, upperBound] = [boundsOf(told)[i], boundsOf(told)[i + 2]];
      return { axisLabel, lowerBound, upperBound, resolution: told.step[i] };
    });
    return json({ generalGrid: { srsName: uriOf(told.epsg), axis } });
  }
  const unknown = (name) => !PARAMETERS.test(name) || name === (style.oldDraft ? 'properties' : 'range-subset');
  if ([...query.keys()].some(unknown)) throw new Refusal(400, 'Unknown parameter.');
  if (!/tiff|json/.test(get('f') ?? accept)) throw new Refusal(406, 'Bad format.');
  const box = get('bbox')?.split(',').map(numberIn);
  if (box && box.length !== 4) throw new Refusal(400, 'Bad bbox.');
  const subsetIn = epsgIn(get(box ? 'bbox-crs' : 'subset-crs')) ?? (style.oldDraft && !box ? source.epsg : 4326);
  const span = (text, axis) => spanIn(text, ':', axis === 0 && subsetIn === 4326);
  const subsets = query.has('subset')
    ? byAxis(query.getAll('subset').join(), style.axes ?? usualAxes(subsetIn), span)
    : [];
  const sides = ['width', 'height'].map((name) => get(name) && numberIn(get(name)));
  return {
    source,
    format: /json/.test(get('f') ?? accept) ? 'json' : 'tiff',
    spans: box ? [0, 1].map((axis) => [box[axis], box[axis + 2]]) : subsets,
    byBox: !!box,
    subsetIn,
    bands: (get('properties') ?? get('range-subset'))?.split(','),
    ...scalingIn(['scale-size', 'scale-factor', 'scale-axes'].map(get), style.axes ?? usualAxes(source.epsg)),
    ...(sides.some((side) => side !== undefined) && { size: sides }),
    resultIn: epsgIn(get('crs')),
  };
}
