// OGC API - Coverages. It is a draft, and servers follow different stages of it, so older names are understood too.

import { type Parameter, withParameters } from './address.js';
import { type Client, type Request, textIn } from './client.js';
import { bandNamesOf, FIXTURES, type Fixture, type Pair, WGS_84 } from './fixtures.js';
import {
  axisList,
  type Claim,
  type DescribedEnvelope,
  type DescribedGrid,
  type Description,
  type Format,
  formatOf,
  idOf,
  type Published,
  type Query,
  type Server,
  type Spelling,
} from './server.js';
import { CRS84, codeOf, isWrittenNorthFirst, putsNorthFirst, uriOf, usualAxesOf } from './systems.js';

/** What each conformance class of the standard claims. */
const CLASSES: readonly (readonly [RegExp, ...Claim[]])[] = [
  [/^(coverage-)?subset$|^subsetting-general$/, 'subset'],
  [/^(coverage-)?subsetting(-spatial)?$/, 'subset', 'bbox', 'subset-crs'],
  [/^coverage-bbox$/, 'bbox'],
  [/^(coverage-)?(range-?subset|field-?selection)$/, 'bands'],
  [/^(coverage-)?scaling$/, 'scale-size', 'scale-factor'],
  [/^scaling-spatial$/, 'scale-size'],
  [/^(coverage-)?crs$/, 'crs'],
];
const TYPES = { GeoTIFF: 'image/tiff; application=geotiff', CoverageJSON: 'application/prs.coverage+json' };
const MOST_PAGES = 50;

type Json = Readonly<Record<string, unknown>>;
const objectIn = (value: unknown): Json => (typeof value === 'object' && value !== null ? (value as Json) : {});
const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const stringIn = (value: unknown) => (typeof value === 'string' ? value : undefined);

/** A JSON document, and where it came from. */
interface Page {
  readonly json: Json;
  readonly url: string;
}

const asJson = (url: string, accept = 'application/json'): Request => ({ url, accept });

/** @throws `Error` with what came in its place. */
async function pageAt(client: Client, request: Request): Promise<Page> {
  const reply = await client.get(request);
  try {
    if (reply.status === 200) return { json: objectIn(JSON.parse(textIn(reply.body))), url: reply.url };
  } catch {
    // Some servers choose a format by the parameter alone.
    if (/html/.test(reply.type) && !/[?&]f=json/.test(request.url))
      return pageAt(client, { ...request, url: withParameters(request.url, [['f', 'json']], /^f$/) });
  }
  throw new Error(client.describe(reply));
}

/** The links of a relation, which is written as a word, a URI or a CURIE. */
function linksIn({ json }: Page, relation: string): { href: unknown; type: string }[] {
  return listIn(json.links)
    .map(objectIn)
    .filter(({ rel }) => new RegExp(`(^|[/:])(${relation})\\]?$`).test(String(rel)))
    .map(({ href, type }) => ({ href, type: stringIn(type) ?? '' }));
}

/** The request for a linked JSON document. A link to another origin gives way to the standard's path on this one. */
function linked({ address }: Client, page: Page, relation: string, path?: string): Request | undefined {
  const link = linksIn(page, relation).find(({ type }) => /^$|^application\/(schema\+)?json/.test(type));
  const url = link && (address.follow(link.href, page.url) ?? (path && address.below(path)));
  return url ? asJson(url, link.type || undefined) : undefined;
}

async function collectionsOf(client: Client, landing: Page): Promise<Map<string, Page>> {
  const found = new Map<string, Page>();
  let request: Request | undefined =
    linked(client, landing, 'data', 'collections') ?? asJson(client.address.below('collections'));
  for (let count = 0; request && count < MOST_PAGES; count++) {
    const page: Page = await pageAt(client, request);
    for (const json of listIn(page.json.collections).map(objectIn)) found.set(String(json.id), { json, url: page.url });
    request = FIXTURES.every(({ name }) => found.has(name)) ? undefined : linked(client, page, 'next');
  }
  return found;
}

