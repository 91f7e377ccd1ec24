// A failed case as plain data: the calls that decide it, and what a picture of it needs.

import type { GridDescription, GridGeometryDescription } from '../../api/index.js';
import { positionOf } from '../model/grid.js';
import { NETCDF_CONTENTS } from '../model/netcdf-writer.js';
import type { Counterexample, ShownCall } from '../report/report.js';
import { toBase64 } from './base64.js';
import { literal, show } from './literal.js';
import { errorOf, Mismatch } from './outcomes.js';
import { Probe } from './probe.js';
import { type Failure, isBreakdown } from './run-case.js';
import type { Step } from './trace.js';
import { traitsOf } from './traits.js';

/** Of the earlier calls that may have changed an object, a report shows this many. */
const MOST_CALLS = 8;

const text = (value: unknown) => (typeof value === 'string' ? value : show(value));
export const isGrid = (value: unknown): value is GridDescription =>
  Array.isArray(Object(value).gridToCRS) && Array.isArray(Object(value).bands) && !!Object(value).extent;
const isPosition = (value: unknown): value is number[] =>
  (Array.isArray(value) || value instanceof Float64Array) && typeof value[0] === 'number';

/** The position that a call asks about, as bare numbers in the coverage's own system. */
function positionIn({ method, args, crs }: Step): number[] | undefined {
  if (!/^(evaluate(As.*|Many)?|find|locate|valueAt|interpolate|curve|segment|snap)$/.test(method)) return undefined;
  const { coordinates, crs: own } = Object(args[0]);
  const position =
    method === 'interpolate' && args.length > 1 ? args[2] : own === crs && crs ? coordinates : args.find(isPosition);
  return isPosition(position) ? Array.from(position) : undefined;
}

/** The steps whose results some steps use, and those steps themselves, in order. */
function withAncestors(chosen: readonly Step[], all: readonly Step[]): Step[] {
  const names = new Set(chosen.map(({ name }) => name));
  for (const { name, target, args } of all.toReversed()) {
    const sources = [target, ...args.flat().flatMap((arg) => (arg instanceof Probe ? arg.source : []))];
    if (names.has(name)) for (const used of sources.join(' ').match(/\br\d+\b/g) ?? []) names.add(used);
  }
  return all.filter(({ name }) => names.has(name));
}

/** The call that gave the wrong result, those that made its object, and the last that changed it or moved it on. */
function decidingSteps(steps: readonly Step[], wrongAt: readonly number[] | undefined, hung: boolean): Step[] {
  const theirs = steps.filter(({ ours }) => !ours);
  const atCell = wrongAt && theirs.find((step) => !step.meddling && String(positionIn(step)) === String(wrongAt));
  const last = atCell ?? theirs.findLast(({ meddling, threw }) => !meddling || (threw && hung));
  const isOperation = ({ target, method }: Step) => target === 'factory' && !/^(create|read|open)/.test(method);
  const changes = theirs.filter((step) => isOperation(step) || step.meddling || /^(set|move|rewind)/.test(step.method));
  return last ? withAncestors([...changes.slice(-MOST_CALLS), last], steps) : [];
}

function shownCall({ name, target, method, args, file }: Step): ShownCall {
  const plain = (arg: unknown): unknown =>
    arg instanceof Probe
      ? { $result: arg.source }
      : Array.isArray(arg) && arg[0] instanceof Probe
        ? arg.map(plain)
        : arg;
  const given = args.map((arg, i) =>
    file && i === 0
      ? { $file: file }
      : ArrayBuffer.isView(arg)
        ? (NETCDF_CONTENTS.get(arg) ?? [...(arg as Float64Array)])
        : plain(arg),
  );
  return { name, callee: `${target.replace(/\(await |\)$/g, '')}.${method}`, args: given };
}

/** How a wrong result is wrong, in a few words that are the same for the same fault. */
function symptomOf(error: unknown): string {
  if (!(error instanceof Mismatch))
    return isBreakdown(error) ? (error as Error).message.split(':')[0] : 'is unreadable';
  const { expected, actual } = error.difference && 'actual' in error.difference ? error.difference : error;
  const isNone = (value: unknown) =>
    [value].flat().every((item) => item === null || item === undefined || Number.isNaN(item) || item === 'no records');
  if (/gave something that is not/.test(error.message)) return 'gives a result of the wrong shape';
  if (/did not throw|threw another/.test(error.message)) return 'does not throw the error that is due';
  if (expected === 'no value' || (expected !== undefined && isNone(expected)))
    return 'gives a value where there is none';
  return expected !== undefined && (isNone(actual) || error.thrown)
    ? 'gives no value where there is one'
    : 'gives a wrong result';
}

export function counterexampleOf({ error, trace, given, thrown, unexpected }: Failure): Counterexample {
  const mismatch = error instanceof Mismatch ? error : undefined;
  const { expected, actual, difference, wrongCell } = mismatch ?? {};
  const shown = (value: unknown) => text(trace.disguise?.shown(value) ?? value);
  const wrongAt = wrongCell && positionOf(wrongCell.grid, wrongCell.cell);
  const deciding = decidingSteps(trace.steps, wrongAt, isBreakdown(error));
  // The calls to a bridge are not shown, but they hold the descriptions.
  const all = deciding.at(-1)?.target === 'functions' ? trace.steps : deciding;
  const telling = all.filter(({ meddling }) => !meddling);
  const described = telling.findLast(
    ({ method, file }) => file || (/^create/.test(method) && method !== 'createPixelIterator'),
  );
  const description = described?.file?.grid ?? described?.args[0];
  const filed = telling.findLast(({ file }) => file)?.args[0] as Uint8Array | undefined;
  const argument = (value: unknown) => (value === filed ? 'geotiff' : literal(value));
  const others = telling.filter((step) => step !== described).flatMap(({ args }) => args.map((arg) => Object(arg)));
  return {
    message:
      mismatch || isBreakdown(error) ? (error as Error).message : `The result could not be checked: ${text(error)}`,
    ...((expected !== undefined || actual !== undefined) && { expected: shown(expected), actual: shown(actual) }),
    difference: difference?.words,
    error: thrown && errorOf(thrown.error),
    unexpected: (unexpected && trace.edition > 1) || undefined,
    member: trace.member,
    symptom: symptomOf(error),
    traits: [...new Set(all.flatMap((step) => (step.meddling ? 'earlier calls' : traitsOf(step))))].sort(),
    given,
    deciding: deciding.map(shownCall),
    grid: isGrid(description) ? description : undefined,
    description: isGrid(description) ? undefined : description,
    position: wrongAt ?? telling.map(positionIn).findLast(Boolean),
    query: others
      .map((arg) => arg.selection ?? arg.subArea ?? arg.box ?? arg.geometry ?? arg)
      .findLast((arg) => !isPosition(arg.coordinates) && (arg.coordinates || arg.lower || arg.low || arg.width)),
    target: others.findLast((arg) => arg.grid?.gridToCRS)?.grid as GridGeometryDescription | undefined,
    calls: [
      ...withAncestors(
        trace.steps.filter(({ ours }) => !ours),
        trace.steps,
      ).map(({ name, target, method, args, threw }) => {
        const call = `${target}.${method}(${args.map(argument).join(', ')})`;
        return `const ${name} = await ${threw ? `(async () => ${call})().catch((error) => error)` : call};`;
      }),
      `console.log(${deciding.at(-1)?.target === 'functions' ? deciding.at(-1)?.name : trace.last});`,
    ],
    geotiff: filed && toBase64(filed),
  };
}
