// proj4 takes a value that it cannot read for 0, and passes over a parameter that it does not know. So it is given only
// what has been checked here, as plain decimals.

import { UnknownCRSError } from '../../api/index.js';
import { warn } from '../platform/warnings.js';
import { parseAngle, parseDecimal } from './numbers.js';

/** The prime meridians that PROJ knows by name, in degrees east of Greenwich. */
export const PRIME_MERIDIANS: ReadonlyMap<string, number> = /* @__PURE__ */ new Map([
  ['greenwich', 0],
  ['lisbon', -9.131906111111],
  ['paris', 2.33722917],
  ['bogota', -74.080916666667],
  ['madrid', -3.687375],
  ['rome', 12.452333333333],
  ['bern', 7.439583333333],
  ['jakarta', 106.807719444444],
  ['ferro', -17.666666666667],
  ['brussels', 4.367975],
  ['stockholm', 18.058277777778],
  ['athens', 23.7163375],
  ['oslo', 10.722916666667],
  ['copenhagen', 12.577875],
]);

const within = (value: number | undefined, test: (value: number) => boolean) =>
  value !== undefined && test(value) ? value : undefined;

function ratio(text: string): number | undefined {
  const [top, bottom = '1', ...rest] = text.split('/');
  const value = (parseDecimal(top) ?? Number.NaN) / (parseDecimal(bottom) ?? Number.NaN);
  return within(value, () => value > 0 && value < Infinity && rest.length === 0);
}

function shift(text: string): string | undefined {
  const terms = text.split(',').map(parseDecimal);
  return [3, 7].includes(terms.length) && !terms.includes(undefined) ? terms.join() : undefined;
}

/** The parameters of each kind, what their value must be, and its reader. */
const KINDS: readonly [RegExp, string, (text: string) => number | string | undefined][] = [
  [/^lat_([0-3b]|ts)$/, 'a latitude', (text) => within(parseAngle(text), (value) => Math.abs(value) <= 90 + 1e-9)],
  [/^(lon_([0-3]|wrap)|lonc|alpha|gamma|azi|tilt|theta|o_(alpha|l(at|on)_[pc12]))$/, 'an angle', parseAngle],
  [/^pm$/, 'a prime meridian', (text) => PRIME_MERIDIANS.get(text.toLowerCase()) ?? parseAngle(text)],
  [/^([xy]_0|h|h_0|[mnMW])$/, 'a number', parseDecimal],
  [/^(k|k_0|a|b|R)$/, 'a number above 0', (text) => within(parseDecimal(text), (value) => value > 0)],
  [/^rf$/, 'an inverse flattening', (text) => within(parseDecimal(text), (value) => value > 1 || value === 0)],
  [/^(f|e|es)$/, 'a number from 0 to 1', (text) => within(parseDecimal(text), (value) => value >= 0 && value < 1)],
  [/^v?to_meter$/, 'a length above 0', ratio],
  [/^zone$/, 'a zone from 1 to 60', (text) => within(parseDecimal(text), (n) => n % 1 === 0 && n >= 1 && n <= 60)],
  [/^towgs84$/, '3 or 7 numbers', shift],
  [/^sweep$/, 'x or y', (text) => (/^[xy]$/.test(text) ? text : undefined)],
  [
    /^(proj|o_proj|ellps|datum|v?units|axis|nadgrids|geoidgrids|type|init|title)$/,
    'a name',
    (text) => text || undefined,
  ],
];
const FLAGS = /^(south|north|no_defs|wktext|over|approx|czech|no_u?off|no_rot|hyperbolic|R_A)$/;

/** Leaves the ellipsoid as `a` with `b` or `rf`, which are the forms that proj4 reads. */
function restateEllipsoid(parameters: Map<string, string>, text: string): void {
  const [f, e, es] = ['f', 'e', 'es'].map((key) => (parameters.has(key) ? Number(parameters.get(key)) : undefined));
  const squared = es ?? (e === undefined ? undefined : e * e);
  const flattening = f ?? (squared === undefined ? undefined : 1 - Math.sqrt(1 - squared));
  for (const key of ['f', 'e', 'es']) parameters.delete(key);
  if (flattening !== undefined && !parameters.has('rf')) parameters.set('rf', String(flattening && 1 / flattening));
  const [size, shape] = [parameters.get('a'), parameters.has('b') || parameters.has('rf')];
  if (parameters.has('R') || !!size === shape) return;
  if (!size || parameters.has('ellps'))
    throw new UnknownCRSError(`"${text}" gives half of an ellipsoid. Give +a with +b or +rf, or else +ellps alone.`);
  if (!parameters.has('datum')) parameters.set('b', size);
}

/** The parameters of a PROJ string that someone typed, with angles in decimal degrees. */
export function readStrictly(text: string): Map<string, string> {
  const parameters = new Map<string, string>();
  const shown = text.slice(0, 200);
  for (const token of text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/ ?([=,]) ?/g, '$1')
    .split(' ')) {
    const [, given, value] = /^\+?([a-z]\w*)(?:=(.*))?$/i.exec(token) ?? [];
    if (!given) throw new UnknownCRSError(`"${token.slice(0, 40)}" in "${shown}" is no PROJ parameter.`);
    const key = /^r(_a)?$/i.test(given) ? given.toUpperCase() : /^[MW]$/.test(given) ? given : given.toLowerCase();
    const refuse = (what: string) => new UnknownCRSError(`${token.slice(0, 60)} in "${shown}" needs ${what}.`);
    const [, what, read] = KINDS.find(([pattern]) => pattern.test(key)) ?? [];
    let plain = value ?? '';
    if (what && read) {
      const result = read(plain);
      if (result === undefined) throw refuse(what);
      plain = String(result);
    } else if (FLAGS.test(key)) {
      if (!/^(t|true|f|false)?$/i.test(plain)) throw refuse('no value');
      if (/^f/i.test(plain)) continue;
      plain = '';
    } else warn(`+${given} in "${shown}" is no parameter that is known here, and has no effect.`);
    if (!parameters.has(key)) parameters.set(key, plain);
    else if (parameters.get(key) !== plain) warn(`"${shown}" has +${key} twice. As in PROJ, the first counts.`);
  }
  restateEllipsoid(parameters, shown);
  return parameters;
}