function envelopeOf(fixture: Fixture, system: string, box: unknown, labels?: string[]): DescribedEnvelope[] {
  const numbers = (Array.isArray(listIn(box)[0]) ? listIn(listIn(box)[0]) : listIn(box)).map(Number);
  if (numbers.length === 0) return [];
  const corners = [numbers, numbers.slice(numbers.length / 2)];
  // The drafts do not agree on the order of axes in any system but CRS84.
  const northFirst = (!!labels || putsNorthFirst(system)) && isWrittenNorthFirst(fixture, labels ?? [], numbers);
  return [{ system, northFirst, bounds: corners.flatMap(([a, b]) => (northFirst ? [b, a] : [a, b])) }];
}

function extentIn({ extent, storageCrs, storageCRS }: Json, fixture: Fixture): Partial<Description> {
  const spatial = objectIn(objectIn(extent).spatial);
  const system = stringIn(storageCrs ?? storageCRS);
  const axes = listIn(spatial.grid).map(objectIn).slice(0, 2);
  const gridOf = ([x, y]: Json[]): DescribedGrid => {
    const pair = (key: string): Pair | undefined =>
      x[key] === undefined ? undefined : [Math.abs(Number(x[key])), Math.abs(Number(y[key]))];
    // The resolution of a projected grid may be in the degrees of `bbox`.
    const inDegrees = fixture.system !== WGS_84 && Math.abs(Number(x.resolution)) < 1;
    return { size: pair('cellsCount'), cellSize: inDegrees ? undefined : pair('resolution') };
  };
  return {
    system,
    envelopes: [
      ...envelopeOf(fixture, stringIn(spatial.crs) ?? CRS84, spatial.bbox),
      ...envelopeOf(fixture, system ?? uriOf(fixture.system), spatial.storageCrsBbox),
    ],
    grids:
      axes.length === 2
        ? [axes, ...(putsNorthFirst(fixture.system) ? [axes.toReversed()] : [])].map(gridOf)
        : undefined,
  };
}

/** The domain set of the older drafts, which alone names the axes. */
function domainIn({ generalGrid }: Json, fixture: Fixture, known: Partial<Description>): Partial<Description> {
  const { srsName, axis } = objectIn(generalGrid);
  const [axes, system] = [listIn(axis).map(objectIn), stringIn(srsName)];
  if (axes.length !== 2 || !system) return {};
  const labels = axes.map(({ axisLabel }) => String(axisLabel));
  const box = [Math.min, Math.max].flatMap((end) =>
    axes.map((own) => end(Number(own.lowerBound), Number(own.upperBound))),
  );
  const [envelope] = envelopeOf(fixture, system, box, labels);
  const [x, y] = envelope.northFirst ? [1, 0] : [0, 1];
  const cellSize = [Math.abs(Number(axes[x].resolution)), Math.abs(Number(axes[y].resolution))] as const;
  return {
    system: known.system ?? system,
    axes: [labels[x], labels[y]],
    envelopes: [...(known.envelopes ?? []), envelope],
    grids: known.grids ?? (cellSize.some(Number.isNaN) ? undefined : [{ cellSize }]),
  };
}

/** From a schema, or from the range type of the older drafts. */
function bandsIn({ properties, field }: Json, fixture: Fixture): Partial<Description> {
  if (!properties && !field) return {};
  const rank = (json: Json) => Number(json['x-ogc-propertySeq'] ?? json['x-ogc-field-index'] ?? 0);
  const fields = properties
    ? Object.entries(objectIn(properties))
        .map(([name, json]) => [name, objectIn(json)] as const)
        .filter(([, json]) => !json['x-ogc-role'] && !/^geometry/.test(String(json.format)))
        .sort(([, a], [, b]) => rank(a) - rank(b))
    : listIn(field).map((json) => [String(objectIn(json).name ?? objectIn(json).id), objectIn(json)] as const);
  const [names, own] = [fields.map(([name]) => name), bandNamesOf(fixture)];
  // The members of a JSON object have no order, so the file's own names are taken in the file's.
  const bands = String(names.toSorted()) === String(own) ? own : names;
  return { bands, nilValues: fields.flatMap(([, json]) => listIn(json['x-ogc-nullValues']).map(Number)) };
}

