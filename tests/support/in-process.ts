import { runExperiment } from '../../dist/src/index.js';
import { DB } from './experiments.js';

/** What `run c.json` does in a workspace, without the cost of a process. Its workers need the built code. */
export async function runInProcess(
  space: { path(...parts: string[]): string },
  { config = space.path('c.json'), ...options }: Record<string, unknown> = {},
) {
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(message);
  const result = await runExperiment(config, { db: space.path(DB), workers: 1, onWarning, ...options });
  return { ...result, toRun: result.due, hasFailures: result.failed > 0, warnings };
}
