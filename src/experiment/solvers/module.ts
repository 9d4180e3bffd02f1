import { readFileSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import type { Parameters, Params } from '../../algorithms/parameters.js';
import { isFile } from '../../formats/text/file-bytes.js';
import { InputError } from '../../problem/input-error.js';
import type { ProblemInfo } from '../../problem/problem.js';
import type { RunEnding } from '../../store/store.js';
import type { Attempt, Inputs } from '../attempts/attempt.js';
import type { Monitor } from '../attempts/monitor.js';
import { failure, outOfMemory } from '../attempts/record.js';
import { resolvePath } from '../config/paths.js';
import { heapMegabytes } from '../limits.js';
import type { NamedPath, NamedPaths } from '../user-code/input-files.js';
import { refuseChanged, watchedFile } from '../user-code/input-files.js';
import { TYPESCRIPT } from '../user-code/module-hooks.js';
import { moduleFiles } from '../user-code/module-imports.js';
import type { Job, ModuleSolver, ResolvedSolver, Size } from './job.js';
import type { HostReply, Request } from './module-host.js';
import type { Declaration } from './plugin.js';
import { pluginTraits } from './plugin.js';
import type { Ending, Launch } from './supervise.js';
import { inScratch, supervise, withOutput } from './supervise.js';

const LOADING_SECONDS = 60;

/** Loads a `module` entry, in a process of its own, to learn what it declares. */
export async function resolveModule(
  given: string,
  problem: ProblemInfo,
  paths: NamedPaths,
): Promise<ResolvedSolver> {
  const path = resolvePath(paths.folder, given);
  if (!isFile(path)) throw new InputError(`there is no file ${path}.`);
  const { scripts, assets } = await moduleFiles(path);
  const watched = assets.flatMap((asset) => paths.find(asset) ?? []);
  const code = scripts.map(watchedFile);
  const files = [...code, ...watched.flatMap((asset) => asset.files)];
  const ask = async (sizes: readonly Size[]): Promise<Declaration> => {
    const answer = await askModule<Declaration>({ path, sizes }, { deadlineSeconds: LOADING_SECONDS });
    if ('value' in answer) return answer.value;
    const isUnplaced = answer.error.startsWith('SyntaxError') && !TYPESCRIPT.test(path);
    const hint = isUnplaced ? `\n"node --check ${given}" shows the line.` : '';
    const error = answer.error.replace(/\n\s+(at .*)/, ', $1').replace(/\n\s+at .*/g, '');
    throw new InputError(`cannot load ${given}: ${error}${hint}`);
  };
  const { revision = null, called, ...traits } = await pluginTraits(ask, given, problem);
  return {
    ...traits,
    // Stored runs are known by the first two parts, so a module that calls nothing must get no third.
    identity: [[...code, ...watched].flatMap(({ hash }) => hash ?? []), revision, ...called],
    bind(values) {
      const { params, named } = locateParams(values, traits.parameters, paths);
      return {
        solver: { kind: 'module', path, params, files: [...files, ...named.flatMap((each) => each.files)] },
        contents: named.flatMap(({ hash }) => hash ?? []),
      };
    },
  };
}

/**
 * A module runs in the working directory, so a text that names a file or a folder beside the config becomes
 * its absolute path. A bare word may mean something else, and stays.
 */
function locateParams(
  params: Params,
  declared: Parameters | null,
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

/** The clock starts once the module is loaded. The watchdog hears its evaluations through `monitor`. */
export async function runModule(
  { path, files, params }: ModuleSolver,
  { debug }: Job,
  inputs: Inputs,
  monitor: Monitor,
): Promise<Attempt | RunEnding> {
  refuseChanged(files);
  let started: number | undefined;
  const onMessage = (line: string): void => {
    const [evaluations, best] = line.split(' ').map(Number);
    if (line.startsWith('problem ')) {
      monitor.problemCalls[0] = best;
      return;
    }
    started ??= performance.now();
    monitor.phase = 'solving';
    monitor.evaluations = evaluations || 0;
    monitor.best = best;
  };
  const answer = await askModule<Attempt | RunEnding>(
    { path, params, inputs, debug: debug !== undefined },
    { onMessage, cancelled: () => monitor.cancelled, onOutput: monitor.show },
    debug && [`--inspect-brk=127.0.0.1:${debug.port}`],
  );
  refuseChanged(files);
  if ('error' in answer) {
    if (answer.code === 'PROBLEM_ERROR') throw new InputError(answer.error, answer.code);
    const seconds = started === undefined ? 0 : (performance.now() - started) / 1000;
    return failure('failed', answer.error, seconds, monitor.evaluations);
  }
  if ('status' in answer.value) return answer.value;
  // A module may wait of its own accord, so what it measured of its CPU time is only an upper limit on its loss.
  const inside = answer.value.interference;
  const outside = answer.ending.interference;
  const lostSeconds = Math.min(inside.lostSeconds, outside.lostSeconds);
  return { ...answer.value, interference: outside.suspended ? outside : { lostSeconds, suspended: false } };
}

const HOST = fileURLToPath(new URL('./module-host.js', import.meta.url));

type Supervision = Pick<Launch, 'deadlineSeconds' | 'cancelled' | 'onMessage' | 'onOutput'>;

/**
 * Puts a request to a user's module, in a new process each time. So no state lasts from one run to
 * the next, and nothing that the module does can take the harness down with it.
 */
function askModule<T>(
  request: Request,
  supervision: Supervision,
  nodeFlags: readonly string[] = [],
): Promise<HostReply<T> & { ending: Ending }> {
  return inScratch(async (scratch) => {
    const [requestPath, answerPath] = [join(scratch, 'request'), join(scratch, 'answer')];
    writeFileSync(requestPath, serialize(request));
    const flags = [`--max-old-space-size=${heapMegabytes()}`, ...nodeFlags];
    const argv = [process.execPath, ...flags, HOST, requestPath, answerPath];
    const ending = await supervise({ ...supervision, argv, cwd: process.cwd(), scratch });
    const answer: HostReply<T> =
      !ending.abnormalExit && isFile(answerPath)
        ? deserialize(readFileSync(answerPath))
        : { error: causeOfDeath(ending) };
    return 'error' in answer
      ? { ...answer, error: withOutput(answer.error, ending), ending }
      : { ...answer, ending };
  });
}

function causeOfDeath({ late, abnormalExit, output }: Ending): string {
  if (late) return 'the module did not finish loading';
  if (/heap out of memory/.test(output)) return outOfMemory();
  return `the module ${abnormalExit ?? 'exited with code 0'} before it returned`;
}