async function describe(client: Client, listed: Page, fixture: Fixture): Promise<[Page, Description]> {
  const path = `collections/${encodeURIComponent(String(listed.json.id))}`;
  const requests: Request[] = [];
  let trouble: Error | undefined;
  const read = async (request?: Request) => {
    if (!request) return undefined;
    requests.push(request);
    return pageAt(client, request).catch((error) => {
      trouble ??= error;
      return undefined;
    });
  };
  const page = (await read(linked(client, listed, 'self', path) ?? asJson(client.address.below(path)))) ?? listed;
  const schema =
    linked(client, page, '(coverage-)?schema', `${path}/schema`) ??
    linked(client, page, 'coverage-rangetype', `${path}/coverage/rangetype`);
  // Without a link, the standard's path is worth a try, and finding nothing there is no fault of the description.
  const unlinked = () => pageAt(client, asJson(client.address.below(`${path}/schema`))).catch(() => undefined);
  const range = page.json.rangetype ?? (await (schema ? read(schema) : unlinked()))?.json;
  const domain =
    page.json.domainset ?? (await read(linked(client, page, 'coverage-domainset', `${path}/coverage/domainset`)))?.json;
  const extent = extentIn(page.json, fixture);
  const parts = [extent, domainIn(objectIn(domain), fixture, extent), bandsIn(objectIn(range), fixture)];
  return [page, Object.assign({ requests, trouble }, ...parts)];
}

/** How to ask a collection for each format that its links or the server's conformance classes name. */
function requestsByFormat({ address }: Client, page: Page, classes: readonly string[]): Map<Format, Request> {
  const standard = address.below(`collections/${encodeURIComponent(String(page.json.id))}/coverage`);
  const links = linksIn(page, 'coverage').map(({ href, type }) => {
    const choice = new URLSearchParams(String(href).split('?')[1]).get('f');
    return { type, url: address.follow(href, page.url) ?? withParameters(standard, choice ? [['f', choice]] : []) };
  });
  const plain = links.find(({ url }) => /\/coverage\/?(\?|$)/.test(url))?.url ?? standard;
  return new Map(
    (['GeoTIFF', 'CoverageJSON'] as const).flatMap((format): [Format, Request][] => {
      const link = links.find(({ type }) => formatOf(type) === format);
      if (link) return [[format, { url: link.url, accept: link.type.replace(/[^ -~]/g, '') }]];
      const claimed = classes.some((name) => name.replace('covjson', 'coveragejson') === format.toLowerCase());
      return claimed ? [[format, { url: withParameters(plain, [], /^f$/), accept: TYPES[format] }]] : [];
    }),
  );
}

function parametersOf(coverage: Published, query: Query, spelling: Spelling, bySides: boolean): Parameter[] {
  const { subsets, box, subsetIn = coverage.fixture.system, bands, scaling, resultIn, more = [] } = query;
  const named = (code: string) => coverage.systems.get(code) ?? (code === WGS_84 ? CRS84 : uriOf(code));
  const spans = subsets.map(([axis, span]) => `${axis}(${span.join(':')})`);
  const optional = {
    'subset-crs': spans.length > 0 && spelling.namesSystem ? named(subsetIn) : undefined,
    bbox: box?.join(','),
    'bbox-crs': box && subsetIn !== WGS_84 ? named(subsetIn) : undefined,
    [spelling.bandParameter ?? 'properties']: bands?.join(','),
    ...(scaling?.by === 'factor'
      ? { 'scale-factor': String(scaling.factor) }
      : scaling && bySides
        ? { width: scaling.x?.toString(), height: scaling.y?.toString() }
        : scaling && { [`scale-${scaling.by}`]: axisList(scaling, spelling.scaleAxes ?? spelling.axes) }),
    crs: resultIn && named(resultIn),
  };
  return [
    ...(spelling.apart || spans.length === 0 ? spans : [spans.join(',')]).map((text): Parameter => ['subset', text]),
    ...Object.entries(optional).filter((entry): entry is [string, string] => entry[1] !== undefined),
    ...more,
  ];
}

