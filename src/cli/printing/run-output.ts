import { resolve } from 'node:path';
import { readStatus } from '../../experiment/running/status.js';
import type { Workload } from '../../experiment/running/workload.js';
import type { RunResult } from '../../library/run-experiment.js';
import { estimateText } from '../../report/durations.js';
import { counted, printable } from '../../report/wording.js';
import { readStoredResults } from '../../store/read-results.js';
import { EXIT } from './exit.js';
import { showProgress } from './progress.js';
import { causesText } from './status-text.js';

interface Flags {
  readonly dryRun?: boolean;
  readonly json?: boolean;
  /** The file for the HTML report. */
  readonly report?: string;
  readonly config?: string;
}

/** Describes the work, which in a dry run is the result, and shows its progress until the returned function is called. */
export function printStart(
  workload: Workload,
  database: string,
  { dryRun, json }: Flags,
  signal: AbortSignal,
): (() => void) | undefined {
  (dryRun && !json ? console.log : console.error)(workloadText(workload, database));
  return dryRun || workload.indices.length === 0 ? undefined : showProgress(workload, signal);
}

/** What `run` ends with: the failures, the table, and the path of the page if one was asked for. */
export async function printRunResult(
  result: RunResult,
  { dryRun, json, report, config }: Flags,
): Promise<void> {
  const { database, failed, failedRetries } = result;
  if (json) console.log(JSON.stringify(result));
  if (dryRun) return;
  if (failed + failedRetries > 0) process.exitCode = EXIT.failed;
  if (failed > 0) console.error(`\n${causesText(readStatus(database))}`);
  if (!json) {
    const { summaryText } = await import('../../report/formats/text.js');
    console.error();
    console.log(summaryText(readStoredResults(database)).trimEnd());
  }
  if (report === undefined) return;
  await (await import('../../library/results.js')).report(database, { format: 'html', out: report, config });
  (json ? console.error : console.log)(`\nReport: ${resolve(report)}`);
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
