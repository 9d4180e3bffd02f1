import {
  declarationError,
  defaultParams,
  type Parameters,
  type ParameterValue,
  type Params,
  paramError,
} from '../../algorithms/parameters.js';
import { didYouMean } from '../../problem/nearest-name.js';
import { isIdle } from '../../space/space.js';
import type { AlgorithmEntry } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import type { Place } from '../config/schema.js';
import type { ResolvedEntry } from './solvers.js';

/** The entry with the defaults that it declares among its `params`, where a command's placeholders find them. */
export function withDeclaredDefaults(entry: string | AlgorithmEntry): string | AlgorithmEntry {
  if (typeof entry === 'string' || !entry.parameters) return entry;
  const unswept = Object.entries(defaultParams(entry.parameters)).filter(
    ([name]) => !Object.hasOwn(entry.sweep ?? {}, name),
  );
  return { ...entry, params: { ...Object.fromEntries(unswept), ...entry.params } };
}

/** What the solver declares, or else its entry, checked. It is empty where neither declares anything. */
export function declaredParameters(document: ConfigDocument, entry: ResolvedEntry): Parameters {
  const { place, written } = entry;
  if (entry.parameters && written.parameters) {
    document.refuse(
      [...place, 'parameters'],
      `${entry.name} declares its own parameters. Give their values in "params".`,
    );
  }
  const declared = entry.parameters ?? written.parameters ?? {};
  const names = Object.keys({ ...declared, ...entry.params, ...entry.sweep });
  for (const [name, parameter] of Object.entries(declared)) {
    const at = [...place, 'parameters', name];
    const fault = declarationError(parameter);
    if (fault) document.refuse(at, `${fault}.`);
    for (const [other, values] of Object.entries(parameter.idleWhen ?? {})) {
      const others = names.filter((each) => each !== name);
      if (!others.includes(other))
        document.refuse(
          at,
          `"idleWhen" of ${name} must name another parameter, not "${other}". ${didYouMean(other, others)}`,
        );
      if (!Object.hasOwn(declared, other)) continue;
      const faults = values.flatMap(
        (value) => paramError({ name: entry.name, parameters: declared }, other, value) ?? [],
      );
      if (faults.length > 0) document.refuse(at, `"idleWhen" of ${name}: ${faults[0]}`);
    }
  }
  return declared;
}

/** Refuses a value that the solver does not take. One that declares nothing itself takes any further name. */
export function checkValue(
  document: ConfigDocument,
  entry: ResolvedEntry,
  at: Place,
  name: string,
  value: ParameterValue,
): void {
  const parameters = entry.parameters ?? entry.written.parameters ?? {};
  if (!entry.parameters && !Object.hasOwn(parameters, name)) return;
  const fault = paramError({ name: entry.name, parameters }, name, value);
  if (fault) document.refuse(at, fault);
}

/**
 * The values with every idle parameter at its default, which is what a setting is known by. A parameter is reset
 * only while it is idle, one at a time, so no step changes what the solver does.
 */
export function withoutIdleValues(declared: Parameters, params: Params): { values: Params; idle: string[] } {
  const conditional = Object.keys(declared)
    .filter((name) => declared[name].idleWhen)
    .sort();
  const values = { ...params };
  for (;;) {
    const idle = conditional.filter((name) => isIdle(declared[name].idleWhen, values));
    const next = idle.find((name) => values[name] !== declared[name].default);
    if (next === undefined) return { values, idle };
    values[next] = declared[next].default;
  }
}
