/**
 * Each column that has a meaning, with the other headings that people give it. Of several columns with one meaning,
 * the one whose heading is in the earliest group is read. The column's own name comes before them all.
 */
const HEADINGS = {
  instance: [
    'instances inst instancename instancefile instanceid probleminstance problemname ttpinstance testinstance',
    'dataset datasetname benchmark testcase testproblem filename',
  ],
  label: [
    'solver method',
    'solvername methodname approach technique optimizer optimiser strategy config configuration variant setting team model',
  ],
  algorithm: ['algorithms algo alg algorithmname algoname heuristic heuristicname metaheuristic'],
  params: [],
  problem: [],
  better: [],
  seed: [
    'randomseed rngseed',
    'run runid runno runnumber runindex trial trialid rep repeat repetition replicate replication',
  ],
  timeLimitSeconds: ['timelimit timebudget cutofftime', 'timeout cutoff'],
  secondsPerItem: [],
  maxEvaluations: ['maxevals evaluationbudget'],
  status: [],
  elapsedSeconds: ['elapsed elapsedtime runtime runningtime walltime executiontime', 'cputime cpu time t'],
  evaluations: ['evals'],
  error: [],
  disturbance: [],
  bound: [],
  metrics: [],
  parts: [],
  kept: [],
  n: ['runs nruns numruns numberofruns trials repetitions count'],
  cities: ['ncities numcities numberofcities dimension'],
  items: ['m nitems numitems numberofitems'],
  itemsPerCity: ['itemfactor'],
  knapsack: ['knapsacktype'],
  capacityCategory: [],
  tours: [],
  bestKnown: [
    'bestknownvalue bestknownsolution bestknownobjective bks bkv optimum knownoptimum',
    'optimal opt optimalvalue',
  ],
  instanceHash: [],
  citySet: [],
  needsTour: [],
  deterministic: [],
  unseeded: [],
  evaluationUnit: [],
  idealTime: [],
  idealProfit: [],
  nadirTime: [],
  maxSolutions: [],
  /** A table with this column has a row for each statistic, and is refused. */
  statistic: ['stat metric measure'],
} satisfies Record<string, string[]>;

/**
 * The words that say what a column's numbers are. Where a heading has several, the first kind here decides:
 * "mean time" is another figure, and "mean score" is a mean.
 */
const FIGURE_WORDS = {
  other: `time times runtime cpu elapsed duration gap gaps rpd arpd rdi rank ranks ranking ratio diff difference delta
    improvement speedup error err iter iters iteration iterations evals evaluations generations gen steps restarts
    success successes hits wins losses ties rate runs count pvalue pval significance ci se sem stderr var variance cv rsd iqr
    q1 q3 range worst memory nodes size bound lb ub weight capacity rent year reference percent pct total sum`,
  sd: 'sd std stdev stddev stdv dev deviation sigma σ',
  mean: 'mean avg ave average μ µ',
  median: 'median',
  best: 'best',
  max: 'max maximum',
  min: 'min minimum',
  objective: `objective obj score fitness result value val quality gain benefit profit cost length distance loss
    hypervolume hv`,
  filler:
    'standard st final found solution function tour of to the in per vs from number no num known lower upper optimal optimum optimality bks relative rel',
};

/** These may stand beside the objective as its parts, so another word for it is preferred. */
const PARTS_OF_OBJECTIVE = /^(profit|cost|length|distance)$/;
const SECONDS_PER_UNIT: Readonly<Record<string, number>> = {
  ...{ ms: 0.001, msec: 0.001, millis: 0.001, milliseconds: 0.001, s: 1, sec: 1, secs: 1, seconds: 1 },
  ...{ min: 60, mins: 60, minutes: 60, h: 3600, hours: 3600 },
};

/** Words are separated by punctuation or by case, as in `GA_std`, `gaStd` and `GAstd`. */
const WORD =
  /\b[sS]\.[dD]\b|[pP][-_ ]?[vV]al(?:ue)?|\p{Lu}{2,}(?=mean|avg|std|sd|best|time|gap)|\p{Lu}+\d*(?!\p{Ll})|\p{L}\p{Ll}*\d*|\d+|%/gu;
