// A coverage server as the requirements see it, whichever protocol it speaks.

import type { Parameter } from './address.js';
import type { Client, Request } from './client.js';
import type { Fixture, Pair } from './fixtures.js';

export type Format = 'GeoTIFF' | 'CoverageJSON' | 'multipart';

/** What a server says that it can do. */
export type Claim =
  'subset' | 'bbox' | 'subset-crs' | 'bands' | 'scale-size' | 'scale-factor' | 'crs' | 'defined-parameters';

export interface DescribedEnvelope {
  /** As the server wrote it. */
  readonly system: string;
  /** West, south, east and north. */
  readonly bounds: readonly number[];
  /** Whether latitude or northing was written first. */
  readonly northFirst: boolean;
}

export interface DescribedGrid {
  readonly size?: Pair;
  readonly cellSize?: Pair;
  /** The centre of the south-west cell. */
  readonly lowest?: Pair;
}

/** What a server says about a coverage. What it does not say is absent. */
export interface Description {
  readonly requests: readonly Request[];
  /** Why some of it could not be had. */
  readonly trouble?: Error;
  readonly system?: string;
  /** The names of the axes, easting first, and those of the grid's own. */
  readonly axes?: readonly [string, string];
  readonly gridAxes?: readonly [string, string];
  readonly envelopes?: readonly DescribedEnvelope[];
  /** Each way in which its grid may be meant. */
  readonly grids?: readonly DescribedGrid[];
  readonly bands?: readonly string[];
  /** The values that stand for none. */
  readonly nilValues?: readonly number[];
}

/** A fixture that a server lists. */
export interface Published {
  readonly fixture: Fixture;
  readonly id: string;
  /** Those that the suite reads, the one that it prefers first. */
  readonly formats: readonly Format[];
  /** The server's name for each system that it offers, by code. */
  readonly systems: ReadonlyMap<string, string>;
  readonly description: Description;
}

/** A trim has two ends, of which `*` is open. A slice has one. */
export type Span<End = number | '*'> = readonly End[];

/** By a number of cells or a factor for each axis, or by one factor for both. */
export type Scaling =
  | { readonly by: 'size' | 'axes'; readonly x?: number; readonly y?: number }
  | { readonly by: 'factor'; readonly factor: number };

/** A request for data, in the words of neither protocol. */
export interface Query {
  readonly id: string;
  readonly format: Format;
  /** The name of each axis, and what is wanted along it. */
  readonly subsets: readonly (readonly [axis: string, span: Span<number | string>])[];
  /** West, south, east and north, for `bbox`. */
  readonly box?: Span<number | string>;
  /** The code of the system of `subsets` or `box`, if that is not the coverage's own. */
  readonly subsetIn?: string;
  readonly bands?: readonly string[];
  readonly scaling?: Scaling;
  readonly resultIn?: string;
  readonly more?: readonly Parameter[];
}

/** What the standards leave open, or changed between drafts. It is found by trying. */
export interface Spelling {
  readonly axes: readonly [string, string];
  /** Whether to name the system of a subset. */
  readonly namesSystem?: boolean;
  /** Whether each axis has a parameter of its own. */
  readonly apart?: boolean;
  readonly scaleAxes?: readonly [string, string];
  readonly bandParameter?: string;
}

export interface Server {
  readonly client: Client;
  readonly protocol: 'WCS 2.0' | 'OGC API - Coverages';
  readonly title: string | undefined;
  readonly claims: ReadonlySet<Claim>;
  readonly published: readonly Published[];
  /** The ways in which it may take a subset in a system, the likeliest first. */
  spellingsOf(coverage: Published, system: string): Spelling[];
  /** The names that its parameter for bands may have. */
  readonly bandParameters: readonly string[];
  requestFor(coverage: Published, query: Query, spelling: Spelling): Request;
}

export const isWcs = ({ protocol }: Server): boolean => protocol === 'WCS 2.0';

/** The format that a media type names, if the suite reads it. */
export function formatOf(type: string): Format | undefined {
  if (/^(image|application)\/(x-)?(geo)?(tiff?|tiffint\d*)\b/i.test(type)) return 'GeoTIFF';
  return /^application\/((prs\.)?coverage|vnd\.cov)\+json/i.test(type) ? 'CoverageJSON' : undefined;
}

/** The id under which a fixture is listed: its name, perhaps after a workspace as in `test__utm` or `test:utm`. */
export function idOf({ name }: Fixture, ids: readonly string[]): string | undefined {
  return ids.find((id) => id === name) ?? ids.find((id) => id.endsWith(`__${name}`) || id.endsWith(`:${name}`));
}

/** Such as `Lon(4),Lat(3)`. */
export function axisList({ x, y }: { x?: number; y?: number }, names: readonly string[]): string {
  return [x, y].flatMap((value, axis) => (value === undefined ? [] : `${names[axis]}(${value})`)).join(',');
}
