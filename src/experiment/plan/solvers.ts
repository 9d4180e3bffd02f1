import type { Algorithm } from '../../algorithms/algorithm.js';
import type { Parameters } from '../../algorithms/parameters.js';
import type { AlgorithmEntry, Config } from '../config/config.js';
import type { ConfigDocument, Place } from '../config/document.js';
import { resolveCommand } from '../plugins/command-entry.js';
import { resolveModule } from '../plugins/module-entry.js';
import type { PluginFile } from '../plugins/plugin-files.js';
import { requireAlgorithm } from './algorithm-names.js';

/** What a worker needs to start an algorithm. */
export type Solver =
  | { readonly kind: 'built-in'; readonly name: string }
  | { readonly kind: 'module'; readonly path: string; readonly files: readonly PluginFile[] }
  | { readonly kind: 'command'; readonly argv: readonly string[]; readonly files: readonly PluginFile[] };

export interface Size {
  readonly cities: number;
  readonly items: number;
}

/** What the plan needs to know of an algorithm, built in or not. */
export interface Declared {
  readonly name: string;
  readonly solver: Solver;
  /** What stands for its code in a run's key. */
  readonly identity: unknown;
  /** Null where it declares none, and so takes any. */
  readonly parameters: Parameters | null;
  readonly needsTour: boolean;
  readonly deterministic: boolean;
  readonly stopsEarly: boolean;
  /** For each size, why it cannot take such an instance, or null. */
  refusals(sizes: readonly Size[]): Promise<(string | null)[]>;
}

export interface ResolvedEntry
  extends Declared,
    Required<Pick<AlgorithmEntry, 'label' | 'params' | 'sweep'>> {
  readonly place: Place;
  readonly written: AlgorithmEntry;
}

/** Finds out what one entry of `algorithms` names. */
export async function resolveEntry(
  document: ConfigDocument,
  config: Config,
  index: number,
  warnings: string[],
): Promise<ResolvedEntry> {
  const given = config.algorithms[index];
  const entry = typeof given === 'string' ? { algorithm: given } : given;
  const place = ['algorithms', index];
  const problem = config.problem ?? 'ttp';
  const { algorithm, module, command, revision = null, params = {}, sweep = {} } = entry;
  if ([algorithm, module, command].filter(Boolean).length !== 1) {
    document.refuse(place, 'give exactly one of "algorithm", "module" and "command".');
  }
  if (command && config.timeLimitSeconds === undefined) {
    document.refuse(
      place,
      'a command needs a time limit, since its evaluations cannot be counted. Give "timeLimitSeconds".',
    );
  }
  const declared = command
    ? resolveCommand(document, place, command, Object.keys({ ...params, ...sweep }), warnings)
    : module
      ? await resolveModule(document, [...place, 'module'], module, problem)
      : builtIn(
          document.at([...place, ...(given === entry ? ['algorithm'] : [])], () =>
            requireAlgorithm(algorithm ?? '', problem),
          ),
        );
  const identity = [
    problem,
    declared.solver.kind,
    declared.identity,
    revision === null ? null : String(revision),
  ];
  return { ...declared, identity, place, written: entry, label: entry.label ?? declared.name, params, sweep };
}

function builtIn(algorithm: Algorithm): Declared {
  const {
    name,
    revision,
    parameters,
    needsTour = false,
    deterministic = false,
    stopsEarly = false,
  } = algorithm;
  return {
    name,
    solver: { kind: 'built-in', name },
    identity: [name, revision],
    parameters,
    needsTour,
    deterministic,
    stopsEarly,
    refusals: async (sizes) => sizes.map((size) => algorithm.refuses?.(size) ?? null),
  };
}