const NUMBERED_RUN = /^(?:(.*?)[\s_.:(-]+)?(?:run|seed|trial|rep)[\s_.#=-]*(\d+)\)?$/i;

export type Statistic = Exclude<keyof typeof FIGURE_WORDS, 'filler'>;
export type ColumnRole = keyof typeof HEADINGS | Exclude<Statistic, 'other'>;

/** What a heading says by itself. The other headings of its table settle the rest. */
export interface Heading {
  readonly text: string;
  /** Absent for a bare name, such as `S5`. */
  readonly column?: ColumnRole | 'other';
  /** Whose figure it is, as in `GA_std`. Empty where it names no solver. */
  readonly solver: string;
  /** Lower is preferred among columns with one meaning. */
  readonly rank: number;
  /** What its numbers are multiplied by to give seconds. */
  readonly factor?: number;
  /** The run that it holds, as in `GA run 3`. */
  readonly run?: number;
  /** Its reading if it starts with a figure's name, as `mean_GA` does. "Best fit" shows why that is only a guess. */
  readonly reversed?: Heading;
}

interface Word {
  readonly plain: string;
  readonly start: number;
  readonly end: number;
}

const COLUMNS = new Map(
  Object.entries(HEADINGS).flatMap(([column, groups]) =>
    [column.toLowerCase(), ...groups].flatMap((group, rank) =>
      group.split(' ').map((name) => [name, { column: column as ColumnRole, rank }] as const),
    ),
  ),
);
const KINDS = Object.keys(FIGURE_WORDS) as (keyof typeof FIGURE_WORDS)[];
const KIND_OF_WORD = new Map(
  KINDS.flatMap((kind) => FIGURE_WORDS[kind].split(/\s+/).map((word) => [word, kind] as const)),
);

export function readHeading(text: string): Heading {
  const all = wordsOf(text);
  const factor = timeUnitOf(text, all);
  const words = factor === undefined ? all : all.slice(0, -1);
  const named = COLUMNS.get(joined(all)) ?? (factor === undefined ? undefined : COLUMNS.get(joined(words)));
  if (named) {
    // "Time" without a unit may be in milliseconds, or be the thief's own.
    const isVague = named.column === 'elapsedSeconds' && factor === undefined;
    return { text, solver: '', factor, ...named, ...(isVague && { column: 'other' }) };
  }
  const [, owner = '', run] = NUMBERED_RUN.exec(text) ?? [];
  if (run) return { text, column: 'objective', solver: owner, rank: 0, run: Number(run) };
  const isPercent = words.some(({ plain }, k) => plain === '%' && !isNumber(words[k - 1]));
  if (factor !== undefined || isPercent) return { text, column: 'other', solver: '', rank: 0 };

  const lastOfName = words.findLastIndex(({ plain }) => !KIND_OF_WORD.has(plain));
  const ending = words.slice(lastOfName + 1);
  const atEnd = figureOf(text, ending, text.slice(0, ending[0]?.start));
  if (atEnd) return lastOfName < 0 ? { ...atEnd, solver: '' } : atEnd;
  const opening = words.slice(
    0,
    Math.max(
      0,
      words.findIndex(({ plain }) => !KIND_OF_WORD.has(plain)),
    ),
  );
  return { text, solver: text, rank: 0, reversed: figureOf(text, opening, text.slice(opening.at(-1)?.end)) };
}

/** Whether a text is made of the words for figures alone, as "Average rank" and "Std. dev." are. */
export function namesFigure(text: string): boolean {
  const words = wordsOf(text);
  return words.length > 0 && words.every(({ plain }) => KIND_OF_WORD.has(plain) || plain === '%');
}

/** Whether a heading's words include one of these. */
export function hasWord(text: string, pattern: RegExp): boolean {
  return wordsOf(text).some(({ plain }) => pattern.test(plain));
}

function figureOf(text: string, words: readonly Word[], rest: string): Heading | undefined {
  const kind = KINDS.find((one) => words.some(({ plain }) => KIND_OF_WORD.get(plain) === one));
  if (kind === undefined || kind === 'filler') return undefined;
  const solver = rest.replace(/^[\s_.:/,)-]+|[\s_.:/,([-]+$/g, '').replace(/^\((.*)\)$/, '$1');
  const isPart = words.some(({ plain }) => PARTS_OF_OBJECTIVE.test(plain));
  return { text, column: kind, solver, rank: joined(words) === kind ? 0 : isPart ? 2 : 1 };
}

/** The seconds in the unit that ends a heading, as in "Time (ms)" and `cpu_s`, but not in "S5 (600 s)" or "GA min". */
function timeUnitOf(text: string, words: readonly Word[]): number | undefined {
  const [last, before] = [words.at(-1), words.at(-2)];
  if (!last || !Object.hasOwn(SECONDS_PER_UNIT, last.plain) || isNumber(before)) return undefined;
  const followsTime = words.some(({ plain }) => /time|cpu|elapsed|limit|^t$/.test(plain));
  const isBracketed =
    /[([]$/.test(text.slice(0, last.start)) && text.slice(last.start, last.end) === last.plain;
  const isUnit =
    followsTime || (isBracketed && last.plain !== 'min') || /sec|^minutes|^hours/.test(last.plain);
  return isUnit ? SECONDS_PER_UNIT[last.plain] : undefined;
}

function wordsOf(text: string): Word[] {
  return [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
    plain: word.toLowerCase().replace(/[-_ .]/, ''),
    start: index,
    end: index + word.length,
  }));
}

function joined(words: readonly Word[]): string {
  return words.map(({ plain }) => plain).join('');
}

function isNumber(word: Word | undefined): boolean {
  return /^\d+$/.test(word?.plain ?? '');
}
