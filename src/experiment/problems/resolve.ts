import { basename, extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import { checkedValues, declarationError, type Params } from '../../algorithms/parameters.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { OptionError } from '../../problem/input-error.js';
import { didYouMean } from '../../problem/nearest-name.js';
import { infoOf, type ProblemInfo } from '../../problem/problem.js';
import { findProblem, PROBLEMS } from '../../problem/problems.js';
import { ttp } from '../../problem/ttp.js';
import { contentHash } from '../../store/content-hash.js';
import { sortedValues } from '../../store/run-spec.js';
import { isModulePath, resolvePath } from '../config/paths.js';
import { problemSeconds } from '../limits.js';
import { type NamedPaths, watchedFile } from '../user-code/input-files.js';
import { moduleFiles } from '../user-code/module-imports.js';
import type { ProblemModule } from './problem-module.js';

/** A built-in problem's name, the path of a problem module, or such a module with values of its parameters. */
export type ProblemChoice = string | { readonly module: string; readonly params?: Params };

type Declared = Pick<
  ProblemModule,
  'name' | 'better' | 'words' | 'parameters' | 'skipsCities' | 'ignoresCapacity'
>;

/** What is known of the chosen problem. `texts` are parameters as a command line has them. */
export async function resolveProblem(
  choice: ProblemChoice,
  paths: NamedPaths,
  texts: Readonly<Record<string, string>> = {},
): Promise<ProblemInfo> {
  if (typeof choice === 'string' && !isModulePath(choice)) {
    const builtIn = findProblem(choice);
    if (!builtIn)
      throw new OptionError(
        'problem',
        `unknown value "${choice}". ${didYouMean(choice, PROBLEMS)} Or name a module.`,
      );
    if (Object.keys(texts).length > 0) throw new OptionError('problem', `${choice} has no parameters.`);
    return infoOf(builtIn);
  }
  const { module: given, params: values = {} } = typeof choice === 'string' ? { module: choice } : choice;
  const refuse = (reason: string, ...within: string[]): never => {
    throw new OptionError('problem', reason, typeof choice === 'string' ? [] : within);
  };
  const path = resolvePath(paths.folder, given);
  if (!isFile(path)) refuse(`there is no file ${path}.`, 'module');
  const { scripts, assets } = await moduleFiles(path);
  const files = [...scripts.map(watchedFile), ...assets.flatMap((asset) => paths.find(asset)?.files ?? [])];
  const declared = await declaredBy(path).catch((error) =>
    refuse(`cannot load the problem module ${given}: ${error}`, 'module'),
  );
  const error = declaredError(declared);
  if (error) refuse(`the problem module ${given} ${error}.`, 'module');

  const {
    name: ownName = basename(path, extname(path)),
    better = 'higher',
    words,
    parameters = null,
  } = declared;
  // A built-in problem's name stands for its reference values and its stored runs.
  const name = findProblem(ownName) ? `own-${ownName}` : ownName;
  const params = sortedValues(
    checkedValues({ name, parameters }, values, texts, (reason, key) => refuse(reason, 'params', key)),
  );
  return infoOf({
    ...ttp,
    name,
    better,
    words: { title: words?.title ?? `the problem ${name}`, objective: words?.objective ?? 'objective' },
    skipsCities: Boolean(declared.skipsCities),
    ignoresCapacity: Boolean(declared.ignoresCapacity),
    module: {
      path,
      params,
      files,
      hash: contentHash(
        files.map(({ hash }) => hash),
        params,
      ),
    },
  });
}

function declaredError({ name, better, words, parameters }: Declared): string | null {
  if (better !== undefined && better !== 'higher' && better !== 'lower')
    return `must give "better" as 'higher' or 'lower', not ${JSON.stringify(better)}`;
  const texts = { name, 'words.title': words?.title, 'words.objective': words?.objective };
  for (const [key, text] of Object.entries(texts))
    if (text !== undefined && (typeof text !== 'string' || text === '')) return `must give "${key}" as text`;
  for (const [key, parameter] of Object.entries(parameters ?? {})) {
    const error = declarationError(parameter);
    if (error) return `declares the parameter "${key}" wrongly: ${error}`;
  }
  return null;
}

/** Rejects with the cause as text. */
async function declaredBy(path: string): Promise<Declared> {
  const worker = new Worker(new URL('./declare-worker.js', import.meta.url), {
    workerData: path,
    execArgv: [],
    stdout: true,
    stderr: true,
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      timer = setTimeout(reject, 1000 * problemSeconds(), 'it did not finish loading');
      worker.on('message', resolve).on('error', (error) => reject(String(error)));
      worker.on('exit', () => reject('it ended before it was loaded'));
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
