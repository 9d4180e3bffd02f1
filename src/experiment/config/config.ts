import type { Parameters, ParameterValue } from '../../algorithms/parameters.js';
import { KNAPSACK_KINDS, type KnapsackKind } from '../../formats/generation/suite-items.js';
import { PROBLEMS } from '../../problem/problems.js';
import { MAX_SAMPLE, MAX_SEEDS, MAX_TIME_LIMITS } from '../limits.js';
import {
  anyText,
  boolean,
  described,
  either,
  list,
  number,
  object,
  oneOf,
  positive,
  record,
  type Schema,
  type TypeOf,
  text,
  whole,
} from './schema.js';

// The config is declared once. Its type, its validation and the schema for editors all come from this.

export const PARAMETER_VALUE: Schema<ParameterValue> = { type: ['number', 'string', 'boolean', 'null'] };

/** A time limit that grows with the instance. */
export const PER_ITEM: Schema<{ perItem: number }> = object({ perItem: positive }, ['perItem']);

/** What a config or a call of the library may set of a front's scale and size limit. */
export const FRONT_OPTIONS = {
  ideal: described(
    'For bttp: the least time and the most profit, from which the hypervolume is scaled.',
    object({ time: number({ minimum: 0 }), profit: positive }, ['time', 'profit']),
  ),
  nadirTime: described('For bttp: the time from which a solution counts for nothing.', positive),
  maxSolutions: described(
    "For bttp: the most solutions of a front. The default is the competition's, or 100.",
    whole(1),
  ),
};

export const PROBLEM = either(
  { ...text, examples: PROBLEMS },
  object({ module: text, params: record(PARAMETER_VALUE) }, ['module']),
);

const RECIPE = object(
  {
    cities: described('This many cities at random points.', whole(2)),
    tsplib: described('Or the cities of this TSPLIB file.', text),
    itemsPerCity: whole(1),
    knapsack: oneOf(Object.keys(KNAPSACK_KINDS) as KnapsackKind[]),
    capacityCategory: described('The capacity in elevenths of the total weight.', whole(1, 10)),
    rentingRatio: number({ minimum: 0 }),
    seed: whole(),
  },
  ['itemsPerCity', 'knapsack', 'capacityCategory'],
);

const INSTANCE_ENTRY = object({
  path: described(
    'A file or a glob, relative to this config, or "suite:" and a name, a pattern or a set.',
    text,
  ),
  generate: described("An instance by the benchmark suite's recipe.", RECIPE),
  name: described('Replaces the name of the file.', text),
  tour: described(
    'For packing algorithms: a tour file, a folder of them, or "suite:" for the tour that the suite ships.',
    text,
  ),
  bestKnown: described('The objective that gaps are measured to.', number()),
  ...FRONT_OPTIONS,
});

const RANGE = object(
  {
    from: number(),
    to: number(),
    step: described('The distance between two values.', positive),
    count: described(
      'Or the number of values, with both ends. Without either, the range is continuous.',
      whole(2),
    ),
    scale: described('The default is linear.', oneOf(['linear', 'log'])),
  },
  ['from', 'to'],
);

const AXIS = either(list(PARAMETER_VALUE), RANGE);

/** The plan checks that the keys of each declaration fit its `type`. */
const DECLARATIONS = record(
  object(
    {
      type: oneOf(['number', 'integer', 'choice', 'boolean', 'text']),
      default: PARAMETER_VALUE,
      min: number(),
      max: number(),
      above: number(),
      choices: list(anyText),
      meaning: anyText,
      idleWhen: described(
        'It has no effect while one of these parameters has one of the listed values.',
        record(list(PARAMETER_VALUE)),
      ),
    },
    ['type', 'default'],
  ),
) as Schema<Parameters>;

/** How a command's entry fits a program that was not written for thieflab. */
export const PROGRAM_KEYS = {
  folder: described("For a command: its program's folder, from which the entry's paths start.", text),
  copy: described(
    'For a command: files and folders of which each run gets a copy in its own folder.',
    list(text),
  ),
  instanceFile: described(
    'For a command: where it wants the instance, such as "data/{citySet}-ttp/{instanceName}.ttp".',
    text,
  ),
  solutionFile: described(
    'For a command: where its solution appears: "stdout", or a path that may have *.',
    text,
  ),
  marginSeconds: described(
    'For a command: it is told a time limit that is this much shorter.',
    number({ minimum: 0 }),
  ),
  graceSeconds: described(
    'For a command: it is ended this long after the time limit. The default is 1.',
    number({ minimum: 0 }),
  ),
  ignoreExitCode: described('For a command: a valid solution counts although it fails or crashes.', boolean),
  trimFront: described('For a command: a front over the size limit is cut to its best solutions.', boolean),
};

export const ALGORITHM_ENTRY = object({
  algorithm: described('A built-in algorithm. "thieflab algorithms" lists them.', text),
  module: described('Or a JavaScript or TypeScript file of your own.', text),
  command: described('Or any program, as a list of arguments.', list(anyText)),
  revision: described('Change it to have the runs of this entry done again.', either(anyText, number())),
  unwatched: described(
    "Files and folders that the solver writes to. Their content is no part of a run's identity.",
    list(text),
  ),
  deterministic: described('For a command: it draws no random numbers, so its runs count as one.', boolean),
  ...PROGRAM_KEYS,
  label: described('Its name in tables.', text),
  params: described('Values that replace the defaults.', record(PARAMETER_VALUE)),
  sweep: described('A list or a range for each parameter. Every combination is run.', record(AXIS)),
  ablation: described(
    'Also run it with each of these parameters switched in turn: a list of names, or the other value of each.',
    either(list(text), record(PARAMETER_VALUE)),
  ),
  sample: described(
    'Run this many space-filling settings of the sweep, in place of every combination.',
    whole(1, MAX_SAMPLE),
  ),
  parameters: described("A command's parameters, declared as a module declares its own.", DECLARATIONS),
});

export const CONFIG = object(
  {
    $schema: anyText,
    name: described("Names the database, results/<name>.sqlite. The default is this file's name.", text),
    problem: described(
      `One of ${PROBLEMS.join(', ')}, or a module with a problem of your own. The default is ttp.`,
      PROBLEM,
    ),
    instances: list(either(text, INSTANCE_ENTRY)),
    testInstances: described(
      'Where tune compares its winner with the defaults. run ignores them.',
      list(either(text, INSTANCE_ENTRY)),
    ),
    algorithms: list(either(text, ALGORITHM_ENTRY)),
    seeds: described(
      'A count (1 to N), a list or a range. The default is 1.',
      either(
        whole(1, MAX_SEEDS),
        list(whole(), MAX_SEEDS),
        object({ from: whole(), to: whole() }, ['from', 'to']),
      ),
    ),
    timeLimitSeconds: described(
      'Wall-clock time for one run, a list of such limits, or so many seconds for each item of the instance.',
      either(positive, list(positive, MAX_TIME_LIMITS), PER_ITEM),
    ),
    maxEvaluations: described('Evaluations for one run. Results then repeat exactly.', whole(1)),
    maxSolutions: FRONT_OPTIONS.maxSolutions,
  },
  ['instances', 'algorithms'],
);

export type Config = TypeOf<typeof CONFIG>;
export type InstanceEntry = TypeOf<typeof INSTANCE_ENTRY>;
export type AlgorithmEntry = TypeOf<typeof ALGORITHM_ENTRY>;
/** What a sweep gives for one parameter. */
export type SweptValues = TypeOf<typeof AXIS>;
/** A range of a sweep. It is continuous if it has neither `step` nor `count`. */
export type Range = TypeOf<typeof RANGE>;
