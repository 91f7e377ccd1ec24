// An adapter, checked for mistakes and taken apart into the things that requirements can be put to.

import type { Abilities } from '../abilities.js';
import type { Bridge } from '../functions/bridge.js';
import * as gridBridges from '../functions/grid-bridges.js';
import * as pointBridges from '../functions/point-bridges.js';
import type { AdapterFunctions } from '../functions/signatures.js';
import { type Adapter, CONFORMANCE_CLASSES, FACTORY_METHODS, type FactoryMethod, REMOTE } from '../implementation.js';
import { limitsOf, requireKnown } from '../supports.js';
import { show } from './literal.js';
import { Probe } from './probe.js';
import type { Requirement } from './requirement.js';
import { suggestion } from './spelling.js';
import { Subject } from './subject.js';
import type { Step, Trace } from './trace.js';
import { gateFor } from './traits.js';

export const BRIDGES: Readonly<Record<keyof AdapterFunctions, Bridge>> = { ...gridBridges, ...pointBridges };
const [FUNCTIONS, KEYS] = [Object.keys(BRIDGES), ['name', 'version', 'factory', 'functions', 'supports', 'classes']];

/** The factory of an adapter, or one of its functions. */
export interface Offer {
  readonly abilities: Abilities;
  /** Throws `Unsupported` for a call that `supports` rules out. */
  readonly gate: ((step: Step) => void) | undefined;
  /** Whether a requirement can be put to it, and would judge the vendor's work. */
  takes(requirement: Requirement): boolean;
  subjectFor(trace: Trace): Subject;
}

const always = () => true;
const isMethod = (object: unknown, name: string) => typeof Object(object)[name] === 'function';

/** Mistakes that do not stop a run: keys that are nearly right, and so are probably meant. */
export function misspellingsIn(adapter: Adapter): string[] {
  const near = (what: string, object: unknown, known: readonly string[]) =>
    Object.keys(Object(object))
      .filter((key) => !known.includes(key) && suggestion(key, known))
      .map((key) => `${what} has "${key}", which the suite does not use.${suggestion(key, known)}`);
  return [...near('The adapter', adapter, KEYS), ...near('The factory', adapter.factory, FACTORY_METHODS)];
}

/** @throws `TypeError` that names what is wrong with an adapter. */
export function requireAdapter(adapter: Adapter): void {
  const { name, factory, functions, supports = {}, classes = [] } = Object(adapter) as Adapter;
  const refuse = (cause: string) => {
    throw new TypeError([cause, ...misspellingsIn(Object(adapter))].join(' '));
  };
  if (typeof adapter !== 'object' || !adapter)
    refuse(
      `An adapter is { name, factory } or { name, functions }, as the default export of its module; not ${show(adapter)}.`,
    );
  if (typeof name !== 'string' || !name)
    refuse('The adapter has no name. It is { name, factory } or { name, functions }.');
  if (!factory && !functions) refuse(`The adapter of ${name} has neither factory nor functions.`);
  for (const [key, value] of Object.entries(typeof functions === 'object' ? (functions ?? {}) : {})) {
    if (!FUNCTIONS.includes(key))
      refuse(
        `The functions of ${name} have "${key}", which is none of ${FUNCTIONS.join(', ')}.${suggestion(key, FUNCTIONS)}`,
      );
    if (value !== undefined && typeof value !== 'function')
      refuse(`functions.${key} is no function, but ${show(value)}.`);
  }
  if (!FACTORY_METHODS.some((key) => isMethod(factory, key)) && !FUNCTIONS.some((key) => isMethod(functions, key)))
    refuse(
      factory
        ? `The factory of ${name} has none of the methods ${FACTORY_METHODS.join(', ')}.`
        : `The functions of ${name} are none of ${FUNCTIONS.join(', ')}.`,
    );
  requireKnown('classes', classes, CONFORMANCE_CLASSES);
  limitsOf(supports, 1);
}

/** The factory, if there is one, and then each function. */
export function offersOf(adapter: Adapter, edition: number): Offer[] {
  const { factory, functions, supports = {} } = adapter;
  const abilitiesWith = (methods: readonly FactoryMethod[], given = supports): Abilities => ({
    ...limitsOf(given, edition),
    edition,
    remote: REMOTE in adapter,
    methods,
    viaFiles: !methods.includes('createGridCoverage') && methods.includes('readGeoTiff'),
  });
  const offer = (abilities: Abilities, judges: Offer['takes'], subjectFor: Offer['subjectFor']): Offer => ({
    abilities,
    gate: gateFor(abilities, abilitiesWith([], {})),
    takes: function takes({ over, ...requirement }): boolean {
      return over
        ? over.some(takes) && (judges === always || /magnitudes|side-effects/.test(requirement.id))
        : (requirement.needs.length === 0 || requirement.needs.some((method) => abilities.methods.includes(method))) &&
            judges(requirement);
    },
    subjectFor,
  });
  const own = abilitiesWith(FACTORY_METHODS.filter((method) => isMethod(factory, method)));
  const bridged = Object.entries(BRIDGES).flatMap(([name, bridge]) => {
    if (!isMethod(functions, name)) return [];
    const usual = abilitiesWith(bridge.methods);
    const abilities = { ...usual, ...bridge.narrow?.(usual) };
    return offer(abilities, bridge.judges, (trace) => {
      const call = (...args: unknown[]) => new Probe(functions, 'functions', { trace }).call(name, ...args);
      return new Subject(bridge.factory(call, abilities, trace), { trace, ours: true }, abilities);
    });
  });
  return [offer(own, always, (trace) => new Subject(factory, { trace }, own)), ...bridged];
}
