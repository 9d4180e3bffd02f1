// npm run study [-- --from DIR] [part …]: runs what is missing of the study and rewrites experiments/<part>/.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const CONFIGS: Readonly<Record<string, string>> = {
  packing: 'configs/study/packing.json',
  tours: 'configs/study/tours.json',
  'aco-sweep': 'configs/aco-sweep.json',
  'ants-a280': 'configs/study/ants-a280.json',
  'ants-fnl4461': 'configs/study/ants-fnl4461.json',
  'ants-pla33810': 'configs/study/ants-pla33810.json',
};

function thieflab(...args: string[]): void {
  const { status } = spawnSync(process.execPath, ['dist/src/cli/main.js', ...args], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 130);
}

function readArguments(): { from: string | undefined; parts: string[] } {
  try {
    const { values, positionals } = parseArgs({
      options: { from: { type: 'string' } },
      allowPositionals: true,
    });
    const unknown = positionals.find((part) => !Object.hasOwn(CONFIGS, part));
    if (unknown !== undefined) throw new Error(`There is no part "${unknown}".`);
    return { from: values.from, parts: positionals.length > 0 ? positionals : Object.keys(CONFIGS) };
  } catch (error) {
    console.error(
      `${(error as Error).message}\nUsage: npm run study -- [--from DIR] [${Object.keys(CONFIGS).join('|')}]…`,
    );
    process.exit(2);
  }
}

const { from, parts } = readArguments();
if (parts.some((part) => part !== 'aco-sweep')) {
  // npm starts scripts in the package's folder, and names the user's in INIT_CWD.
  const source =
    from === undefined
      ? []
      : ['--from', /^https?:/.test(from) ? from : resolve(process.env.INIT_CWD ?? '.', from)];
  thieflab('download', 'cec2014', '--to', 'instances/cec2014', ...source);
}
for (const part of parts) {
  const config = CONFIGS[part];
  const folder = join('experiments', part);
  thieflab('run', config, '--retry-failed', '--retry-disturbed', '--report', `results/${part}.html`);
  rmSync(join(ROOT, folder, 'figures'), { recursive: true, force: true });
  thieflab('report', config, '--out', join(folder, 'tables.md'), '--figures', join(folder, 'figures'));
  thieflab('export', config, '--out', join(folder, 'runs.csv'));
}
