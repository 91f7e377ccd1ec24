import type fc from 'fast-check';
import type { GridDescription } from '../../api/index.js';
import type { Abilities, ConformanceClass, FactoryMethod } from '../implementation.js';
import { encodeTiff, type FileLayout } from '../model/tiff-writer.js';
import { Probe, type Trace } from './probe.js';

/** `mandatory` is what the standard or GeoAPI says. `recommended` is one of our rulings. */
export type RequirementLevel = 'mandatory' | 'recommended';

/** What a requirement asks. */
export interface RequirementInfo {
  /** `class/name`. It never changes. */
  readonly id: string;
  /** Its conformance class. */
  readonly class: ConformanceClass;
  /** Whether failing it is a fault, or another convention. */
  readonly level: RequirementLevel;
  /** The sentence that it checks. */
  readonly statement: string;
  /** The members of the API that it tests, as `Interface.member`. */
  readonly covers: readonly string[];
}

/** Cases for whatever an implementation can be given. It throws `Unsupported` if there are none. */
export type Given<Case> = ((abilities: Abilities) => fc.Arbitrary<Case>) & {
  /** Never set. With a bare function type, TypeScript would infer a case too late for its check. */
  readonly sample?: Case;
};

/** The implementation, as a check sees it. */
export class Subject extends Probe {
  constructor(
    factory: unknown,
    trace: Trace,
    readonly abilities: Abilities,
  ) {
    super(factory, 'factory', trace);
  }

  /** The relative rounding error of its arithmetic on values. */
  get epsilon(): number {
    return this.abilities.precision === 'float32' ? 2 ** -23 : Number.EPSILON;
  }

  /** A grid coverage: from the description, or from a file of it. */
  grid(description: GridDescription): Promise<Probe> {
    return this.abilities.viaFiles ? this.file(description) : this.call('createGridCoverage', description);
  }

  /** A grid coverage from a file. */
  file(description: GridDescription, layout?: FileLayout): Promise<Probe> {
    this.trace.grid = description;
    return this.call('readGeoTiff', encodeTiff(description, layout));
  }
}

export interface Requirement<Case = unknown> extends RequirementInfo {
  readonly given: Given<Case>;
  /** A multiple of the usual number of cases: more where faults hide in rare inputs, fewer where a case is slow. */
  readonly effort?: number;
  /** The factory methods of which it needs one. */
  readonly needs: readonly FactoryMethod[];
  check(given: Case, factory: Subject): Promise<void>;
}

interface Definition<Case> extends Omit<RequirementInfo, 'class' | 'level'> {
  readonly level?: RequirementLevel;
  readonly needs?: readonly FactoryMethod[];
  readonly effort?: number;
  readonly given: Given<Case>;
  check(given: Case, factory: Subject): Promise<void>;
}

/** Gives a function that defines the requirements of one class, which need one of these factory methods. A requirement is mandatory unless it says otherwise. */
export function requirementsOf(name: ConformanceClass, ...needs: FactoryMethod[]) {
  return <Case>(definition: Definition<Case>): Requirement =>
    ({ needs, level: 'mandatory', ...definition, class: name }) as Requirement;
}

/** `Interface.member` for each of these members. */
export function members(type: string, names: string): string[] {
  return names.split(' ').map((name) => `${type}.${name}`);
}

/** The ways of evaluating that a check of values goes through. */
export const EVALUATE = members('Coverage', 'evaluateAsDouble evaluate');
