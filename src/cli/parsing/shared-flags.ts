import type { Argv } from 'yargs';
import type { FrontOptions } from '../../experiment/instances/front-scale.js';
import { MAX_WORKERS } from '../../experiment/limits.js';
import { InputError } from '../../problem/input-error.js';
import { PROBLEMS } from '../../problem/problems.js';
import type { Flag } from './flags.js';
import { choiceFlag, flag, numberFlag, repeatableFlag, textFlag } from './flags.js';

/** A flag that may be repeated, and gives a text for each name. */
export function namedValuesFlag<const Name extends string>(
  name: Name,
  describe: string,
): Flag<Name, Record<string, string>> {
  const [, definition] = repeatableFlag(name, `${describe}, as name=value; repeatable`);
  const coerce = (given: unknown): Record<string, string> => {
    const texts = new Map<string, string>();
    for (const pair of definition.coerce(given)) {
      const [, key, text] = pair.match(/^([^=]+)=(.*)$/s) ?? [];
      if (!key) throw new InputError(`--${name} must be name=value, not "${pair}".`);
      if (texts.has(key)) throw new InputError(`--${name} ${key} is given twice; give it once.`);
      texts.set(key, text);
    }
    return Object.fromEntries(texts);
  };
  return [name, { ...definition, coerce }];
}

export const PROBLEM_FLAG = textFlag(
  'problem',
  `${PROBLEMS.join(', ')} or a problem module (default: the instance's own)`,
);
export const PROBLEM_PARAM_FLAG = namedValuesFlag('problem-param', 'A parameter of the problem module');

export const DB_FLAG = textFlag('db', 'The database (default: results/<name>.sqlite)');

export const WORKERS_FLAG = numberFlag('workers', 'Runs at a time (default: one for each physical core)', {
  integer: true,
  min: 1,
  max: MAX_WORKERS,
});

export const RETRY_FAILED_FLAG = [
  'retry-failed',
  { type: 'boolean', describe: 'Also repeat the runs that failed or timed out' },
] as const;

export const KEEP_FLAG = repeatableFlag(
  'keep',
  'Keep the stored runs of the entry with this label after a harmless edit; repeatable',
);

export const SHARD_FLAG = flag('shard', 'Do only part k of n equal parts, as k/n', (text) => {
  const [index, count] = /^\d{1,9}\/\d{1,9}$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`--shard must be k/n with k from 1 to n, such as 1/4, not "${text}".`);
});

interface SelectionFlags {
  instances: string[] | undefined;
  algorithms: string[] | undefined;
  'time-limit': number | undefined;
  rename: string[] | undefined;
}

/** The flags of a `Selection`, which `report`, `export` and `view` share. */
export function withSelectionFlags<Flags>(yargs: Argv<Flags>): Argv<Flags & SelectionFlags> {
  return yargs
    .option(...repeatableFlag('instances', 'Keep the instances that match this name or pattern; repeatable'))
    .option(...repeatableFlag('algorithms', 'Keep the labels that match, in this order; repeatable'))
    .option(...numberFlag('time-limit', 'Keep the runs with this limit, in seconds', { min: 0 }))
    .option(...repeatableFlag('rename', 'OLD=NEW, for a label or an instance; repeatable'));
}

interface SourceFlags extends SelectionFlags {
  sources: string[];
  problem: (typeof PROBLEMS)[number] | undefined;
  decimal: 'point' | 'comma' | undefined;
}

/** The sources that `report` and `export` read, how to read them, and what to keep of them. */
export function withSources<Flags>(yargs: Argv<Flags>): Argv<Flags & SourceFlags> {
  return withSelectionFlags(yargs)
    .positional('sources', {
      type: 'string',
      array: true,
      demandOption: true,
      describe: 'Configs, databases and CSV files',
    })
    .option(...choiceFlag('problem', 'Of CSV files that do not tell it', PROBLEMS))
    .option(
      ...choiceFlag('decimal', 'The decimal mark of CSV files that leave it in doubt', ['point', 'comma']),
    ) as Argv<Flags & SourceFlags>;
}

const IDEAL_FLAG = flag('ideal', 'For bttp: the ideal point, as time,profit', (text) => {
  const [time, profit, ...rest] = text
    .split(',')
    .map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (rest.length === 0 && time >= 0 && profit > 0 && Number.isFinite(time + profit)) return { time, profit };
  throw new InputError(`--ideal must be a time and a profit above 0, as in 2613,42036, not "${text}".`);
});

/** The flags that set the ideal, nadir and size limit of a front, as the config keys of the same names do. */
export function withFrontFlags<Flags>(parser: Argv<Flags>): Argv<Flags & FrontOptions> {
  return parser
    .option(
      ...numberFlag(
        'max-solutions',
        "For bttp: the most solutions of a front (default: the competition's, or 100)",
        {
          integer: true,
          min: 1,
        },
      ),
    )
    .option(...IDEAL_FLAG)
    .option(
      ...numberFlag('nadir-time', 'For bttp: the time from which a solution counts for nothing', {
        above: 0,
      }),
    ) as Argv<Flags & FrontOptions>;
}
