import { type Command, defineCommand } from './parsing/command.js';
import { numberFlag } from './parsing/flags.js';
import { EXIT } from './printing/exit.js';

export const verifyCommand: Command = defineCommand({
  command: 'verify <source>',
  describe: 'Score every stored solution again, and check an archive',
  builder: (yargs) =>
    yargs
      .positional('source', {
        type: 'string',
        demandOption: true,
        describe: "A config, a database or an archive's folder",
      })
      .option(
        ...numberFlag('repeat', 'Also repeat this many runs that have an evaluation budget', {
          integer: true,
          min: 1,
        }),
      )
      .option('run-code', {
        type: 'boolean',
        describe: "Whether the source's problem module and solvers may run (default: ask on a terminal)",
      })
      .option('json', { type: 'boolean', describe: 'Print what was found as JSON' }),
  handler: async ({ source, repeat, runCode, json }) => {
    const { verify } = await import('../library/artefacts/verify.js');
    const { PRINTERS } = await import('./printing/output.js');
    const { mayRunCode, verificationText } = await import('./printing/verification-text.js');
    const result = await verify(source, {
      ...PRINTERS,
      repeat,
      mayRun: (code) => runCode ?? mayRunCode(code),
    });
    console.log(json ? JSON.stringify(result, null, 2) : verificationText(result));
    if (!result.passed) process.exitCode = EXIT.failed;
  },
});
