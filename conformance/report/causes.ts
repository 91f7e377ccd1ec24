// Which failures of a run seem to need the same mend.

import { literal } from '../runner/literal.js';
import { gistOf } from '../runner/refusal.js';
import { type Cause, type Counterexample, outcomeOf, type Report, type RequirementResult } from './report.js';

type Failed = RequirementResult & { readonly counterexample: Counterexample };

/** The ways of evaluating share their faults, and so do the ways of reading a block. */
const familyOf = (member = '') => member.replace(/(As[A-Z]\w*|Many)$/, '');

/** What two failures share if they are the same beyond doubt: their smallest case, or the error that was thrown. */
function signsOf({ deciding = [], error, message, calls, requests = [] }: Counterexample): string[] {
  const smallest = deciding.map(({ callee, args }) => [callee.split('.').pop(), args]);
  return [
    ...(deciding.length > 0 ? [literal(smallest)] : []),
    ...(error ? [gistOf(error)] : []),
    ...(calls.length === 0 ? [message] : []),
    ...requests.map((request) => `${request} ${message}`),
  ];
}

/** Whether a simpler failure would account for another: one member goes wrong in one way, on a case with nothing more to it. */
function explains(
  { level, counterexample: simple }: Failed,
  { level: otherLevel, counterexample: other }: Failed,
): boolean {
  return (
    level === 'mandatory' &&
    (otherLevel === 'mandatory' || simple.symptom !== 'gives a wrong result') &&
    !!simple.symptom &&
    simple.symptom === other.symptom &&
    !simple.error === !other.error &&
    familyOf(simple.member) === familyOf(other.member) &&
    (simple.traits ?? []).every((trait) => other.traits?.includes(trait))
  );
}

function summaryOf({ counterexample: { message, error, member, symptom, traits = [] } }: Failed): string {
  const given = traits.length > 0 ? `, given ${traits.map((trait) => trait.replace(':', ' ')).join(', ')}` : '';
  if (error) return `${member} throws ${error.name}: ${error.message.split('\n')[0].slice(0, 200)}`;
  return member && symptom && !symptom.startsWith('It ') ? `${member} ${symptom}${given}.` : message;
}

/** Every failed requirement in one group. Those of mandatory requirements come first, and of those the largest. */
export function causesOf(requirements: readonly RequirementResult[]): Cause[] {
  const isMandatory = ({ level }: Failed) => Number(level === 'mandatory');
  const simplestFirst = (requirements.filter(({ counterexample }) => counterexample) as Failed[]).sort(
    (a, b) =>
      isMandatory(b) - isMandatory(a) ||
      (a.counterexample.traits?.length ?? 0) - (b.counterexample.traits?.length ?? 0),
  );
  let groups: { members: Failed[]; signs: string[] }[] = [];
  for (const failed of simplestFirst) {
    const signs = signsOf(failed.counterexample);
    const [same, ...more] = groups.filter((group) => signs.some((sign) => group.signs.includes(sign)));
    const group = same ?? groups.findLast(({ members }) => explains(members[0], failed));
    if (!group) groups.push({ members: [failed], signs });
    group?.members.push(...more.flatMap(({ members }) => members), failed);
    group?.signs.push(...more.flatMap((other) => other.signs), ...signs);
    groups = groups.filter((other) => !more.includes(other));
  }
  return groups
    .sort(({ members: a }, { members: b }) => isMandatory(b[0]) - isMandatory(a[0]) || b.length - a.length)
    .map(({ members }) => ({ summary: summaryOf(members[0]), requirements: members.map(({ id }) => id) }));
}

/** A cause as a report shows it. Its outcome is the gravest of its requirements', and those with that outcome come first. */
export interface ShownCause {
  readonly summary: string;
  readonly outcome: (typeof GRAVITY)[number];
  readonly results: readonly RequirementResult[];
}

const GRAVITY = ['failed', 'known', 'convention'] as const;

export function shownCausesOf({ requirements, strict, causes = causesOf(requirements) }: Report): ShownCause[] {
  const rankOf = (result: RequirementResult) => (GRAVITY as readonly string[]).indexOf(outcomeOf(result, strict));
  return causes
    .map(({ summary, requirements: ids }) => {
      const results = ids.flatMap((id) => requirements.filter((result) => result.id === id));
      return { summary, results: results.sort((a, b) => rankOf(a) - rankOf(b)) };
    })
    .filter(({ results }) => results.length > 0)
    .sort((a, b) => rankOf(a.results[0]) - rankOf(b.results[0]))
    .map((cause) => ({ ...cause, outcome: GRAVITY[rankOf(cause.results[0])] }));
}
