/** Each column that has a meaning, with the headings that people give it. */
const HEADINGS = {
  instance: ['instance', 'instances', 'instancename', 'probleminstance', 'ttpinstance'],
  label: ['label', 'solver', 'method'],
  algorithm: ['algorithm'],
  params: ['params'],
  problem: ['problem'],
  seed: ['seed'],
  timeLimitSeconds: ['timelimitseconds', 'timelimit', 'timelimits'],
  maxEvaluations: ['maxevaluations'],
  status: ['status'],
  objective: ['objective', 'objectivevalue', 'obj'],
  elapsedSeconds: ['elapsedseconds'],
  evaluations: ['evaluations'],
  error: ['error'],
  disturbance: ['disturbance'],
  bound: ['bound'],
  seconds: ['seconds'],
  mean: ['mean', 'average', 'avg', 'meanobjective'],
  sd: ['sd', 'std', 'stdev', 'stddev', 'standarddeviation'],
  n: ['n', 'runs'],
  best: ['best'],
  cities: ['cities'],
  items: ['items', 'm'],
  itemsPerCity: ['itemspercity'],
  knapsack: ['knapsack'],
  capacityCategory: ['capacitycategory'],
  tours: ['tours'],
  bestKnown: ['bestknown'],
} as const;

export type Column = keyof typeof HEADINGS;

/** The column that a heading names, whatever its case, its spaces and its punctuation. */
export function columnNamed(heading: string): Column | undefined {
  const plain = heading.toLowerCase().replace(/[\s_.:"'*()[\]-]/g, '');
  return (Object.keys(HEADINGS) as Column[]).find((column) =>
    HEADINGS[column].some((name) => name === plain),
  );
}

/** Every other column holds numbers. */
export const TEXT_COLUMNS: ReadonlySet<Column> = new Set<Column>([
  'instance',
  'label',
  'algorithm',
  'params',
  'problem',
  'status',
  'error',
  'disturbance',
  'knapsack',
  'tours',
]);

/** In a table with a column for each solver, these describe the row. Any other heading is a solver's. */
export const ROW_COLUMNS: ReadonlySet<Column> = new Set<Column>([
  'instance',
  'problem',
  'timeLimitSeconds',
  'maxEvaluations',
  'n',
  'cities',
  'items',
  'itemsPerCity',
  'knapsack',
  'capacityCategory',
  'bestKnown',
]);
