import { isAscii } from 'node:buffer';
import { basename } from 'node:path';
import { generateFile } from '../../formats/generation/generator.js';
import { instanceFromBytes } from '../../formats/instance-file.js';
import { instanceHash } from '../../formats/instance-hash.js';
import { formatInstance } from '../../formats/instance-text.js';
import { readBytes } from '../../formats/text/file-bytes.js';
import { readText } from '../../formats/text/text-file.js';
import { InputError } from '../../problem/input-error.js';
import type { Instance } from '../../problem/instance.js';
import type { InstanceSource, StoredInstance } from '../../store/plan.js';
import { suiteFileOf } from '../instances/planned.js';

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
export function instanceCopy({ source, hash }: StoredInstance, instance: Instance): InstanceCopy {
  if (kept?.hash === hash) return kept.copy;
  const suiteFile = suiteFileOf(source);
  const fileName = suiteFile?.name ?? ('path' in source ? basename(source.path, '.gz') : 'generated.ttp');
  const content = suiteFile?.text ?? unchangedText(source, hash) ?? formatInstance(instance);
  kept = { hash, copy: { fileName, content } };
  return kept.copy;
}

function unchangedText(source: InstanceSource, hash: string): Buffer | string | null {
  try {
    const content = 'path' in source ? plainText(source.path) : generateFile(source.recipe);
    return instanceHash(instanceFromBytes('the instance', Buffer.from(content))) === hash ? content : null;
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
