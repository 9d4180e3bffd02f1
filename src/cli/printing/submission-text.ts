import type { Submission } from '../../experiment/cluster/submit-experiment.js';
import { valueIn } from '../../experiment/cluster/user-options.js';
import { counted, printable } from '../../report/wording.js';

/** What was submitted or, in a dry run, the scripts that would be. */
export function printSubmission({ database, tally, work, jobs }: Submission): void {
  const allRuns = counted(tally.matrix.size, 'run');
  if (!work) {
    const { failed, timeout } = tally.counts();
    const failures = failed + timeout > 0 ? ` ${failed + timeout} failed; --retry-failed repeats them.` : '';
    console.log(`Nothing to submit: all ${allRuns} are stored.${failures}`);
    return;
  }
  const { array, spec, scripts } = work;
  const { throttle, shared } = spec.user;
  const cores = counted(Number(valueIn(scripts.array.options, 'cpus-per-task')), 'core');
  console.error(
    `${printable(spec.name)}: ${array.indices.length} of ${allRuns} to do, in ${counted(array.tasks.length, 'task')} ` +
      `of ${cores} and at most ${spec.time.replace(/^\d+$/, '$& min')} each${throttle ? `, ${throttle} at a time` : ''}.`,
  );
  if (!jobs) {
    const between = "# Then, with --dependency=afterany:<the array's id>:\n";
    console.log([scripts.array.text, between, scripts.merge.text].join('\n').trimEnd());
    return;
  }
  const cluster = jobs.array.cluster === undefined ? '' : ` to the cluster ${jobs.array.cluster}`;
  console.log(
    `Submitted job array ${jobs.array.id}${cluster}, and job ${jobs.merge.id}, which then merges it into ${database}.`,
  );
  console.error(`The logs will be in ${valueIn(shared, 'output') ?? spec.folder.path}.`);
}
