// npm run study [-- --redraw] [--from DIR] [part …]: runs what is missing of the study, and rewrites experiments/.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { thieflab } from './study/command.js';
import { FIELD_TABLES } from './study/field-tables.js';
import { withTables } from './study/markdown.js';
import { NINE, PARTS } from './study/parts.js';
import { THESIS_TABLES } from './study/thesis-tables.js';

const PAGE = 'experiments/README.md';

function readArguments(): { from?: string; redraw?: boolean; names: string[] } {
  try {
    const { values, positionals } = parseArgs({
      options: { from: { type: 'string' }, redraw: { type: 'boolean' } },
      allowPositionals: true,
    });
    const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
    if (unknown !== undefined) throw new Error(`There is no part "${unknown}".`);
    return { ...values, names: positionals.length > 0 ? positionals : Object.keys(PARTS) };
  } catch (error) {
    const usage = `npm run study -- [--redraw] [--from DIR] [${Object.keys(PARTS).join('|')}]…`;
    console.error(`${(error as Error).message}\nUsage: ${usage}`);
    process.exit(2);
  }
}

const { from, redraw, names } = readArguments();
// npm starts scripts in the package's folder, and names the user's in INIT_CWD.
const source =
  from === undefined
    ? []
    : ['--from', /^https?:/.test(from) ? from : resolve(process.env.INIT_CWD ?? '.', from)];
process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
if (!redraw && names.some((name) => PARTS[name].needsFiles))
  thieflab('download', 'cec2014', '--to', NINE, ...source);
for (const name of names) await PARTS[name][redraw ? 'redraw' : 'run']();

const hasData = Boolean(process.env.THIEFLAB_DATA);
if (!hasData)
  console.error('THIEFLAB_DATA is not set, so the tables with published results are left as they are.');
writeFileSync(PAGE, withTables(PAGE, { ...THESIS_TABLES, ...(hasData && FIELD_TABLES) }));
