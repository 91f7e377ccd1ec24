import type { Job, Jobs, Reply, Request } from '../messages.js';
import { chooseSlice, type Dataset, openDataset } from './dataset.js';
import { draw } from './draw.js';
import { probe, seriesAt } from './probe.js';
import { runSuite } from './suite.js';
import { summarise } from './summary.js';
import { takeTurn } from './turn.js';

let dataset: Dataset | undefined;
let choosing: Promise<unknown> = Promise.resolve();

function opened(): Dataset {
  if (!dataset) throw new Error('Nothing is open.');
  return dataset;
}

const handlers: {
  [J in Job]: (
    request: Jobs[J]['request'],
    signal: AbortSignal,
    onStep: (step: Jobs[J]['step']) => void,
  ) => Promise<Jobs[J]['result']>;
} = {
  async open(input, _, onStep) {
    dataset = await openDataset(input, onStep);
    return summarise(dataset);
  },
  choose(choice, signal) {
    // One at a time, since a choice may close the variable that an earlier one is reading.
    const chosen = choosing.then(async () => {
      signal.throwIfAborted();
      const { cube } = opened();
      if (cube) dataset = await chooseSlice(cube.file, choice);
      return summarise(opened());
    });
    choosing = chosen.catch(() => {});
    return chosen;
  },
  series: async (request, signal) => ({ series: await seriesAt(opened(), request, signal) }),
  draw: (view, signal) => draw(opened(), view, signal),
  probe: (request, signal) => probe(opened().source, request, signal),
  check: (run, _, onStep) => runSuite(run, onStep),
};

const running = new Map<Job, AbortController>();
const reply = (message: Reply, transfer: Transferable[] = []) => postMessage(message, { transfer });

async function serve<J extends Job>({ id, job, request }: Request<J>): Promise<void> {
  const controller = new AbortController();
  running.get(job)?.abort();
  running.set(job, controller);
  try {
    await takeTurn(controller.signal);
    const result: Jobs[Job]['result'] = await handlers[job](request, controller.signal, (step) => reply({ id, step }));
    reply({ id, result }, result && 'bitmap' in result ? [result.bitmap] : []);
  } catch (error) {
    if (!controller.signal.aborted) reply({ id, error: error instanceof Error ? error.message : String(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Request>) => serve(data));
