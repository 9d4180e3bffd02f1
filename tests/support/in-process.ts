import { runExperiment } from '../../dist/src/experiment/running/run-experiment.js';
import { DB } from './experiments.js';

/** What `run c.json` does in a workspace, without the cost of a process. Its workers need the built code. */
export async function runInProcess(space: { path(...parts: string[]): string }, flags: object = {}) {
  const warnings: string[] = [];
  let toRun = 0;
  const outcome = await runExperiment(
    { config: space.path('c.json'), db: space.path(DB), workers: 1, ...flags },
    {
      warn: (message) => warnings.push(message),
      onFetch: () => {},
      onStart: (workload) => {
        toRun = workload.indices.length;
      },
    },
    new AbortController().signal,
  );
  return { ...outcome, toRun, warnings };
}