function spellingsOf({ fixture, description }: Published, system: string, claims: ReadonlySet<Claim>): Spelling[] {
  const names = description.axes && system === fixture.system ? [description.axes] : usualAxesOf(system);
  // A subset was in the coverage's own system in the older drafts, and is in CRS84 unless another is named in the newer.
  const naming = system === WGS_84 ? [false] : claims.has('subset-crs') ? [true, false] : [false, true];
  return [false, true].flatMap((apart) =>
    naming.flatMap((namesSystem) => names.map((axes) => ({ axes, namesSystem, apart }))),
  );
}

/** The server behind an address, or else what it said in place of a landing page. */
export async function connectOgcApi(client: Client): Promise<Server | string> {
  const { address } = client;
  const entry = asJson(address.below());
  const landing = await pageAt(client, entry).catch((error: Error) => error);
  if (landing instanceof Error) return landing.message;
  if (!Array.isArray(landing.json.links)) return 'JSON without links';
  client.signOfLife = entry;

  const declaration = linked(client, landing, 'conformance', 'conformance') ?? asJson(address.below('conformance'));
  const conformance = await pageAt(client, declaration).catch((error: Error) => error);
  if (conformance instanceof Error) return `a page whose conformance list gives ${conformance.message}`;
  const uris = listIn(conformance.json.conformsTo).map(String);
  const classes = uris.flatMap((uri) => /ogcapi[-_]coverages.*[/:]([\w-]+)\]?$/i.exec(uri)?.[1].toLowerCase() ?? []);
  if (classes.length === 0) return 'an API whose conformance list has no class of OGC API - Coverages';
  const claims = new Set(CLASSES.flatMap(([name, ...own]) => (classes.some((one) => name.test(one)) ? own : [])));
  if (['core', 'oas30'].every((name) => uris.some((uri) => uri.endsWith(`ogcapi-common-1/1.0/conf/${name}`))))
    claims.add('defined-parameters');

  const collections = await collectionsOf(client, landing).catch((error: Error) => error);
  if (collections instanceof Error) return `an API whose list of collections gives ${collections.message}`;
  const requests = new Map<Fixture, Map<Format, Request>>();
  const published = FIXTURES.flatMap((fixture) => {
    const id = idOf(fixture, [...collections.keys()]);
    const listed = id === undefined ? undefined : collections.get(id);
    if (id === undefined || !listed) return [];
    return describe(client, listed, fixture).then(([page, description]): Published => {
      const byFormat = requestsByFormat(client, page, classes);
      const systems = new Map(listIn(page.json.crs).map((uri) => [codeOf(String(uri)), String(uri)]));
      requests.set(fixture, byFormat);
      return { fixture, id, formats: [...byFormat.keys()], systems, description };
    });
  });
  return {
    client,
    protocol: 'OGC API - Coverages',
    title: stringIn(landing.json.title),
    claims,
    published: await Promise.all(published),
    bandParameters: ['properties', 'range-subset'],
    spellingsOf: (coverage, system) => spellingsOf(coverage, system, claims),
    requestFor(coverage, query, spelling) {
      const { url, accept } = requests.get(coverage.fixture)?.get(query.format) ?? { url: address.below() };
      const parameters = parametersOf(coverage, query, spelling, !claims.has('scale-factor'));
      const own = query.id === coverage.id ? url : address.below(`collections/${query.id}/coverage`);
      return {
        url: withParameters(own, parameters, parameters.some(([name]) => name === 'f') ? /^f$/ : undefined),
        accept,
      };
    },
  };
}
