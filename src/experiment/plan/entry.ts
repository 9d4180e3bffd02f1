import {
  declarationError,
  defaultParams,
  type Parameters,
  type ParameterValue,
  type Params,
  paramError,
} from '../../algorithms/parameters.js';
import { OptionError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { type Dimension, isInactive, positionsOf, type Space, valueAt, valuesAt } from '../../space/space.js';
import type { StoredSetting } from '../../store/plan.js';
import { settingHash, sortedValues } from '../../store/run-spec.js';
import type { AlgorithmEntry, SweptValues } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import type { Place } from '../config/schema.js';
import { axisLength, axisValues, isContinuous, shortfall } from '../config/sweep.js';
import { MAX_SETTINGS } from '../limits.js';
import type { ResolvedSolver, Solver } from '../solvers/job.js';

/** An entry of `algorithms`, checked, which can make the setting for any values of its swept parameters. */
export class PlannedEntry {
  readonly label: string;
  /** The listed values of each swept parameter, in the config's order. A continuous range has none. */
  readonly axes: readonly (readonly [string, readonly ParameterValue[]])[];
  readonly continuous: boolean;
  /** The swept parameters that can have an effect. */
  readonly space: Space;
  /** Each parameter of its ablation, with the value to which it is switched. */
  readonly switches: readonly (readonly [string, ParameterValue])[];
  private readonly declared: Parameters;
  private readonly fixed: Params;

  constructor(
    private readonly document: ConfigDocument,
    readonly place: Place,
    readonly written: AlgorithmEntry,
    readonly solver: ResolvedSolver,
    private readonly problem: ProblemInfo,
    warnings: string[],
  ) {
    const { params = {}, sweep = {} } = written;
    this.label = written.label ?? solver.name;
    this.declared = document.at(place, () => declaredParameters(solver, written));
    this.fixed = { ...defaultParams(this.declared), ...params };
    for (const [name, value] of Object.entries(params))
      this.checkValue([...place, 'params', name], name, value);
    if (written.sample !== undefined && Object.keys(sweep).length === 0)
      document.refuse([...place, 'sample'], 'there is no "sweep" to take a sample of.');
    this.axes = Object.entries(sweep).map(([name, axis]) => [name, this.checkedValues(name, axis, warnings)]);
    this.switches = this.checkedSwitches();
    this.continuous = Object.values(sweep).some(isContinuous);
    this.space = this.axes
      .flatMap(([name, values]) => this.dimensionOf(name, values, warnings))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Whether every swept parameter has a default. Where one has none, the middle of its range is used. */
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
    } = this.solver;
    const { module, command } = this.written;
    const swept = this.axes.map(([name]) => name);
    const params = sortedValues(this.withoutLaterDefaults({ ...this.fixed, ...values }, swept));
    const { values: effective, idle } = withoutInactiveValues(this.declared, params);
    const identity = this.identityOf(effective);
    const named = swept.filter((name) => !idle.includes(name));
    return {
      label: [this.label, ...named.map((name) => `${name}=${params[name]}`)].join(' '),
      algorithm,
      params,
      entry: this.label,
      ...(module && { module }),
      ...(command && { command }),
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
    return this.solver.bind(params).solver;
  }

  /** The part of a run's identity that covers the problem, the solver's code and the files that these values name. */
  private identityOf(params: Params): unknown[] {
    const { solver, contents } = this.document.at(this.place, () => this.solver.bind(params));
    const { revision } = this.written;
    const code = [
      this.problem.name,
      solver.kind,
      this.solver.identity,
      revision === undefined ? null : String(revision),
    ];
    // Stored runs are known by these four parts, so a setting that names no further file must get no fifth.
    return contents.length > 0 ? [...code, contents] : code;
  }

  /** Refuses a value that the solver does not take. One that declares nothing itself takes any further name. */
  private checkValue(at: Place, name: string, value: ParameterValue): void {
    if (!this.solver.parameters && !Object.hasOwn(this.declared, name)) return;
    const error = paramError({ name: this.solver.name, parameters: this.declared }, name, value);
    if (error) this.document.refuse(at, error);
  }

  /** Leaves out the later parameters that are at their defaults, but for those that are `kept`. */
  private withoutLaterDefaults(values: Params, kept: readonly string[]): Params {
    const { laterParameters } = this.solver;
    if (!laterParameters) return values;
    const isLeftOut = (name: string): boolean =>
      laterParameters.includes(name) && !kept.includes(name) && values[name] === this.declared[name].default;
    return Object.fromEntries(Object.entries(values).filter(([name]) => !isLeftOut(name)));
  }

  private checkedSwitches(): [string, ParameterValue][] {
    const { ablation, sweep = {} } = this.written;
    if (ablation === undefined) return [];
    const place = [...this.place, 'ablation'];
    if (Object.keys(sweep).length > 0)
      this.document.refuse(
        place,
        'an ablation starts from one full setting, so its entry can have no "sweep".',
      );
    const given: [string | number, string, ParameterValue?][] = Array.isArray(ablation)
      ? ablation.map((name, index) => [index, name])
      : Object.entries(ablation).map(([name, value]) => [name, name, value]);
    if (given.length === 0) this.document.refuse(place, 'name at least one parameter to switch.');
    return given.map(([key, name, written]) => {
      const refuse = (reason: string): never => this.document.refuse([...place, key], reason);
      if (!Object.hasOwn(this.fixed, name))
        refuse(
          `${this.label} has no value for a parameter "${name}". ${didYouMean(name, Object.keys(this.fixed))}`,
        );
      const full = this.fixed[name];
      const value = written === undefined ? otherValue(this.declared[name], full) : written;
      if (value === undefined)
        return refuse(
          `${name} has more than two values. Give the one to switch to, as in "ablation": { "${name}": … }.`,
        );
      this.checkValue([...place, key], name, value);
      if (this.settingAt({ [name]: value }).hash === this.settingAt({}).hash)
        refuse(
          value === full
            ? `the full algorithm has ${name}=${full} already.`
            : `${name} has no effect with the entry's other values.`,
        );
      return [name, value];
    });
  }

  private checkedValues(name: string, axis: SweptValues, warnings: string[]): ParameterValue[] {
    const { document } = this;
    const at = [...this.place, 'sweep', name];
    if (Object.hasOwn(this.written.params ?? {}, name))
      document.refuse(at, `${name} is also in "params". Give it in one place.`);
    const length = document.at(at, () => axisLength(axis));
    if ('from' in axis && isContinuous(axis)) {
      for (const end of [axis.from, axis.to]) this.checkValue(at, name, end);
      return [];
    }
    if (length > MAX_SETTINGS)
      document.refuse(at, `this makes ${length} settings, over the limit of ${MAX_SETTINGS}.`);
    const values = axisValues(axis, this.declared[name]?.type === 'integer');
    for (const value of values) this.checkValue(at, name, value);
    const warning = shortfall(axis, values);
    if (warning) warnings.push(document.describe(at, warning));
    return values;
  }

  /** None for a parameter that the entry's fixed values make inactive. */
  private dimensionOf(name: string, values: readonly ParameterValue[], warnings: string[]): Dimension[] {
    const { sweep = {} } = this.written;
    const conditions = Object.entries(this.declared[name]?.idleWhen ?? {});
    const cause = conditions.find(
      ([other, listed]) => !Object.hasOwn(sweep, other) && isInactive({ [other]: listed }, this.fixed),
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

/** The opposite of a boolean, or the other one of two choices. */
function otherValue(
  declared: Parameters[string] | undefined,
  value: ParameterValue,
): ParameterValue | undefined {
  if (typeof value === 'boolean') return !value;
  const others = declared?.type === 'choice' ? declared.choices.filter((choice) => choice !== value) : [];
  return others.length === 1 ? others[0] : undefined;
}

/** What the solver declares, or else its entry, checked. It is empty where neither declares anything. */
function declaredParameters(solver: ResolvedSolver, entry: AlgorithmEntry): Parameters {
  if (solver.parameters && entry.parameters)
    throw new OptionError(
      'parameters',
      `${solver.name} declares its own parameters. Give their values in "params".`,
    );
  const declared = solver.parameters ?? entry.parameters ?? {};
  const names = Object.keys({ ...declared, ...entry.params, ...entry.sweep });
  for (const [name, parameter] of Object.entries(declared)) {
    const refuse = (reason: string): never => {
      throw new OptionError('parameters', reason, [name]);
    };
    const error = declarationError(parameter);
    if (error) refuse(`${error}.`);
    for (const [other, values] of Object.entries(parameter.idleWhen ?? {})) {
      const others = names.filter((each) => each !== name);
      if (!others.includes(other))
        refuse(
          `"idleWhen" of ${name} must name another parameter, not "${other}". ${didYouMean(other, others)}`,
        );
      for (const value of Object.hasOwn(declared, other) ? values : []) {
        const cause = paramError({ name: solver.name, parameters: declared }, other, value);
        if (cause) refuse(`"idleWhen" of ${name}: ${cause}`);
      }
    }
  }
  return declared;
}

/**
 * The values with every inactive parameter at its default, which is what a setting is known by. A parameter is reset
 * only while it is inactive, one at a time, so no step changes what the solver does.
 */
function withoutInactiveValues(declared: Parameters, params: Params): { values: Params; idle: string[] } {
  const conditional = Object.keys(declared)
    .filter((name) => declared[name].idleWhen)
    .sort();
  const values = { ...params };
  for (;;) {
    const idle = conditional.filter((name) => isInactive(declared[name].idleWhen, values));
    const next = idle.find((name) => values[name] !== declared[name].default);
    if (next === undefined) return { values, idle };
    values[next] = declared[next].default;
  }
}
