import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { isFile } from '../../formats/text/file-bytes.js';
import { outOfMemory } from '../pool/record.js';
import { heapMegabytes } from '../pool/tunables.js';
import type { Answer, Request } from './module-host.js';
import { type Ending, inScratch, supervise, withOutput } from './supervise.js';

const HOST = fileURLToPath(new URL('./module-host.js', import.meta.url));

type Supervision = Pick<Parameters<typeof supervise>[0], 'deadlineSeconds' | 'cancelled' | 'onMessage'>;

/**
 * Puts a request to a user's module, in a new process each time. So no state lasts from one run to
 * the next, and nothing that the module does can take the harness down with it.
 */
export function askModule<T>(
  request: Request,
  supervision: Supervision,
): Promise<Answer<T> & { ending: Ending }> {
  return inScratch(async (scratch) => {
    const [requestPath, answerPath] = [join(scratch, 'request'), join(scratch, 'answer')];
    writeFileSync(requestPath, serialize(request));
    const argv = [process.execPath, `--max-old-space-size=${heapMegabytes()}`, HOST, requestPath, answerPath];
    const ending = await supervise({ ...supervision, argv, cwd: process.cwd(), scratch });
    const answer: Answer<T> =
      !ending.fault && isFile(answerPath)
        ? deserialize(readFileSync(answerPath))
        : { error: causeOfDeath(ending) };
    return 'error' in answer ? { error: withOutput(answer.error, ending), ending } : { ...answer, ending };
  });
}

function causeOfDeath({ late, fault, output }: Ending): string {
  if (late) return 'the module did not finish loading';
  if (/heap out of memory/.test(output)) return outOfMemory();
  return `the module ${fault ?? 'exited with code 0'} before it returned`;
}
