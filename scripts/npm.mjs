import { spawnSync } from 'node:child_process';

/**
 * Runs npm with its output on standard error; if `quiet`, only when it fails. A failure ends this process too,
 * with the `advice`.
 */
export function npm(command, { cwd, advice, quiet } = {}) {
  const output = quiet ? 'pipe' : process.stderr;
  const { status, stderr } = spawnSync(`npm --loglevel=error ${command}`, {
    cwd,
    shell: true,
    stdio: ['ignore', output, output],
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  if (status === 0) return;
  console.error([stderr, advice].filter(Boolean).join('\n'));
  process.exit(status ?? 1);
}
