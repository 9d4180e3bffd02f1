#!/usr/bin/env node
import { algorithmsCommand } from './algorithms.js';
import { archive } from './archive.js';
import { download } from './download.js';
import { evaluate } from './evaluate.js';
import { exportCommand } from './export.js';
import { generate } from './generate.js';
import { init } from './init.js';
import { instances } from './instances.js';
import { merge } from './merge.js';
import type { Command } from './parsing/command.js';
import { overview } from './parsing/command.js';
import { surviveHangupIfDetached } from './parsing/interrupt.js';
import { checkStandardOutput, reportFailure } from './printing/exit.js';
import { replay } from './replay.js';
import { report } from './report.js';
import { run } from './run.js';
import { solve } from './solve.js';
import { status } from './status.js';
import { submit } from './submit.js';
import { tune } from './tune.js';
import { verify } from './verify.js';
import { view } from './view.js';
import { watch } from './watch.js';

// In the order of `--help`.
const commands: readonly Command[] = [
  init,
  run,
  status,
  watch,
  report,
  exportCommand,
  solve,
  replay,
  evaluate,
  view,
  algorithmsCommand,
  instances,
  generate,
  download,
  tune,
  submit,
  merge,
  verify,
  archive,
];

checkStandardOutput();
surviveHangupIfDetached();

const args = process.argv.slice(2);
try {
  // Loading the parser takes longer than all the rest of this answer.
  if (args.length === 1 && ['--help', '-h', 'help'].includes(args[0])) console.log(overview(commands));
  else await (await import('./parsing/dispatch.js')).dispatch(commands, args);
} catch (error) {
  reportFailure(error);
}
