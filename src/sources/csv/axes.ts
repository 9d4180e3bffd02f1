import { quoted } from '../../formats/text/file-error.js';
import type {
  PlannedBudget,
  PlannedInstance,
  PlannedSetting,
  SamplePosition,
  Value,
} from '../../store/results.js';
import { instanceName } from '../instance-names.js';
import { budgetKey, Numbering } from '../numbering.js';
import { UNNAMED_ALGORITHM } from '../source.js';
import { isMissing } from './numbers.js';
import type { Row } from './sheet.js';
import type { Table } from './table.js';

/** The instances, settings and budgets that the rows of a CSV file name. */
export class Axes {
  readonly instances: Numbering<PlannedInstance> = new Numbering();
  readonly settings: Numbering<PlannedSetting> = new Numbering();
  readonly budgets: Numbering<PlannedBudget> = new Numbering();

  constructor(private readonly table: Table) {}

  /** `solver` is the heading of the column that is being read, where each solver has one. */
  positionOf(row: Row, solver?: string): SamplePosition {
    const name = instanceName(this.table.text(row, 'instance'));
    const budget = this.budgetOf(row);
    return {
      instance: this.instances.indexOf(name, () => this.instanceOf(row, name)),
      setting: this.settingOf(row, solver),
      budget: this.budgets.indexOf(budgetKey(budget), () => budget),
    };
  }

  /** Adds a solver's column even if all its cells turn out to be empty, so that the columns keep their order. */
  settingOf(row: Row, solver?: string): number {
    const algorithm = this.table.text(row, 'algorithm');
    const label = solver ?? (this.table.text(row, 'label') || algorithm);
    if (label === '') throw this.table.error(row, 'the row has no label');
    const isRun = this.table.shape === 'runs';
    const paramsText = isRun ? this.table.text(row, 'params') : '';
    return this.settings.indexOf(JSON.stringify([label, algorithm, paramsText]), () => {
      const params = this.paramsOf(row, paramsText);
      return {
        label,
        algorithm: algorithm || UNNAMED_ALGORITHM,
        params,
        ...sweepOf(label, params),
        needsTour: false,
        deterministic: false,
        origin: isRun ? 'imported' : 'reported',
      };
    });
  }

  private budgetOf(row: Row): PlannedBudget {
    const limit = this.table.text(row, 'timeLimitSeconds').replace(/(?<=\d)\s*(s|secs?|seconds)$/, '');
    const timeLimitSeconds = this.table.numbers.read(limit, row.line, 'timeLimitSeconds');
    if (timeLimitSeconds !== null && timeLimitSeconds < 0)
      throw this.table.error(row, 'the time limit is negative');
    return { timeLimitSeconds, maxEvaluations: this.table.count(row, 'maxEvaluations', 0) };
  }

  private instanceOf(row: Row, name: string): PlannedInstance {
    const { table } = this;
    const knapsack = table.text(row, 'knapsack');
    return {
      name,
      hash: '',
      cities: table.count(row, 'cities', 0) ?? Number.NaN,
      items: Number.NaN,
      bestKnown: table.number(row, 'bestKnown'),
      tours: table.text(row, 'tours') === 'given' ? 'given' : 'built',
      features: {
        itemsPerCity: table.number(row, 'itemsPerCity'),
        knapsack: isMissing(knapsack) ? null : knapsack,
        capacityCategory: table.number(row, 'capacityCategory'),
      },
    };
  }

  private paramsOf(row: Row, text: string): Record<string, Value> {
    if (isMissing(text)) return {};
    try {
      const params = JSON.parse(text);
      if (typeof params === 'object' && !Array.isArray(params)) return params;
    } catch {
      // Refused below, like JSON that is no object.
    }
    throw this.table.error(row, `params is ${quoted(text)}, not a JSON object such as {"rho":0.5}`);
  }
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
