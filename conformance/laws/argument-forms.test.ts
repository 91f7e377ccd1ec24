import { expect, it } from 'vitest';
import { openCube } from '../../impl/cubes.js';
import { referenceFactory } from '../../impl/index.js';
import { ALL_REQUIREMENTS } from '../classes/all.js';
import { PLACE_ARGUMENTS } from '../generated/place-arguments.js';
import { runRequirement } from '../runner/run-requirement.js';
import { FORMS } from './forms.js';

/** The system of a stack has one axis more than its slices', and no code by which a position could name it. */
const exists = (root, kind, { needs }) => root !== 'createCoverageStack' || kind !== 'position' || needs === 'wrapped';

it('gives each form of a place to each method of the interfaces that takes one', async () => {
  const empty = new Set(
    Object.entries(PLACE_ARGUMENTS).flatMap(([root, methods]) =>
      Object.entries(methods).flatMap(([method, [, kind]]) =>
        Object.entries(FORMS[kind]).flatMap(([name, form]) =>
          exists(root, kind, form) ? `${root} ${method} ${name}` : [],
        ),
      ),
    ),
  );
  expect(empty.size).toBeGreaterThan(900);
  const laws = ALL_REQUIREMENTS.filter(({ id }) => id.endsWith('/argument-forms'));
  const onCase =
    () =>
    ({ root, method, form }) =>
      void empty.delete(`${root} ${method} ${form?.name}`);
  for (let seed = 1; seed <= 16 && empty.size > 0; seed++) {
    const roots = new Set([...empty].map((cell) => cell.split(' ')[0]));
    for (const law of laws) {
      const over = (law.over ?? [law]).filter(({ needs }) => needs.some((root) => roots.has(root)));
      const narrowed = { ...law, effort: 0.5, given: (abilities) => law.given(abilities, (own) => over.includes(own)) };
      if (over.length === 0) continue;
      const { counterexample } = await runRequirement(
        narrowed,
        { name: 'reference', factory: { ...referenceFactory, openCube } },
        { seed, runs: 100, timeout: 60_000 },
        onCase,
      );
      expect(counterexample?.message).toBeUndefined();
    }
  }
  expect([...empty].join('\n')).toBe('');
});
