import { OptionError } from '../../problem/input-error.js';

/** The flags of `submit` that become options of sbatch. */
export interface SlurmFlags {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly throttle?: number;
  readonly sbatch?: readonly string[];
}

/** What the user asks of Slurm, checked against the shape that the jobs must have. */
export interface UserOptions {
  /** For both jobs. They replace thieflab's options of the same name. */
  readonly shared: readonly string[];
  /** For one task, in any of Slurm's forms. */
  readonly time?: string;
  /** The most tasks that may run at a time. */
  readonly throttle?: number;
}

/** The options that thieflab sets or reads. sbatch also takes any abbreviation of a name. */
const KNOWN_NAMES = [
  ...['array', 'time', 'nodes', 'ntasks', 'cpus-per-task', 'threads-per-core', 'hint', 'extra-node-info'],
  ...['partition', 'account', 'clusters', 'dependency', 'job-name', 'output', 'open-mode', 'wrap'],
];

/** `--tim=5` as `time` and `5`. */
export function splitOption(option: string): [name: string, value: string] {
  const [, given, value = ''] = /^--([^=]*)(?:=(.*))?$/s.exec(option) as RegExpExecArray;
  const matches = KNOWN_NAMES.filter((name) => name.startsWith(given));
  return [matches.length === 1 ? matches[0] : given, value];
}

/** The value that sbatch will use: of two options with one name, the later holds. */
export function valueIn(options: readonly string[], name: string): string | undefined {
  return options.map(splitOption).findLast(([other]) => other === name)?.[1];
}

/** Each option of `--sbatch` either takes effect or is refused here. */
export function checkUserOptions(flags: SlurmFlags, workers: number): UserOptions {
  const { partition, account, time, throttle, sbatch = [] } = flags;
  for (const option of sbatch) {
    const objection = objectionTo(splitOption(option), flags, workers);
    if (objection) throw new OptionError('sbatch', `${option} cannot be used: ${objection}.`);
  }
  const named = Object.entries({ partition, account }).filter(([, value]) => value !== undefined);
  const array = valueIn(sbatch, 'array');
  return {
    shared: [
      ...named.map(([name, value]) => `--${name}=${value}`),
      ...sbatch.filter((option) => splitOption(option)[0] !== 'array'),
    ],
    time: time ?? valueIn(sbatch, 'time'),
    throttle: array === undefined ? throttle : Number(array.slice(1)),
  };
}

function objectionTo([name, value]: [string, string], flags: SlurmFlags, workers: number): string | null {
  const unlessEqual = (what: string, given: string | number | undefined, asked: string): string | null =>
    given === undefined || String(given) === asked
      ? null
      : `the ${what} is already given as ${given}. Give one of them`;
  switch (name) {
    case 'partition':
    case 'account':
    case 'time':
      return unlessEqual(name, flags[name], value);
    case 'array':
      return /^%[1-9]\d*$/.test(value)
        ? unlessEqual('throttle', flags.throttle, value.slice(1))
        : 'thieflab numbers the tasks itself. The number of shards sets their count, and the throttle how many run at a time';
    case 'nodes':
    case 'ntasks':
      return value === '1'
        ? null
        : 'each task is one process on one node. For more cores, ask for more workers or more shards';
    case 'cpus-per-task':
      return Number(value) >= workers ? null : `${workers} workers need a core each`;
    case 'wrap':
      return 'thieflab writes the scripts itself';
    default:
      return null;
  }
}
