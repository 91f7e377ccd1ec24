// WCS 2.0.1 by key-value GET, with its extensions for range subsetting, scaling and systems.

import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { type Parameter, withParameters } from './address.js';
import { type Client, type Reply, type Request, textIn } from './client.js';
import { FIXTURES, type Fixture, type Pair } from './fixtures.js';
import {
  axisList,
  type Claim,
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
import { codeOf, isWrittenNorthFirst, uriOf, usualAxesOf } from './systems.js';

const PROFILES: readonly (readonly [RegExp, ...Claim[]])[] = [
  [/range-subsetting/i, 'bands'],
  [/scaling/i, 'scale-size', 'scale-factor'],
  [/[_/]crs\b/i, 'crs', 'subset-crs'],
];

const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** The elements of a name at any depth, whatever their prefix. */
function all(parent: XmlElement | undefined, name: string): XmlElement[] {
  return (parent?.children ?? []).flatMap((child) =>
    child instanceof XmlElement ? (localName(child.name) === name ? [child] : all(child, name)) : [],
  );
}

const textsOf = (parent: XmlElement | undefined, name: string) => all(parent, name).map(({ text }) => text.trim());
const wordsIn = (text = '') => text.split(/[\s,]+/).filter(Boolean);
const numbersIn = (text?: string) => wordsIn(text).map(Number);

function rootOf({ status, body }: Reply, name: string): XmlElement | undefined {
  try {
    const { root } = parseXml(textIn(body).trim());
    return status === 200 && root && localName(root.name) === name ? root : undefined;
  } catch {
    return undefined;
  }
}

/** The grid's origin is that of grid coordinates by GML, and its first cell by some servers. */
function gridIn(grid: XmlElement | undefined, northFirst: boolean): Pick<Description, 'grids' | 'gridAxes'> {
  const eastFirst = (text?: string) => (northFirst ? numbersIn(text).reverse() : numbersIn(text));
  const vectors = textsOf(grid, 'offsetVector').map(eastFirst);
  if (vectors.length !== 2) return {};
  const [low, high] = ['low', 'high'].map((name) => numbersIn(textsOf(grid, name)[0]));
  const origin = eastFirst(textsOf(grid, 'pos')[0] ?? textsOf(grid, 'coordinates')[0]);
  const along = Math.abs(vectors[0][0]) >= Math.abs(vectors[0][1]) ? [0, 1] : [1, 0];
  const each = (value: (i: number, axis: number) => number): Pair => [value(along[0], 0), value(along[1], 1)];
  const grids = [[0, 0], low].map(
    (start): DescribedGrid => ({
      size: each((i) => high[i] - low[i] + 1),
      cellSize: each((i) => Math.hypot(...vectors[i])),
      lowest: each(
        (i, axis) => origin[axis] + Math.min(...[low, high].map((end) => (end[i] - start[i]) * vectors[i][axis])),
      ),
    }),
  );
  const labels = wordsIn(textsOf(grid, 'axisLabels')[0] ?? textsOf(grid, 'axisName').join(' '));
  return { grids, gridAxes: labels.length === 2 ? [labels[along[0]], labels[along[1]]] : undefined };
}

async function describe(client: Client, request: Request, fixture: Fixture): Promise<Description> {
  const reply = await client.get(request).catch((error: Error) => error);
  if (reply instanceof Error) return { requests: [request], trouble: reply };
  const [root] = all(rootOf(reply, 'CoverageDescriptions'), 'CoverageDescription');
  const [envelope] = [...all(root, 'Envelope'), ...all(root, 'EnvelopeWithTimePeriod')];
  if (!envelope) return { requests: [request], trouble: new Error(client.describe(reply)) };
  const { srsName: system = '', axisLabels } = envelope.attributes;
  const labels = wordsIn(axisLabels);
  const corners = ['lowerCorner', 'upperCorner'].map((name) => numbersIn(textsOf(envelope, name)[0]));
  const northFirst = isWrittenNorthFirst(fixture, labels, corners[0]);
  const [x, y] = northFirst ? [1, 0] : [0, 1];
  return {
    requests: [request],
    system,
    axes: labels.length === 2 ? [labels[x], labels[y]] : undefined,
    envelopes: [{ system, northFirst, bounds: corners.flatMap((corner) => [corner[x], corner[y]]) }],
    ...gridIn(all(root, 'RectifiedGrid')[0], northFirst),
    bands: all(all(root, 'rangeType')[0], 'field').map(({ attributes }) => attributes.name ?? ''),
    nilValues: textsOf(root, 'nilValue').map(Number),
  };
}

function parametersOf({ fixture, systems }: Published, query: Query, spelling: Spelling): Parameter[] {
  const { subsets, subsetIn, bands, scaling, more = [] } = query;
  // The result is in the system of the subset, unless another is asked for.
  const resultIn = query.resultIn ?? (subsetIn && systems.has(fixture.system) ? fixture.system : undefined);
  const named = (code?: string) => code && (systems.get(code) ?? uriOf(code));
  const optional = {
    rangeSubset: bands?.join(','),
    ...(scaling?.by === 'factor'
      ? { scaleFactor: String(scaling.factor) }
      : scaling && {
          [scaling.by === 'size' ? 'scaleSize' : 'scaleAxes']: axisList(scaling, spelling.scaleAxes ?? spelling.axes),
        }),
    subsettingCrs: named(subsetIn),
    outputCrs: named(resultIn),
  };
  return [
    ...subsets.map(([axis, span]): Parameter => ['subset', `${axis}(${span.join(',')})`]),
    ...Object.entries(optional).filter((entry): entry is [string, string] => entry[1] !== undefined),
    ...more,
  ];
}

/** The server behind an address, or else what it said in place of capabilities. */
export async function connectWcs(client: Client): Promise<Server | string> {
  const { address } = client;
  const entry = {
    url: withParameters(address.below(), [
      ['service', 'WCS'],
      ['request', 'GetCapabilities'],
      ['acceptVersions', '2.0.1'],
    ]),
  };
  const reply = await client.get(entry);
  const root = rootOf(reply, 'Capabilities');
  const isOfWcs = root && Object.values(root.attributes).some((value) => /opengis\.net\/wcs\b/.test(value));
  const version = (root ?? rootOf(reply, 'WCS_Capabilities'))?.attributes.version ?? '2';
  if (!version.startsWith('2')) return `capabilities of version ${version}`;
  if (!root || !(isOfWcs || all(root, 'CoverageId').length > 0)) return client.describe(reply);
  client.signOfLife = entry;

  const endpointOf = (operation: string) => {
    const [get] = all(
      all(root, 'Operation').find(({ attributes }) => attributes.name === operation),
      'Get',
    );
    const href = Object.entries(get?.attributes ?? {}).find(([name]) => localName(name) === 'href')?.[1];
    return address.follow(href, reply.url) ?? address.below();
  };
  const [describing, getting] = ['DescribeCoverage', 'GetCoverage'].map((operation) => {
    const endpoint = endpointOf(operation);
    return (id: string, more: readonly Parameter[] = []): Request => {
      const fixed = Object.entries({ service: 'WCS', version: '2.0.1', request: operation, coverageId: id });
      return { url: withParameters(endpoint, [...fixed, ...more], /^(service|version|request)$/) };
    };
  });

  const profiles = textsOf(root, 'Profile').join(' ');
  const types = textsOf(root, 'formatSupported').sort(
    (a, b) => Number(b === 'image/tiff') - Number(a === 'image/tiff'),
  );
  const typeOf = (format: Format) => types.find((type) => formatOf(type) === format.replace('multipart', 'GeoTIFF'));
  const formats = (['GeoTIFF', 'CoverageJSON', 'multipart'] as const).filter(
    (format) => typeOf(format) && (format !== 'multipart' || /multipart/i.test(profiles)),
  );
  const systems = new Map(textsOf(root, 'crsSupported').map((uri) => [codeOf(uri), uri]));
  const ids = textsOf(root, 'CoverageId');
  const published = FIXTURES.flatMap((fixture) => {
    const id = idOf(fixture, ids);
    if (id === undefined) return [];
    return describe(client, describing(id), fixture).then((description) => ({
      fixture,
      id,
      formats,
      systems,
      description,
    }));
  });
  return {
    client,
    protocol: 'WCS 2.0',
    title: textsOf(all(root, 'ServiceIdentification')[0], 'Title')[0],
    claims: new Set(['subset', ...PROFILES.flatMap(([profile, ...claims]) => (profile.test(profiles) ? claims : []))]),
    published: await Promise.all(published),
    bandParameters: ['rangeSubset'],
    spellingsOf({ fixture, description: { axes } }, system) {
      // In another system, some servers want its names for the axes, and some the coverage's own.
      const others = axes && system === fixture.system ? [] : usualAxesOf(system);
      return [...others, ...(axes ? [axes] : [])].map((names) => ({ axes: names }));
    },
    requestFor(coverage, query, spelling) {
      const parameters = parametersOf(coverage, query, spelling);
      const encoding: Parameter[] = [['format', typeOf(query.format) ?? '']];
      if (query.format === 'multipart') encoding.push(['mediaType', 'multipart/related']);
      return getting(query.id, [...(parameters.some(([name]) => name === 'format') ? [] : encoding), ...parameters]);
    },
  };
}
