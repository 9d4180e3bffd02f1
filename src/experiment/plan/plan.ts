import type { StoredPlan } from '../../store/plan.js';
import type { PlannedBudget } from '../../store/results.js';
import { type AlgorithmEntry, type Config, checkConfig } from '../config/config.js';
import { ConfigDocument } from '../config/document.js';
import { MAX_RUNS } from '../limits.js';
import { listInstances, planInstances } from './instances.js';
import { countSettings, planSettings } from './settings.js';
import { resolveEntry, type Solver } from './solvers.js';

/** A config, resolved and checked: all that is needed to do any of its runs. */
export interface Plan extends StoredPlan {
  /** What runs each setting, by the setting's hash. */
  readonly solvers: ReadonlyMap<string, Solver>;
  /** The config's entry that each setting comes from, by the setting's hash. */
  readonly origins: ReadonlyMap<string, AlgorithmEntry>;
  readonly warnings: readonly string[];
}

/** Reads every instance once. Whatever is wrong with the config is refused here, before any run. */
export async function makePlan(configPath: string): Promise<Plan> {
  const document = new ConfigDocument(configPath);
  const config = checkConfig(document);
  const problem = config.problem ?? 'ttp';
  const warnings = document.warnings();
  const budgets = budgetsOf(config, document);
  const seeds = seedsOf(config);

  const entries = [];
  for (const index of config.algorithms.keys())
    entries.push(await resolveEntry(document, config, index, warnings));

  const listed = listInstances(document, config);
  const sizes = [listed.length, countSettings(document, entries), budgets.length, seeds.length];
  const runs = sizes.reduce((product, size) => product * size);
  if (runs > MAX_RUNS) {
    document.refuse(
      [],
      `instances × settings × budgets × seeds is ${sizes.join(' × ')} = ${runs} runs, over the limit of ${MAX_RUNS}.`,
    );
  }
  const { settings, solvers, origins } = planSettings(document, entries, warnings);
  const instances = await planInstances(document, listed, problem, settings, warnings);
  for (const entry of entries) {
    const refusals = await entry.refusals(instances.map(({ cities, items }) => ({ cities, items })));
    const index = refusals.findIndex(Boolean);
    if (index >= 0)
      document.refuse(entry.place, `${entry.label} cannot take ${instances[index].name}: ${refusals[index]}`);
  }
  return { name: document.name, problem, instances, settings, budgets, seeds, solvers, origins, warnings };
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

function seedsOf({ seeds = 1 }: Config): number[] {
  return typeof seeds === 'number' ? Array.from({ length: seeds }, (_, k) => k + 1) : [...new Set(seeds)];
}
