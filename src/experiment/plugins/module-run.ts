import type { RunRecord } from '../../store/store.js';
import type { ModuleSolver } from '../plan/declared.js';
import type { Attempt, Inputs } from '../pool/attempt.js';
import type { Monitor } from '../pool/monitor.js';
import { failure } from '../pool/record.js';
import { askModule } from './module-process.js';
import { refuseChanged } from './watched-files.js';

/** The clock starts once the module is loaded. The watchdog hears its evaluations through `monitor`. */
export async function runModule(
  { path, files, params }: ModuleSolver,
  inputs: Inputs,
  monitor: Monitor,
): Promise<Attempt | RunRecord> {
  refuseChanged(files);
  let started: number | undefined;
  const onMessage = (line: string): void => {
    const [evaluations, best] = line.split(' ').map(Number);
    started ??= performance.now();
    monitor.phase = 'solving';
    monitor.evaluations = evaluations || 0;
    monitor.best = best;
  };
  const answer = await askModule<Attempt>(
    { path, inputs: { ...inputs, params } },
    { onMessage, cancelled: () => monitor.cancelled },
  );
  refuseChanged(files);
  if ('error' in answer) {
    const seconds = started === undefined ? 0 : (performance.now() - started) / 1000;
    return failure('failed', answer.error, seconds, monitor.evaluations);
  }
  // A module may wait of its own accord, so what it measured of its CPU time is only an upper limit on its loss.
  const inside = answer.value.interference;
  const outside = answer.ending.interference;
  const lostSeconds = Math.min(inside.lostSeconds, outside.lostSeconds);
  return { ...answer.value, interference: outside.suspended ? outside : { lostSeconds, suspended: false } };
}
