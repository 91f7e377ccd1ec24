import type fc from 'fast-check';
import type { Abilities } from '../abilities.js';
import type { ConformanceClass, FactoryMethod } from '../implementation.js';
import type { Subject } from './subject.js';

/** `mandatory` is what ISO 19123 or GeoAPI says, or what defines a format or an operation. `recommended` is one of our rulings. */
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
  /** The edition of the suite that brought it, if that is not the first. */
  readonly edition?: number;
}

/** Cases for whatever an implementation can be given. It throws `Unsupported` if there are none. */
export type Given<Case> = ((abilities: Abilities, takes?: (other: Requirement) => boolean) => fc.Arbitrary<Case>) & {
  /** Never set. With a bare function type, TypeScript would infer a case too late for its check. */
  readonly sample?: Case;
};

export interface Requirement<Case = unknown> extends RequirementInfo {
  readonly given: Given<Case>;
  /** A multiple of the usual number of cases: more where faults hide in rare inputs, fewer where a case is slow. */
  readonly effort?: number;
  /** The factory methods of which it needs one. */
  readonly needs: readonly FactoryMethod[];
  /** Whether an exception is one way of following another convention, because a legal method may give up on such input. */
  readonly mayThrow?: boolean;
  /** For a law, the requirements whose cases it puts again in another way. Its `given` is told which of them can be put. */
  readonly over?: readonly Requirement[];
  check(given: Case, factory: Subject): Promise<void>;
}

export interface Definition<Case> extends Omit<RequirementInfo, 'class' | 'level'> {
  readonly level?: RequirementLevel;
  readonly needs?: readonly FactoryMethod[];
  readonly effort?: number;
  readonly mayThrow?: boolean;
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

/** A requirement that came with a later edition. */
export function since(edition: number, requirement: Requirement): Requirement {
  return { ...requirement, edition };
}

/** A recommendation of the second edition, on input for which a library may have no answer. */
export function nicety(requirement: Requirement): Requirement {
  return { ...requirement, edition: 2, level: 'recommended', mayThrow: true };
}

/** A requirement whose answer only a ruling of ours fixes. */
export function ruling(requirement: Requirement): Requirement {
  return { ...requirement, level: 'recommended' };
}
