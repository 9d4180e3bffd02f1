import { KNAPSACK_KINDS } from '../../formats/generation/suite-items.js';
import { PROBLEMS } from '../../problem/problems.js';
import { MAX_SEEDS, MAX_TIME_LIMITS } from '../limits.js';

/** A report fits a model to a sample, and each sampled setting is stored with its space. */
const MAX_SAMPLE = 10_000;

type Schema = Record<string, unknown>;

const text = { type: 'string', minLength: 1 };
const positive = { type: 'number', exclusiveMinimum: 0 };
const whole = { type: 'integer', minimum: 0, maximum: Number.MAX_SAFE_INTEGER };
const value = { type: ['number', 'string', 'boolean', 'null'] };

function object(properties: Record<string, Schema>, required: string[] = []): Schema {
  return { type: 'object', properties, required, additionalProperties: false };
}

function list(items: Schema): Schema {
  return { type: 'array', items, minItems: 1 };
}

/** Each keyword binds values of its own type only, so this is a union that reports one error, not one per branch. */
function either(...branches: Schema[]): Schema {
  return Object.assign({}, ...branches, { type: branches.map(({ type }) => type) });
}

function described(description: string, schema: Schema): Schema {
  return { description, ...schema };
}

const recipe = object(
  {
    cities: described('This many cities at random points.', { ...whole, minimum: 2 }),
    tsplib: described('Or the cities of this TSPLIB file.', text),
    itemsPerCity: { ...whole, minimum: 1 },
    knapsack: { enum: Object.keys(KNAPSACK_KINDS) },
    capacityCategory: described('The capacity in elevenths of the total weight.', {
      ...whole,
      minimum: 1,
      maximum: 10,
    }),
    rentingRatio: { type: 'number', minimum: 0 },
    seed: whole,
  },
  ['itemsPerCity', 'knapsack', 'capacityCategory'],
);

const maxSolutions = described(
  "For bttp: the most solutions of a front. The default is the competition's, or 100.",
  {
    ...whole,
    minimum: 1,
  },
);

const instance = object({
  path: described(
    'A file or a glob, relative to this config, or "suite:" and a name, a pattern or a set.',
    text,
  ),
  generate: described("An instance by the benchmark suite's recipe.", recipe),
  name: described('Replaces the name of the file.', text),
  tour: described(
    'For packing algorithms: a tour file, a folder of them, or "suite:" for the tour that the suite ships.',
    text,
  ),
  bestKnown: described('The objective that gaps are measured to.', { type: 'number' }),
  ideal: described(
    'For bttp: the least time and the most profit, from which the hypervolume is scaled.',
    object({ time: { type: 'number', minimum: 0 }, profit: positive }, ['time', 'profit']),
  ),
  nadirTime: described('For bttp: the time from which a solution counts for nothing.', positive),
  maxSolutions,
});

const range = object(
  {
    from: { type: 'number' },
    to: { type: 'number' },
    step: described('The distance between two values.', positive),
    count: described('Or the number of values, with both ends. Without either, the range is continuous.', {
      ...whole,
      minimum: 2,
    }),
    scale: described('The default is linear.', { enum: ['linear', 'log'] }),
  },
  ['from', 'to'],
);

const declaration = object(
  {
    type: { enum: ['number', 'integer', 'choice', 'boolean', 'text'] },
    default: value,
    min: { type: 'number' },
    max: { type: 'number' },
    above: { type: 'number' },
    choices: list({ type: 'string' }),
    meaning: { type: 'string' },
    idleWhen: described('It has no effect while one of these parameters has one of the listed values.', {
      type: 'object',
      additionalProperties: list(value),
    }),
  },
  ['type', 'default'],
);

export const ALGORITHM_ENTRY: Schema = object({
  algorithm: described('A built-in algorithm. "thieflab algorithms" lists them.', text),
  module: described('Or a JavaScript file of your own.', text),
  command: described('Or any program, as a list of arguments.', list({ type: 'string' })),
  revision: described('Change it to have the runs of this entry done again.', { type: ['string', 'number'] }),
  unwatched: described(
    "Files and folders that the solver writes to. Their content is no part of a run's identity.",
    list(text),
  ),
  deterministic: described('For a command: it draws no random numbers, so its runs count as one.', {
    type: 'boolean',
  }),
  label: described('Its name in tables.', text),
  params: described('Values that replace the defaults.', { type: 'object', additionalProperties: value }),
  sweep: described('A list or a range for each parameter. Every combination is run.', {
    type: 'object',
    additionalProperties: either(list(value), range),
  }),
  sample: described('Run this many space-filling settings of the sweep, in place of every combination.', {
    type: 'integer',
    minimum: 1,
    maximum: MAX_SAMPLE,
  }),
  parameters: described("A command's parameters, declared as a module declares its own.", {
    type: 'object',
    additionalProperties: declaration,
  }),
});

/** The shape of a config. `algorithm` is the schema of one entry, which editors get a richer form of. */
export function configSchema(algorithm: Schema = either(text, ALGORITHM_ENTRY)): Schema {
  return object(
    {
      $schema: { type: 'string' },
      name: described("Names the database, results/<name>.sqlite. The default is this file's name.", text),
      problem: described('The default is ttp.', { enum: PROBLEMS }),
      instances: list(either(text, instance)),
      testInstances: described(
        'Where tune compares its winner with the defaults. run ignores them.',
        list(either(text, instance)),
      ),
      algorithms: list(algorithm),
      seeds: described(
        'A count (1 to N), a list or a range. The default is 1.',
        either(
          { type: 'integer', minimum: 1, maximum: MAX_SEEDS },
          { ...list(whole), maxItems: MAX_SEEDS },
          object({ from: whole, to: whole }, ['from', 'to']),
        ),
      ),
      timeLimitSeconds: described(
        'Wall-clock time for one run, or a list of such limits.',
        either(positive, { ...list(positive), maxItems: MAX_TIME_LIMITS }),
      ),
      maxEvaluations: described('Evaluations for one run. Results then repeat exactly.', {
        ...whole,
        minimum: 1,
      }),
      maxSolutions,
    },
    ['instances', 'algorithms'],
  );
}
