import { readFileSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { isFile } from '../../formats/text/file-bytes.js';
import type { Problem } from '../../problem/problems.js';
import type { ConfigDocument, Place } from '../config/document.js';
import { declarationFault } from '../config/params.js';
import { resolvePath } from '../config/paths.js';
import type { Declared, Size } from '../plan/solvers.js';
import type { Declaration } from './module-host.js';
import { askModule } from './module-process.js';
import { pluginFile } from './plugin-files.js';

const LOADING_SECONDS = 60;
const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?\/[^'"\n]+)['"]/g;

/** Loads a `module` entry, in a process of its own, to learn what it declares. */
export async function resolveModule(
  document: ConfigDocument,
  place: Place,
  given: string,
  problem: Problem,
): Promise<Declared> {
  const path = resolvePath(document.folder, given);
  if (!isFile(path)) document.refuse(place, `there is no file ${path}.`);
  const files = [...withImports(path, new Set())].map(pluginFile);
  const ask = async (sizes: readonly Size[]): Promise<Declaration> => {
    const answer = await askModule<Declaration>({ path, sizes }, { deadlineSeconds: LOADING_SECONDS });
    if ('value' in answer) return answer.value;
    const hint = answer.error.startsWith('SyntaxError') ? `\n"node --check ${given}" shows the line.` : '';
    return document.refuse(place, `cannot load ${given}: ${answer.error.replace(/\n\s+at .*/g, '')}${hint}`);
  };

  const declared = await ask([]);
  if (declared.problem !== undefined && declared.problem !== problem) {
    document.refuse(
      place,
      `${given} solves the problem ${declared.problem}, but this experiment's is ${problem}.`,
    );
  }
  for (const [name, parameter] of Object.entries(declared.parameters ?? {})) {
    const fault = declarationFault(parameter);
    if (fault) document.refuse(place, `${given} declares the parameter "${name}" wrongly: ${fault}.`);
  }
  return {
    name: String(declared.name ?? basename(path, extname(path))),
    solver: { kind: 'module', path, files },
    identity: [files.map(({ hash }) => hash), declared.revision ?? null],
    parameters: declared.parameters ?? null,
    needsTour: Boolean(declared.needsTour),
    deterministic: Boolean(declared.deterministic),
    stopsEarly: Boolean(declared.stopsEarly),
    refusals: async (sizes) => (declared.refusals && (await ask(sizes)).refusals) ?? [],
  };
}

/** A file and those that it imports by a relative path, as far as a plain reading shows. */
function withImports(path: string, found: Set<string>): Set<string> {
  found.add(path);
  for (const [, target] of readFileSync(path, 'utf8').matchAll(RELATIVE_IMPORT)) {
    const file = ['', '.js', '.json', '/index.js']
      .map((ending) => resolve(dirname(path), target + ending))
      .find(isFile);
    if (file && !found.has(file)) withImports(file, found);
  }
  return found;
}
