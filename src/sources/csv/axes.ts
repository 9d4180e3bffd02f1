import { quoted } from '../../formats/text/file-error.js';
import { DEFAULT_MAX_SOLUTIONS } from '../../problem/bttp/default-terms.js';
import type { FrontTerms } from '../../problem/front.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { Value } from '../../space/space.js';
import type { PlannedBudget, PlannedInstance, PlannedSetting, SamplePosition } from '../../store/results.js';
import { budgetKey } from '../../store/results.js';
import { competitionTerms } from '../../suite/competition.js';
import { traitsByName } from '../built-ins.js';
import { bareInstanceName, SCALE_COLUMNS, UNNAMED_ALGORITHM, UNSTATED } from '../source.js';
import { VAGUE_LABEL } from './layout.js';
import { isMissing } from './numbers.js';
import type { CsvResult, CsvTable } from './table.js';

/** A list that holds one member for each key, in the order in which the keys were first met. */
class Numbering<Member> {
  readonly members: Member[] = [];
  private readonly indices: Map<string, number> = new Map();

  /** The index of the key's member, which `make` is asked for if the key is new. */
  indexOf(key: string, make: () => Member): number {
    let index = this.indices.get(key);
    if (index === undefined) {
      index = this.members.push(make()) - 1;
      this.indices.set(key, index);
    }
    return index;
  }
}

/** The instances, settings and budgets that the rows of a CSV file name. */
export class Axes {
  readonly instances: Numbering<PlannedInstance> = new Numbering();
  readonly settings: Numbering<PlannedSetting> = new Numbering();
  readonly budgets: Numbering<PlannedBudget> = new Numbering();

  constructor(
    private readonly table: CsvTable,
    private readonly problem: ProblemInfo,
  ) {}

  positionOf(entry: CsvResult): SamplePosition {
    const name = bareInstanceName(entry.text('instance'));
    const scale = this.scaleOf(entry, name);
    const key = JSON.stringify([name, entry.text('instanceHash'), scale]);
    const instance = this.instances.indexOf(key, () => instanceOf(entry, name, scale));
    // Only the rows of solvers that get a tour say where it comes from.
    if (entry.text('tours') === 'given')
      this.instances.members[instance] = { ...this.instances.members[instance], tours: 'given' };
    const budget = budgetOf(entry);
    return {
      instance,
      setting: this.settingOf(entry),
      budget: this.budgets.indexOf(budgetKey(budget), () => budget),
    };
  }

  settingOf(entry: CsvResult): number {
    const { hasRuns } = this.table.layout;
    const algorithm = entry.text('algorithm');
    const isVariant =
      (entry.series.fields.get('label')?.rank ?? 0) >= VAGUE_LABEL && algorithm !== entry.text('label');
    const written = isVariant
      ? `${algorithm} ${entry.text('label')}`.trim()
      : entry.text('label') || algorithm;
    const label = entry.series.solver || written;
    if (label === '') throw entry.error('the row has no label');
    const paramsText = hasRuns ? entry.text('params') : '';
    const isUnscaled = this.problem.hasFront && !this.statesScale(entry);
    return this.settings.indexOf(JSON.stringify([label, algorithm, paramsText, isUnscaled]), () => {
      const params = paramsOf(entry, paramsText);
      return {
        label,
        algorithm: algorithm || UNNAMED_ALGORITHM,
        params,
        ...sweepOf(label, params),
        ...this.traitsOf(entry, algorithm),
        ...(isUnscaled && { unstatedScale: this.table.path }),
        origin: hasRuns ? 'imported' : 'reported',
      };
    });
  }

  /** What the file states, and for the rest of an export what the algorithm's name implies. */
  private traitsOf(
    entry: CsvResult,
    algorithm: string,
  ): Pick<PlannedSetting, 'needsTour' | 'deterministic' | 'evaluationUnit' | 'unseeded'> {
    const named = this.table.layout.isExport ? traitsByName(algorithm, this.problem.name) : undefined;
    return {
      needsTour: entry.flag('needsTour') ?? named?.needsTour ?? false,
      deterministic: entry.flag('deterministic') ?? named?.deterministic ?? false,
      evaluationUnit: this.table.has('evaluationUnit')
        ? entry.text('evaluationUnit') || undefined
        : named?.evaluationUnit,
      ...(entry.flag('unseeded') && { unseeded: true }),
    };
  }

  private statesScale(entry: CsvResult): boolean {
    const cells = SCALE_COLUMNS.filter((column) => this.table.has(column)).map((column) =>
      entry.text(column),
    );
    return (
      !cells.includes(UNSTATED) &&
      (cells.length === SCALE_COLUMNS.length || cells.some((cell) => cell !== ''))
    );
  }

  /** As in a config, a value that is left out is the competition's, or else follows from the instance. */
  private scaleOf(entry: CsvResult, name: string): Partial<FrontTerms> | undefined {
    if (!this.problem.hasFront || !this.statesScale(entry)) return undefined;
    const usual: Partial<FrontTerms> = competitionTerms({ name, hash: entry.text('instanceHash') }) ?? {
      maxSolutions: DEFAULT_MAX_SOLUTIONS,
    };
    const values = SCALE_COLUMNS.map((column) => [column, entry.number(column) ?? usual[column]]);
    return Object.fromEntries(values.filter(([, value]) => value !== undefined));
  }
}

function budgetOf(entry: CsvResult): PlannedBudget {
  const limit = entry.text('timeLimitSeconds').replace(/(?<=\d)\s*(s|secs?|seconds)$/, '');
  const seconds = entry.number('timeLimitSeconds', limit);
  const perItem = entry.number('secondsPerItem');
  if ((perItem ?? seconds ?? 0) < 0) throw entry.error('the time limit is negative');
  const timeLimitSeconds = perItem === null ? seconds : { perItem };
  return { timeLimitSeconds, maxEvaluations: entry.count('maxEvaluations', 0) };
}

function instanceOf(entry: CsvResult, name: string, frontTerms?: Partial<FrontTerms>): PlannedInstance {
  const given = (cell: string): string | undefined => (isMissing(cell) ? undefined : cell);
  return {
    name,
    hash: given(entry.text('instanceHash')) ?? '',
    citiesHash: given(entry.text('citySet')),
    cities: entry.count('cities', 0) ?? Number.NaN,
    items: Number.NaN,
    bestKnown: entry.number('bestKnown'),
    tours: 'built',
    features: {
      itemsPerCity: entry.number('itemsPerCity'),
      knapsack: given(entry.text('knapsack')) ?? null,
      capacityCategory: entry.number('capacityCategory'),
    },
    frontTerms,
  };
}

function paramsOf(entry: CsvResult, text: string): Record<string, Value> {
  if (isMissing(text)) return {};
  try {
    const params = JSON.parse(text);
    if (typeof params === 'object' && !Array.isArray(params)) return params;
  } catch {
    // Refused below, like JSON that is no object.
  }
  throw entry.error(`params is ${quoted(text)}, not a JSON object such as {"rho":0.5}`);
}

/** The label of a swept setting is its entry's label, followed by ` name=value` for each swept parameter. */
function sweepOf(label: string, params: Readonly<Record<string, Value>>): { entry: string; swept: string[] } {
  const ending = (name: string): string => ` ${name}=${params[name]}`;
  const last = Object.keys(params).find((name) => label.endsWith(ending(name)));
  if (last === undefined) return { entry: label, swept: [] };
  const { [last]: _, ...others } = params;
  const { entry, swept } = sweepOf(label.slice(0, -ending(last).length), others);
  return { entry, swept: [...swept, last] };
}
