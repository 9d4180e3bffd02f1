import { basename, extname, sep } from 'node:path';
import type { Parameters, Params } from '../../algorithms/parameters.js';
import { declarationError } from '../../algorithms/parameters.js';
import { isFile } from '../../formats/text/file-bytes.js';
import type { ProblemInfo } from '../../problem/problem.js';
import { UNDECLARED_UNIT } from '../../store/results.js';
import type { ConfigDocument } from '../config/document.js';
import { resolvePath } from '../config/paths.js';
import type { Place } from '../config/schema.js';
import type { Declared, Size } from '../plan/declared.js';
import type { Declaration } from './module-host.js';
import { moduleFiles } from './module-imports.js';
import { askModule } from './module-process.js';
import type { NamedPath, NamedPaths } from './named-paths.js';
import { watchedFile } from './watched-files.js';

const LOADING_SECONDS = 60;

/** Loads a `module` entry, in a process of its own, to learn what it declares. */
export async function resolveModule(
  document: ConfigDocument,
  place: Place,
  given: string,
  problem: ProblemInfo,
  paths: NamedPaths,
): Promise<Declared> {
  const path = resolvePath(document.folder, given);
  if (!isFile(path)) document.refuse(place, `there is no file ${path}.`);
  const { scripts, assets } = await moduleFiles(path);
  const watched = assets.flatMap((asset) => paths.find(asset) ?? []);
  const code = scripts.map(watchedFile);
  const files = [...code, ...watched.flatMap((asset) => asset.files)];
  const ask = async (sizes: readonly Size[]): Promise<Declaration> => {
    const answer = await askModule<Declaration>({ path, sizes }, { deadlineSeconds: LOADING_SECONDS });
    if ('value' in answer) return answer.value;
    const hint = answer.error.startsWith('SyntaxError') ? `\n"node --check ${given}" shows the line.` : '';
    return document.refuse(place, `cannot load ${given}: ${answer.error.replace(/\n\s+at .*/g, '')}${hint}`);
  };

  const declared = await ask([]);
  if (declared.problem !== undefined && declared.problem !== problem.name) {
    document.refuse(
      place,
      `${given} solves the problem ${declared.problem}, but this experiment's is ${problem.name}.`,
    );
  }
  for (const [name, parameter] of Object.entries(declared.parameters ?? {})) {
    const fault = declarationError(parameter);
    if (fault) document.refuse(place, `${given} declares the parameter "${name}" wrongly: ${fault}.`);
  }
  return {
    name: String(declared.name ?? basename(path, extname(path))),
    kind: 'module',
    identity: [[...code, ...watched].flatMap(({ hash }) => hash ?? []), declared.revision ?? null],
    parameters: declared.parameters ?? null,
    needsTour: Boolean(declared.needsTour),
    deterministic: Boolean(declared.deterministic),
    stopsEarly: Boolean(declared.stopsEarly),
    ownTrace: false,
    evaluationUnit: String(declared.evaluation ?? UNDECLARED_UNIT),
    bind(values) {
      const { params, named } = locateParams(values, declared.parameters, paths);
      return {
        solver: { kind: 'module', path, params, files: [...files, ...named.flatMap((each) => each.files)] },
        contents: named.flatMap(({ hash }) => hash ?? []),
      };
    },
    refusals: async (sizes) => (declared.refusals && (await ask(sizes)).refusals) ?? [],
  };
}

/**
 * A module runs in the working directory, so a text that names a file or a folder beside the config becomes
 * its absolute path. A bare word may mean something else, and stays.
 */
function locateParams(
  params: Params,
  declared: Parameters | undefined,
  paths: NamedPaths,
): { params: Params; named: NamedPath[] } {
  const located = { ...params };
  const named: NamedPath[] = [];
  for (const name of Object.keys(params).sort()) {
    const value = params[name];
    if (typeof value !== 'string' || declared?.[name]?.type === 'choice') continue;
    const found = paths.find(value);
    if (found === null) continue;
    named.push(found);
    if (/[./\\]/.test(value)) located[name] = found.path + (/.[/\\]$/.test(value) ? sep : '');
  }
  return { params: located, named };
}
