import type { ImplementationName, SuiteStep } from '../messages.js';
import { byId, element, factItems, messageOf } from './dom.js';
import { Engine } from './engine.js';

const OUTCOMES = ['passed', 'failed', 'by another convention', 'not implemented', 'unsupported'];

const outcomeOf = ({ status, level }: SuiteStep) =>
  status === 'failed' && level === 'recommended' ? 'by another convention' : status.replace('-', ' ');

const tally = (steps: readonly SuiteStep[]) =>
  OUTCOMES.flatMap((outcome) => {
    const { length } = steps.filter((step) => outcomeOf(step) === outcome);
    return length > 0 ? [`${length} ${outcome}`] : [];
  }).join(', ');

function classItem(name: string, steps: readonly SuiteStep[]): HTMLElement {
  const item = element('li', element('strong', name), ' ', tally(steps));
  item.className = ['failed', 'passed'].find((outcome) => steps.some((step) => outcomeOf(step) === outcome)) ?? '';
  return item;
}

function failureItem({ id, level, statement, counterexample }: SuiteStep, open: boolean): HTMLElement {
  const item = element('details', element('summary', element('code', id), ` (${level}) ${statement}`));
  item.open = open;
  if (counterexample) {
    const { message, facts, code } = counterexample;
    item.append(element('p', message), element('dl', ...factItems(facts)));
    if (code) item.append(element('pre', code));
  }
  return item;
}

/** Runs the suite in a worker of its own, so that the map stays usable and stopping is immediate. */
export function setUpSuite(): void {
  const [button, progress] = [byId('run', HTMLButtonElement), byId('progress', HTMLProgressElement)];
  const [verdict, classes, failures] = ['verdict', 'classes', 'failures'].map((id) => byId(id, HTMLElement));
  const chosenClass = byId('class', HTMLSelectElement);
  chosenClass.append(...SUITE_CLASSES.map((name) => new Option(name)));
  let running: Engine | undefined;

  async function run(engine: Engine): Promise<string> {
    const steps: SuiteStep[] = [];
    const request = {
      implementation: byId('implementation', HTMLSelectElement).value as ImplementationName,
      conformanceClass: chosenClass.value,
      seed: byId('seed', HTMLInputElement).valueAsNumber,
      runs: byId('runs', HTMLInputElement).valueAsNumber,
    };
    await engine.ask('check', request, (step) => {
      steps.push(step);
      progress.max = step.total;
      progress.value = steps.length;
      const names = [...new Set(steps.map((done) => done.class))];
      const inClass = (name: string) => steps.filter((done) => done.class === name);
      classes.replaceChildren(...names.map((name) => classItem(name, inClass(name))));
      if (step.status === 'failed') failures.append(failureItem(step, !failures.hasChildNodes()));
    });
    if (steps.length === 0) return 'Stopped before the first result.';
    const { total } = steps[0];
    const ending = steps.length < total ? `Stopped after ${steps.length} of ${total}` : `Finished all ${total}`;
    return `${ending} requirements: ${tally(steps)}.`;
  }

  // One button both runs and stops, so that it keeps the keyboard's focus.
  button.addEventListener('click', (event) => {
    if (!running) return;
    event.preventDefault();
    running.stop();
  });
  byId('suite', HTMLFormElement).addEventListener('submit', async (event) => {
    event.preventDefault();
    running = new Engine();
    button.textContent = 'Stop';
    verdict.textContent = 'Running…';
    progress.value = 0;
    progress.hidden = false;
    classes.replaceChildren();
    failures.replaceChildren();
    verdict.textContent = await run(running).catch((error) => `The suite could not run. ${messageOf(error)}`);
    running.stop();
    running = undefined;
    button.textContent = 'Run the suite';
  });
}
