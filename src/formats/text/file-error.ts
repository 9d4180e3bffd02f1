import { InputError } from '../../problem/input-error.js';

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a part of its path is a file, not a folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

/** `path, line N: cause`, the form of every message about a file's content. */
export function located(path: string, line: number | null, cause: string): string {
  return `${path}${line === null ? '' : `, line ${line}`}: ${cause}`;
}

export function fileError(path: string, line: number | null, cause: string): InputError {
  return new InputError(located(path, line, cause));
}

/** A failed system call, in a user's words. */
export function accessError(path: string, action: 'read' | 'written', error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  const text = located(path, null, `cannot be ${action}: ${SYSTEM_CAUSES[code ?? ''] ?? message}`);
  // A lack of memory or of file handles says nothing about the file.
  return new InputError(
    text,
    /^(ENOMEM|EMFILE|ENFILE)$/.test(code ?? '') ? 'MACHINE_ERROR' : 'INVALID_INPUT',
  );
}

/** A piece of a file for a message: short, and with control characters escaped. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
