import { shellWord } from '../experiment/cluster/scripts.js';
import { InputError } from '../problem/input-error.js';
import type { Selection } from '../sources/selection.js';

const FLAGS = ['instances', 'algorithms', 'time-limit', 'baseline'] as const;

/** What a reader has chosen: the values of the `report` flags that the page's URL has as its parameters. */
export type Choice = Readonly<Record<(typeof FLAGS)[number], readonly string[]>>;

export function choiceOf(query: URLSearchParams): Choice {
  const values = (flag: string): string[] => query.getAll(flag).filter((value) => value !== '');
  return {
    instances: values('instances'),
    algorithms: values('algorithms'),
    'time-limit': values('time-limit').slice(-1),
    baseline: values('baseline').slice(-1),
  };
}

export function selectionOf({ instances, algorithms, 'time-limit': [limit] }: Choice): Selection {
  if (limit === undefined) return { instances, algorithms };
  if (Number.isFinite(Number(limit))) return { instances, algorithms, timeLimit: Number(limit) };
  throw new InputError(`--time-limit must be a number, not "${limit}".`);
}

/** The command line, for a POSIX shell, that writes the report of this choice. */
export function reportCommand(database: string, choice: Choice): string {
  const flags = FLAGS.flatMap((flag) =>
    choice[flag].map((value) => `--${flag}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`),
  );
  const source = shellWord(database.startsWith('-') ? `./${database}` : database);
  return ['thieflab report', source, ...flags, '--format html'].join(' ');
}
