import {
  defaultParams,
  type Parameters,
  type ParameterValue,
  type Params,
} from '../../algorithms/parameters.js';
import { type Dimension, isIdle, positionsOf, type Space, valueAt, valuesAt } from '../../space/space.js';
import type { StoredSetting } from '../../store/plan.js';
import { settingHash, sortedValues } from '../../store/run-spec.js';
import type { AlgorithmEntry, Axis } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import type { Place } from '../config/schema.js';
import { axisLength, axisValues, isContinuous, shortfall } from '../config/sweep.js';
import { MAX_SETTINGS } from '../limits.js';
import type { Solver } from './declared.js';
import { checkValue, declaredParameters, withoutIdleValues } from './entry-parameters.js';
import type { ResolvedEntry } from './solvers.js';

/** An entry of `algorithms`, checked, which can make the setting for any values of its swept parameters. */
export class PlannedEntry {
  readonly label: string;
  readonly place: Place;
  /** The listed values of each swept parameter, in the config's order. A continuous range has none. */
  readonly axes: readonly (readonly [string, readonly ParameterValue[]])[];
  readonly continuous: boolean;
  /** The swept parameters that can have an effect. */
  readonly space: Space;
  private readonly declared: Parameters;
  private readonly fixed: Params;

  constructor(
    private readonly document: ConfigDocument,
    private readonly resolved: ResolvedEntry,
    readonly written: AlgorithmEntry,
    warnings: string[],
  ) {
    const { label, place, params, sweep } = resolved;
    this.label = label;
    this.place = place;
    this.declared = declaredParameters(document, resolved);
    this.fixed = { ...defaultParams(this.declared), ...params };
    for (const [name, value] of Object.entries(params))
      checkValue(document, resolved, [...place, 'params', name], name, value);
    if (written.sample !== undefined && Object.keys(sweep).length === 0)
      document.refuse([...place, 'sample'], 'there is no "sweep" to take a sample of.');
    this.axes = Object.entries(sweep).map(([name, axis]) => [name, this.checkedValues(name, axis, warnings)]);
    this.continuous = Object.values(sweep).some(isContinuous);
    this.space = this.axes
      .flatMap(([name, values]) => this.dimensionOf(name, values, warnings))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Whether every swept parameter has a default. Where one has none, the middle of its range stands in. */
  get hasDefaults(): boolean {
    return this.space.every(({ name }) => Object.hasOwn(this.declared, name));
  }

  /** The swept parameters at their defaults, which may lie outside the sweep. */
  get defaults(): Params {
    const defaultOf = (dimension: Dimension): ParameterValue => {
      if (Object.hasOwn(this.declared, dimension.name)) return this.declared[dimension.name].default;
      return 'values' in dimension && typeof dimension.values[0] !== 'number'
        ? dimension.values[0]
        : valueAt(dimension, 0.5);
    };
    return Object.fromEntries(this.space.map((dimension) => [dimension.name, defaultOf(dimension)]));
  }

  /** The values of the sweep that are nearest to the defaults. */
  get nearestToDefaults(): Params {
    const { space, defaults } = this;
    const nearest = valuesAt(space, positionsOf(space, defaults));
    const within = (dimension: Dimension, value: ParameterValue): boolean =>
      'from' in dimension && typeof value === 'number' && value >= dimension.from && value <= dimension.to;
    return Object.fromEntries(
      space.map((each) => [each.name, (within(each, defaults[each.name]) ? defaults : nearest)[each.name]]),
    );
  }

  /** Its label names the swept parameters that have an effect. It is in no sweep yet. */
  settingAt(values: Params): StoredSetting {
    const {
      name: algorithm,
      needsTour,
      deterministic,
      stopsEarly,
      ownTrace,
      evaluationUnit,
      unseeded,
    } = this.resolved;
    const swept = this.axes.map(([name]) => name);
    const params = sortedValues(this.withoutLaterDefaults({ ...this.fixed, ...values }, swept));
    const { values: effective, idle } = withoutIdleValues(this.declared, params);
    const { identity } = this.resolved.bind(effective);
    const named = swept.filter((name) => !idle.includes(name));
    return {
      label: [this.label, ...named.map((name) => `${name}=${params[name]}`)].join(' '),
      algorithm,
      params,
      entry: this.label,
      swept,
      needsTour,
      deterministic,
      stopsEarly,
      evaluationUnit,
      ...(unseeded && { unseeded }),
      ...(ownTrace && { ownTrace }),
      hash: settingHash(identity, this.withoutLaterDefaults(effective, [])),
      ...(idle.length > 0 && { idle: { names: idle, identity } }),
    };
  }

  /** The parameters with an effect whose value is at an end of its continuous range, and could go further. */
  atRangeEnds({ params, idle }: StoredSetting): string[] {
    const isAtEnd = (dimension: Dimension): boolean => {
      const declared = this.declared[dimension.name];
      const limits = declared && ('min' in declared || 'max' in declared) ? [declared.min, declared.max] : [];
      const value = params[dimension.name] as number;
      return 'from' in dimension && [dimension.from, dimension.to].includes(value) && !limits.includes(value);
    };
    return this.space.filter(isAtEnd).flatMap(({ name }) => (idle?.names.includes(name) ? [] : name));
  }

  solverOf({ params }: StoredSetting): Solver {
    return this.resolved.bind(params).solver;
  }

  /** Leaves out the later parameters that are at their defaults, but for those that are `kept`. */
  private withoutLaterDefaults(values: Params, kept: readonly string[]): Params {
    const { laterParameters } = this.resolved;
    if (!laterParameters) return values;
    const isLeftOut = (name: string): boolean =>
      laterParameters.includes(name) && !kept.includes(name) && values[name] === this.declared[name].default;
    return Object.fromEntries(Object.entries(values).filter(([name]) => !isLeftOut(name)));
  }

  private checkedValues(name: string, axis: Axis, warnings: string[]): ParameterValue[] {
    const { document, resolved } = this;
    const at = [...this.place, 'sweep', name];
    if (Object.hasOwn(resolved.params, name))
      document.refuse(at, `${name} is also in "params". Give it in one place.`);
    const length = document.at(at, () => axisLength(axis));
    if ('from' in axis && isContinuous(axis)) {
      for (const end of [axis.from, axis.to]) checkValue(document, resolved, at, name, end);
      return [];
    }
    if (length > MAX_SETTINGS)
      document.refuse(at, `this makes ${length} settings, over the limit of ${MAX_SETTINGS}.`);
    const values = axisValues(axis, this.declared[name]?.type === 'integer');
    for (const value of values) checkValue(document, resolved, at, name, value);
    const warning = shortfall(axis, values);
    if (warning) warnings.push(document.describe(at, warning));
    return values;
  }

  /** None for a parameter that the entry's fixed values make idle. */
  private dimensionOf(name: string, values: readonly ParameterValue[], warnings: string[]): Dimension[] {
    const { sweep } = this.resolved;
    const conditions = Object.entries(this.declared[name]?.idleWhen ?? {});
    const cause = conditions.find(
      ([other, idling]) => !Object.hasOwn(sweep, other) && isIdle({ [other]: idling }, this.fixed),
    );
    if (cause) {
      const message = `${name} has no effect while ${cause[0]} is ${this.fixed[cause[0]]}, so its values make no new settings.`;
      warnings.push(this.document.describe([...this.place, 'sweep', name], message));
      return [];
    }
    const varying = conditions.filter(([other]) => Object.hasOwn(sweep, other));
    const common = { name, ...(varying.length > 0 && { idleWhen: Object.fromEntries(varying) }) };
    const axis = sweep[name];
    if ('from' in axis && isContinuous(axis)) {
      const integer = this.declared[name]?.type === 'integer';
      return [{ ...common, from: axis.from, to: axis.to, log: axis.scale === 'log', integer }];
    }
    const numeric = values.every((value) => typeof value === 'number');
    return [{ ...common, values: numeric ? values.toSorted((a, b) => a - b) : values }];
  }
}
