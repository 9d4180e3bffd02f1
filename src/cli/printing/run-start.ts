import type { RunObserver } from '../../experiment/running/run-experiment.js';
import type { Workload } from '../../experiment/running/workload.js';
import { estimateText } from '../../report/durations.js';
import { counted, printable } from '../../report/wording.js';
import { warn } from './exit.js';
import { showProgress } from './progress.js';

/** What `run` prints before its runs and during them. In a dry run, the description of the work is the result. */
export function runPrinter(signal: AbortSignal): RunObserver {
  return {
    warn,
    onFetch: console.error,
    onStart(workload, database, session) {
      (session ? console.error : console.log)(workloadText(workload, database));
      return session && workload.indices.length > 0 ? showProgress(workload, signal) : undefined;
    },
  };
}

function workloadText(workload: Workload, database: string): string {
  const { tally, indices, shard, workers } = workload;
  const { name, instances, settings, budgets, seeds } = tally.matrix.plan;
  const axes = [
    counted(instances.length, 'instance'),
    counted(settings.length, 'setting'),
    counted(budgets.length, 'budget'),
    counted(seeds.length, 'seed'),
  ];
  const { left, done, disturbed, failed, timeout } = workload.counts();
  const buildsTours =
    settings.some(({ needsTour }) => needsTour) && instances.some(({ tours }) => tours === 'built');
  const estimate = workload.timeLeft();
  const time = `${estimateText(estimate)}${estimate && buildsTours ? ', plus the building of tours' : ''}`;
  return [
    `${printable(name)}: ${axes.join(' × ')} = ${counted(tally.matrix.size, 'run')}`,
    shard &&
      `Shard ${shard.index}/${shard.count}: ${counted(left + done + disturbed + failed + timeout, 'run')}`,
    `${database}: ${done + disturbed} done, ${failed + timeout} failed, ${indices.length} to run`,
    indices.length > 0 && `Time on ${counted(workers, 'worker')}: ${time}`,
  ]
    .filter(Boolean)
    .join('\n');
}
