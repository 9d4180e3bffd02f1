import { isAscii } from 'node:buffer';
import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { generateWithFile } from '../../formats/generation/generator.js';
import { instanceFromBytes } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { formatInstance } from '../../formats/instance-text.js';
import { isFile, readBytes } from '../../formats/text/file-bytes.js';
import { readText } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { InstanceSource } from '../../store/plan.js';
import type { RunEnding } from '../../store/store.js';
import { checkedMetrics, withoutMetrics } from '../attempts/metrics.js';
import type { TracePoint } from '../attempts/trace.js';
import { TraceRecorder } from '../attempts/trace.js';
import { suiteFileOf } from '../instances/planned.js';
import type { Job } from './job.js';

/** The file that a command gets. It has the instance's own name, which some solvers read. */
export interface InstanceCopy {
  readonly fileName: string;
  readonly content: Buffer | string;
}

let kept: { readonly hash: string; readonly copy: InstanceCopy } | undefined;

/**
 * Exactly the instance that a run is known by, as plain text. That is its source's own text, unless the
 * source has changed or gone since `instance` was read from it: then `instance` is written out.
 */
export function instanceCopy(planned: Job['instance'], instance: Instance): InstanceCopy {
  if (!('source' in planned))
    return { fileName: `${basename(instance.name)}.${instance.kind}`, content: formatInstance(instance) };
  const { source, hash } = planned;
  if (kept?.hash === hash) return kept.copy;
  const suiteFile = suiteFileOf(source);
  const fileName = suiteFile?.name ?? ('path' in source ? basename(source.path, '.gz') : 'generated.ttp');
  const content = suiteFile?.text ?? unchangedText(source, hash) ?? formatInstance(instance);
  kept = { hash, copy: { fileName, content } };
  return kept.copy;
}

function unchangedText(source: InstanceSource, hash: string): Buffer | string | null {
  try {
    const content = 'path' in source ? plainText(source.path) : generateWithFile(source.recipe).text;
    return instanceHash(
      instanceFromBytes('the instance', Buffer.from(content), 'path' in source && source.extra),
    ) === hash
      ? content
      : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** An ASCII file stays byte for byte as it is, since a solver may count on the suite's line ends. */
function plainText(path: string): Buffer | string {
  const bytes = readBytes(path);
  return isAscii(bytes) && !bytes.includes(0) ? bytes : readText(path);
}

const MAX_METRICS_BYTES = 2 ** 20;

/** What a command has written to `{metrics}`. */
export function readMetrics(path: string): Pick<RunEnding, 'metrics' | 'warnings'> {
  if (!isFile(path)) return withoutMetrics('the command wrote no file at {metrics}');
  if (statSync(path).size > MAX_METRICS_BYTES) return withoutMetrics('the file at {metrics} is over 1 MB');
  try {
    // Python writes NaN and Infinity, which JSON lacks. Such a value loses its own metric, and not the others.
    const text = readText(path).replace(/"(?:[^"\\]|\\.)*"|-?\b(nan|inf|infinity)\b/gi, (match, word) =>
      word ? 'null' : match,
    );
    return checkedMetrics(JSON.parse(text));
  } catch {
    return withoutMetrics('the file at {metrics} is not JSON, such as { "restarts": 3 }');
  }
}

/** The start of a file as text, whatever it holds. Undefined if it cannot be read. */
export function readStart(path: string, maxBytes: number): string | undefined {
  try {
    return readPart(path, 0, Math.min(statSync(path).size, maxBytes)).toString();
  } catch {
    return undefined;
  }
}

function readPart(path: string, start: number, end: number): Buffer {
  const bytes = Buffer.alloc(end - start);
  const file = openSync(path, 'r');
  try {
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start));
  } finally {
    closeSync(file);
  }
}

/** If more has arrived since the last look, only its end is read. The lines of one look share their time anyway. */
const MAX_BYTES = 65_536;

/** The file to which a command appends an objective whenever it improves. Each gets the time at which it is seen. */
export class CommandTrace {
  /** The last objective written, or NaN. */
  latest: number = Number.NaN;
  private readonly recorder: TraceRecorder = new TraceRecorder();
  private offset = 0;

  constructor(private readonly path: string) {
    writeFileSync(path, '');
  }

  get points(): readonly TracePoint[] {
    return this.recorder.points;
  }

  /** Takes in the whole lines that are new. A line that is not a number is passed over. */
  read(seconds: number): void {
    const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? this.offset;
    if (size < this.offset) this.offset = 0;
    if (size === this.offset) return;
    const start = Math.max(this.offset, size - MAX_BYTES);
    const bytes = readPart(this.path, start, size);
    const text = bytes.toString('latin1', 0, bytes.lastIndexOf('\n') + 1);
    for (const line of text.split('\n').slice(start > this.offset ? 1 : 0)) {
      if (line.trim() === '' || !Number.isFinite(Number(line))) continue;
      this.latest = Number(line);
      this.recorder.add(this.latest, seconds, 0);
    }
    if (text.length > 0) this.offset = start + text.length;
  }
}
