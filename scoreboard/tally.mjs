// The figures of the scoreboard.
import { ALL_REQUIREMENTS } from '../dist/conformance/classes/all.js';

/** @typedef {import('./summary.mjs').Summary} Summary */

export const CLASSES = [...new Set(ALL_REQUIREMENTS.map((requirement) => requirement.class))];

/** @param {string} [name] - A class, or none for all. */
export const idsOf = (name) => ALL_REQUIREMENTS.filter((each) => !name || each.class === name).map(({ id }) => id);

/** @param {Summary[]} summaries */
export const outsiders = (summaries) => summaries.filter(({ key }) => key !== 'reference');

/**
 * The libraries, other than ours, that pass a requirement.
 *
 * @param {Summary[]} summaries
 * @param {string} id
 */
export const witnessesOf = (summaries, id) => outsiders(summaries).filter(({ passed }) => passed.includes(id));

/**
 * @param {Summary[]} summaries
 * @param {string} [name]
 */
export const witnessed = (summaries, name) => idsOf(name).filter((id) => witnessesOf(summaries, id).length > 0).length;

/**
 * How many requirements a library passes, fails by a convention and fails by a bug.
 *
 * @param {Summary} summary
 * @param {string} [name]
 */
export function countsOf({ passed, causes }, name) {
  const asked = new Set(idsOf(name));
  const count = (/** @type {string[]} */ ids) => ids.filter((id) => asked.has(id)).length;
  const failing = (/** @type {string} */ kind) =>
    count(causes.flatMap((cause) => (cause.kind === kind ? cause.ids : [])));
  return { passed: count(passed), convention: failing('convention'), wrong: failing('wrong') };
}

/** @param {Summary} summary */
export const labelOf = ({ name, version }) => `${name} ${version}`;

/** @param {Summary} summary */
export const bugsOf = ({ causes }) => causes.filter(({ kind }) => kind === 'wrong');

/**
 * The headline, as a sentence.
 *
 * @param {Summary[]} summaries
 */
export function headlineOf(summaries) {
  const [all, some, others] = [idsOf().length, witnessed(summaries), outsiders(summaries)];
  const classes = CLASSES.filter((name) => witnessed(summaries, name) > 0).length;
  return `Of our ${all} requirements, ${some} (${Math.floor((100 * some) / all)}%) are passed by some library that is not ours, in ${classes} of the ${CLASSES.length} classes. The suite found ${others.flatMap(bugsOf).length} bugs, each confirmed by code that calls the library directly.`;
}
