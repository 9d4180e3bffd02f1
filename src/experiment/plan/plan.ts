import { DEFAULT_PROBLEM } from '../../problem/problems.js';
import type { StoredInstance, StoredPlan } from '../../store/plan.js';
import type { ConfigStamp, PlannedBudget } from '../../store/results.js';
import { CONFIG, type Config } from '../config/config.js';
import { ConfigDocument } from '../config/document.js';
import { validated } from '../config/schema.js';
import { configStamp } from '../config/stamp.js';
import { MAX_RUNS, MAX_SEEDS } from '../limits.js';
import { resolveProblem } from '../problems/resolve.js';
import type { Solver } from '../solvers/job.js';
import { sizeOf } from '../solvers/job.js';
import { resolveSolver } from '../solvers/resolve.js';
import { NamedPaths } from '../user-code/input-files.js';
import { PlannedEntry } from './entry.js';
import { listInstances, planInstances } from './instances.js';
import { countSettings, planSettings } from './settings.js';

/** A config, resolved and checked: all that is needed to do any of its runs. */
export interface Plan extends StoredPlan {
  readonly entries: readonly PlannedEntry[];
  /** What runs each setting, by the setting's hash. */
  readonly solvers: ReadonlyMap<string, Solver>;
  readonly configStamp: ConfigStamp;
  readonly warnings: readonly string[];
  /** To be asked once the runs have ended. */
  lateWarnings(): string[];
}

/** Its `settings` are those that the config lists. A search adds those of the continuous entries. */
export interface TuningPlan extends Plan {
  readonly continuousEntries: readonly PlannedEntry[];
  /** The config's entry that each listed setting comes from, by the setting's hash. */
  readonly origins: ReadonlyMap<string, PlannedEntry>;
  readonly testInstances: readonly StoredInstance[];
  readonly seedsGiven: boolean;
}

/** Reads every instance once. Whatever is wrong with the config is refused here, before any run. */
export function makePlan(source: string | object): Promise<Plan> {
  return readConfig(source, 'run');
}

/** As `makePlan`, but it reads the test instances too, and leaves the continuous entries to be searched. */
export function makeTuningPlan(source: string | object): Promise<TuningPlan> {
  return readConfig(source, 'tune');
}

/** For one run, which either `run` or `tune` may have made: it has the test instances, and the samples too. */
export function makeReplayPlan(source: string | object): Promise<TuningPlan> {
  return readConfig(source, 'replay');
}

type Purpose = 'run' | 'tune' | 'replay';

async function readConfig(source: string | object, purpose: Purpose): Promise<TuningPlan> {
  const document = new ConfigDocument(source);
  const config = validated(CONFIG, document.value, (place, message) => document.refuse(place, message));
  const warnings = document.warnings();
  const problemPaths = new NamedPaths(document.path, [], (text) =>
    warnings.push(document.describe(['problem'], text)),
  );
  const problem = await document.at([], () =>
    resolveProblem(config.problem ?? DEFAULT_PROBLEM, problemPaths),
  );
  const budgets = budgetsOf(config, document);
  const seeds = seedsOf(config, document);

  const written = config.algorithms.map((given) =>
    typeof given === 'string' ? { algorithm: given } : given,
  );
  const listed = listInstances(document, config);
  checkSize(document, [listed.length, countSettings(document, written), budgets.length, seeds.length]);

  const entries: PlannedEntry[] = [];
  const allPaths: NamedPaths[] = [];
  for (const [index, entry] of written.entries()) {
    const place = ['algorithms', index];
    if (entry.command && config.timeLimitSeconds === undefined)
      document.refuse(
        place,
        'a command needs a time limit, since its evaluations cannot be counted. Give "timeLimitSeconds".',
      );
    const { marginSeconds = 0 } = entry;
    if (budgets.some(({ timeLimitSeconds: limit }) => typeof limit === 'number' && limit <= marginSeconds))
      document.refuse([...place, 'marginSeconds'], 'the margin must be shorter than every time limit.');
    const warn = (text: string): number => warnings.push(document.describe(place, text));
    const paths = new NamedPaths(document.path, entry.unwatched ?? [], warn, entry.folder);
    const solver = await document.at(place, () => resolveSolver(entry, problem, paths));
    entries.push(new PlannedEntry(document, place, entry, solver, problem, warnings));
    allPaths.push(paths);
  }
  checkContinuous(document, entries, purpose);
  const continuousEntries = entries.filter(
    ({ continuous, space, written }) =>
      continuous && space.length > 0 && (purpose === 'tune' || written.sample === undefined),
  );
  const { settings, origins } = planSettings(
    document,
    entries.filter((entry) => !continuousEntries.includes(entry)),
    warnings,
  );

  const examples = [
    ...settings,
    ...continuousEntries.map((entry) => entry.settingAt(entry.nearestToDefaults)),
  ];
  const instances = await planInstances(document, listed, problem, examples, warnings);
  const forTest = purpose !== 'run' ? listInstances(document, config, 'testInstances') : [];
  const testInstances = await planInstances(document, forTest, problem, examples, warnings);
  for (const entry of entries) await checkRefusals(document, entry, [...instances, ...testInstances]);
  return {
    name: document.name,
    problem,
    instances,
    settings,
    budgets,
    seeds,
    solvers: new Map(
      settings.map((setting) => [
        setting.hash,
        (origins.get(setting.hash) as PlannedEntry).solverOf(setting),
      ]),
    ),
    configStamp: configStamp(document),
    warnings,
    lateWarnings: () => [...new Set(allPaths.flatMap((paths) => paths.growthWarnings()))],
    entries,
    continuousEntries,
    origins,
    testInstances,
    seedsGiven: config.seeds !== undefined,
  };
}

