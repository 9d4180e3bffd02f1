import type { AnyAlgorithm } from '../../algorithms/algorithm.js';
import type { Params } from '../../algorithms/parameters.js';
import { requireAlgorithm } from '../../algorithms/registry.js';
import { DEFAULT_PROBLEM, problemNamed } from '../../problem/problems.js';
import type { AlgorithmEntry, Config } from '../config/config.js';
import type { ConfigDocument } from '../config/document.js';
import type { Place } from '../config/schema.js';
import { resolveCommand } from '../plugins/command-entry.js';
import { resolveModule } from '../plugins/module-entry.js';
import { NamedPaths } from '../plugins/named-paths.js';
import type { Declared, Solver } from './declared.js';

export interface ResolvedEntry
  extends Omit<Declared, 'identity' | 'bind'>,
    Required<Pick<AlgorithmEntry, 'label' | 'params' | 'sweep'>> {
  readonly place: Place;
  readonly paths: NamedPaths;
  readonly written: AlgorithmEntry;
  /** With these values of all its parameters: what stands for its code and files in a run's key, and what runs it. */
  bind(params: Params): { readonly identity: unknown; readonly solver: Solver };
}

/** Finds out what one entry of `algorithms` names. */
export async function resolveEntry(
  document: ConfigDocument,
  config: Config,
  index: number,
  warnings: string[],
): Promise<ResolvedEntry> {
  const given = config.algorithms[index];
  const entry: AlgorithmEntry = typeof given === 'string' ? { algorithm: given } : given;
  const place = ['algorithms', index];
  const problem = problemNamed(config.problem ?? DEFAULT_PROBLEM);
  const { algorithm, module, command, revision = null, params = {}, sweep = {}, unwatched = [] } = entry;
  if ([algorithm, module, command].filter(Boolean).length !== 1) {
    document.refuse(place, 'give exactly one of "algorithm", "module" and "command".');
  }
  if (command && config.timeLimitSeconds === undefined) {
    document.refuse(
      place,
      'a command needs a time limit, since its evaluations cannot be counted. Give "timeLimitSeconds".',
    );
  }
  if (!command && entry.deterministic !== undefined) {
    document.refuse(
      [...place, 'deterministic'],
      'this key is for commands. Any other solver declares it itself.',
    );
  }
  const paths = new NamedPaths(document.path, unwatched, (text) =>
    warnings.push(document.describe(place, text)),
  );
  const declared = command
    ? resolveCommand(document, place, command, Object.keys({ ...params, ...sweep }), paths, warnings)
    : module
      ? await resolveModule(document, [...place, 'module'], module, problem, paths)
      : builtIn(
          document.at([...place, ...(given === entry ? ['algorithm'] : [])], () =>
            requireAlgorithm(algorithm ?? '', problem),
          ),
        );
  const identity = [
    problem.name,
    declared.kind,
    declared.identity,
    revision === null ? null : String(revision),
  ];
  const bind: ResolvedEntry['bind'] = (values) => {
    const { solver, contents } = document.at(place, () => declared.bind(values));
    // Stored runs are known by these four parts, so a setting that names no further file must get no fifth.
    return { solver, identity: contents.length > 0 ? [...identity, contents] : identity };
  };
  return {
    ...declared,
    deterministic: entry.deterministic ?? declared.deterministic,
    paths,
    bind,
    place,
    written: entry,
    label: entry.label ?? declared.name,
    params,
    sweep,
  };
}

function builtIn(algorithm: AnyAlgorithm): Declared {
  const {
    name,
    revision,
    parameters,
    laterParameters,
    needsTour = false,
    deterministic = false,
    stopsEarly = false,
  } = algorithm;
  const bound = { solver: { kind: 'built-in', name }, contents: [] } as const;
  return {
    name,
    kind: 'built-in',
    identity: [name, revision],
    parameters,
    laterParameters,
    needsTour,
    deterministic,
    stopsEarly,
    ownTrace: false,
    evaluationUnit: algorithm.evaluation,
    bind: () => bound,
    refusals: async (sizes) => sizes.map((size) => algorithm.refuses?.(size) ?? null),
  };
}
