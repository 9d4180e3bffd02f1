#!/usr/bin/env node
import { algorithmsCommand } from './algorithms.js';
import { archiveCommand } from './archive.js';
import { downloadCommand } from './download.js';
import { evaluateCommand } from './evaluate.js';
import { exportCommand } from './export.js';
import { generateCommand } from './generate.js';
import { initCommand } from './init.js';
import { instancesCommand } from './instances.js';
import { mergeCommand } from './merge.js';
import type { Command } from './parsing/command.js';
import { overview } from './parsing/command.js';
import { surviveHangupIfDetached } from './parsing/interrupt.js';
import { checkStandardOutput, reportFailure } from './printing/exit.js';
import { replayCommand } from './replay.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';
import { solveCommand } from './solve.js';
import { statusCommand } from './status.js';
import { submitCommand } from './submit.js';
import { tuneCommand } from './tune.js';
import { verifyCommand } from './verify.js';
import { viewCommand } from './view.js';
import { watchCommand } from './watch.js';

// In the order of `--help`.
const commands: readonly Command[] = [
  initCommand,
  runCommand,
  statusCommand,
  watchCommand,
  reportCommand,
  exportCommand,
  solveCommand,
  replayCommand,
  evaluateCommand,
  viewCommand,
  algorithmsCommand,
  instancesCommand,
  generateCommand,
  downloadCommand,
  tuneCommand,
  submitCommand,
  mergeCommand,
  verifyCommand,
  archiveCommand,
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
