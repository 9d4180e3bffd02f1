import { OptionError } from '../problem/input-error.js';
import type { Greeting } from './companion.js';
import { serve } from './server.js';
import type { Watched } from './state/locate.js';

const { watched, port }: { watched: Watched; port?: number } = JSON.parse(process.argv[2]);
const greet = (greeting: Greeting): unknown => process.send?.(greeting, () => {});

// However the command ends, this process ends with it.
process.on('disconnect', () => process.exit());
if (!process.connected) process.exit();
try {
  const serving = await serve(watched, port);
  process.once('message', () => serving.finish().then(() => process.exit()));
  greet({ url: serving.url });
} catch (error) {
  if (!(error instanceof OptionError)) throw error;
  greet({ refusal: error.reason });
}
