import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readInstance } from '../../src/formats/instance-file.js';
import { readTour, tourText } from '../../src/formats/tour-file.js';
import { reversed } from '../../src/problem/solution.js';
import { listSuite } from '../../src/suite/listing.js';
import { thieflab, thieflabJson } from './command.js';
import { besideTheField } from './field-tables.js';
import { keepIfBetter } from './records.js';

/** The runs that each side of the ants gets for its tuning. */
const TUNING_RUNS = 160;
export const NINE = 'instances/cec2014';

export interface Part {
  /** Whether its config names the files of the competition's nine instances. */
  readonly needsFiles: boolean;
  /** Does the runs that are missing, and rewrites its folder. */
  run(): void | Promise<void>;
  /** Rewrites what follows from its committed runs alone. Curves over time need the traces, and are left as they are. */
  redraw(): void;
}

interface Options {
  readonly config?: string;
  readonly needsFiles?: boolean;
  /** Without them, the report has no plots for single instances in the repository. */
  readonly figures?: boolean;
  /** Further sources and flags of its report. */
  beside?(): string[];
  before?(): void;
  after?(config: string): Promise<void>;
}

function experiment(name: string, options: Options = {}): Part {
  const {
    config = `configs/study/${name}.json`,
    needsFiles = true,
    figures = true,
    beside = () => [],
  } = options;
  const folder = join('experiments', name);
  const figureFlags = figures ? ['--figures', join(folder, 'figures')] : [];
  const redraw = (): void => {
    const report = ['report', join(folder, 'runs.csv'), ...beside()];
    thieflab(...report, '--out', join(folder, 'tables.md'), ...figureFlags);
    if (options.beside) thieflab(...report, '--table', 'rdi', '--out', join(folder, 'rdi.md'));
  };
  return {
    needsFiles,
    redraw,
    async run() {
      options.before?.();
      thieflab('run', config, '--retry-failed', '--retry-disturbed');
      mkdirSync(folder, { recursive: true });
      rmSync(join(folder, 'figures'), { recursive: true, force: true });
      thieflab('report', config, '--out', `results/${name}.html`, ...figureFlags);
      thieflab('export', config, '--out', join(folder, 'runs.csv'));
      redraw();
      await options.after?.(config);
    },
  };
}

function tuning(name: string): Part {
  return {
    needsFiles: false,
    redraw() {},
    run() {
      const config = `configs/study/${name}.json`;
      const folder = join('experiments', name);
      const outcome = thieflabJson('tune', config, '--max-runs', String(TUNING_RUNS), '--json');
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, 'tuning.json'), `${JSON.stringify(outcome, null, 2)}\n`);
      thieflab('report', config, '--out', join(folder, 'tables.md'));
      thieflab('export', config, '--out', join(folder, 'tried.csv'));
    },
  };
}

function writeReversedTours(): void {
  mkdirSync('instances/reversed', { recursive: true });
  for (const file of readdirSync(NINE).filter((name) => name.endsWith('_01.ttp'))) {
    const cities = file.split('_')[0];
    const tour = readTour(join(NINE, `${cities}.linkern.tour`), readInstance(join(NINE, file)));
    writeFileSync(`instances/reversed/${cities}.tour`, tourText(reversed(tour)));
  }
}

async function keepRecords(config: string): Promise<void> {
  for (const { name } of listSuite(['sixty'])) {
    thieflab('view', config, '--instance', name, '--save-solution', 'results/best.sol');
    await keepIfBetter(name, 'results/best.sol');
  }
}

export const PARTS: Readonly<Record<string, Part>> = {
  packing: experiment('packing'),
  'packing-reversed': experiment('packing-reversed', { figures: false, before: writeReversedTours }),
  screening: experiment('screening', { figures: false }),
  tours: experiment('tours'),
  'aco-sweep': experiment('aco-sweep', { config: 'configs/aco-sweep.json', needsFiles: false }),
  'tune-isolated': tuning('tune-isolated'),
  'tune-chained': tuning('tune-chained'),
  'ants-a280': experiment('ants-a280'),
  'ants-fnl4461': experiment('ants-fnl4461'),
  'ants-pla33810': experiment('ants-pla33810'),
  sixty: experiment('sixty', { needsFiles: false, figures: false, beside: besideTheField }),
  minute: experiment('minute', { needsFiles: false, figures: false, after: keepRecords }),
  fronts: experiment('fronts', { needsFiles: false, figures: false }),
};
