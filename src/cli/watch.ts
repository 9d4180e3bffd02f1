import { type Command, defineCommand } from './parsing/command.js';
import { PORT_FLAG } from './parsing/watch-flags.js';

export const watchCommand: Command = defineCommand({
  command: 'watch <source>',
  describe: "Serve an experiment's progress and report live, for a browser",
  builder: (yargs) =>
    yargs
      .positional('source', { type: 'string', demandOption: true, describe: 'A config or a database' })
      .option(...PORT_FLAG),
  handler: async ({ source, port }) => {
    const { locateWatched } = await import('../watch/state/locate.js');
    const { warned } = await import('./printing/output.js');
    const watched = warned(await locateWatched(source));
    const { serve } = await import('../watch/server.js');
    const { url } = await serve(watched, port);
    // Nothing is ever written, so there is nothing to wind down.
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit());
    console.log(url);
    console.error('Open this in a browser. Ctrl-C ends the watching, and leaves the experiment alone.');
  },
});