function checkSize(document: ConfigDocument, sizes: readonly number[]): void {
  const runs = sizes.reduce((product, size) => product * size);
  if (runs <= MAX_RUNS) return;
  document.refuse(
    [],
    `instances × settings × budgets × seeds is ${sizes.join(' × ')} = ${runs} runs, over the limit of ${MAX_RUNS}.`,
  );
}

function checkContinuous(document: ConfigDocument, entries: readonly PlannedEntry[], purpose: Purpose): void {
  const labels = new Set<string>();
  for (const { continuous, written, place, axes, label } of entries) {
    if (!continuous && written.sample === undefined) continue;
    if (labels.has(label))
      document.refuse(
        place,
        `two sampled or continuous entries are both called "${label}". Give each its own "label".`,
      );
    labels.add(label);
    if (purpose !== 'run' || written.sample !== undefined) continue;
    const [name] = axes.find(([, values]) => values.length === 0) ?? [''];
    document.refuse(
      [...place, 'sweep', name],
      'this range is continuous, since it has neither "step" nor "count". Give it one of them, give the entry a "sample" of so many settings, or search it with "thieflab tune".',
    );
  }
}

async function checkRefusals(
  document: ConfigDocument,
  entry: PlannedEntry,
  instances: readonly StoredInstance[],
): Promise<void> {
  const refusals = await entry.solver.refusals(instances.map(sizeOf));
  const index = refusals.findIndex(Boolean);
  if (index >= 0)
    document.refuse(entry.place, `${entry.label} cannot take ${instances[index].name}: ${refusals[index]}`);
}

function budgetsOf({ timeLimitSeconds, maxEvaluations }: Config, document: ConfigDocument): PlannedBudget[] {
  if (timeLimitSeconds === undefined && maxEvaluations === undefined) {
    document.refuse([], 'there is no budget. Give "timeLimitSeconds", "maxEvaluations" or both.');
  }
  return [...new Set([timeLimitSeconds ?? null].flat())].map((limit) => ({
    timeLimitSeconds: limit,
    maxEvaluations: maxEvaluations ?? null,
  }));
}

function seedsOf({ seeds = 1 }: Config, document: ConfigDocument): number[] {
  if (typeof seeds !== 'number' && !('from' in seeds)) return [...new Set(seeds)];
  const { from, to } = typeof seeds === 'number' ? { from: 1, to: seeds } : seeds;
  if (to < from) document.refuse(['seeds'], `"to" (${to}) is below "from" (${from}).`);
  if (to - from >= MAX_SEEDS)
    document.refuse(['seeds'], `these are ${to - from + 1} seeds, over the limit of ${MAX_SEEDS}.`);
  return Array.from({ length: to - from + 1 }, (_, k) => from + k);
}
