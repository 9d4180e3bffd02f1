import { InputError } from '../../problem/input-error.js';
import { DEFAULT_PORT } from '../../watch/browser/protocol.js';
import type { Companion } from '../../watch/companion.js';
import { EXIT } from '../printing/exit.js';
import { numberFlag } from './flags.js';

export const WATCH_FLAG = [
  'watch',
  { type: 'boolean', describe: 'Serve the live report meanwhile, and print its URL' },
] as const;

export const PORT_FLAG = numberFlag(
  'port',
  `The port of the live report; 0 takes a free one (default: ${DEFAULT_PORT}, if it is free)`,
  { integer: true, min: 0, max: 65_535 },
);

/** Does a command's work. With `--watch`, the database that it names is served from then until the work has ended. */
export async function watchedIfAsked(
  {
    config,
    db,
    watch,
    port,
    json,
  }: { config: string; db?: string; watch?: boolean; port?: number; json?: boolean },
  work: (onDatabase: (database: string) => Promise<void>) => Promise<void>,
): Promise<void> {
  if (port !== undefined && !watch) throw new InputError('--port goes with --watch.');
  let companion: Companion | undefined;
  try {
    await work(async (database) => {
      if (!watch) return;
      const { startCompanion } = await import('../../watch/companion.js');
      companion = startCompanion({ source: db ?? config, database, config }, port);
      const url = await companion.url;
      // Nothing may stand before JSON on standard output.
      if (url !== null) (json ? console.error : console.log)(url);
    });
    if (!companion || process.exitCode === EXIT.interrupted) return;
    await companion.finish();
    console.error('The live page has ended. "thieflab watch" serves it again.');
  } finally {
    await companion?.kill();
  }
}
