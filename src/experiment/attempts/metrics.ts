import type { RunEnding } from '../../store/store.js';

const MAX_METRICS = 100;
const MAX_NAME_LENGTH = 64;
const MAX_NAMED = 3;

/**
 * The finite numbers among what a solver reports as its metrics, and warnings about the rest. A warning quotes no
 * value, so that it is the same for every run with that mistake.
 */
export function checkedMetrics(given: unknown): Pick<RunEnding, 'metrics' | 'warnings'> {
  if (given === undefined) return {};
  if (Object.prototype.toString.call(given) !== '[object Object]')
    return withoutMetrics('they must be an object of numbers, such as { "restarts": 3 }');
  const entries = Object.entries(given as object).filter(([, value]) => value !== undefined);
  if (entries.length > MAX_METRICS) return withoutMetrics(`a run may have at most ${MAX_METRICS}`);

  const kept = entries.filter(([name, value]) => errorOf(name, value) === null);
  const errors = entries.flatMap(([name, value]) => errorOf(name, value) ?? []);
  const more = errors.length > MAX_NAMED ? ', and others' : '';
  const warning = `a metric must be a finite number with a short name, so these are left out: ${errors.slice(0, MAX_NAMED).join(', ')}${more}.`;
  return {
    ...(kept.length > 0 && { metrics: Object.fromEntries(kept) }),
    ...(errors.length > 0 && { warnings: [warning] }),
  };
}

export function withoutMetrics(reason: string): Pick<RunEnding, 'warnings'> {
  return { warnings: [`its metrics are left out, since ${reason}.`] };
}

function errorOf(name: string, value: unknown): string | null {
  const quoted = JSON.stringify(name.slice(0, MAX_NAME_LENGTH));
  if (name.trim() === '' || name.length > MAX_NAME_LENGTH || /\p{Cc}/u.test(name))
    return `${quoted} (a name has 1 to ${MAX_NAME_LENGTH} printable characters)`;
  if (typeof value === 'number') return Number.isFinite(value) ? null : `${quoted} (${value})`;
  if (typeof value === 'string') return `${quoted} (text)`;
  return `${quoted} (${value === null ? null : Array.isArray(value) ? 'array' : typeof value})`;
}
