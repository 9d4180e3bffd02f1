import type { Argv } from 'yargs';
import type { FrontOptions } from '../../experiment/instances/front-scale.js';
import { InputError } from '../../problem/input-error.js';
import { flag, numberFlag } from './flags.js';

const IDEAL_FLAG = flag('ideal', 'For bttp: the ideal point, as time,profit', (text) => {
  const [time, profit, ...rest] = text
    .split(',')
    .map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (rest.length === 0 && time >= 0 && profit > 0 && Number.isFinite(time + profit)) return { time, profit };
  throw new InputError(`--ideal must be a time and a profit above 0, as in 2613,42036, not "${text}".`);
});

/** The flags that say how a front is judged, as the config keys of the same names do. */
export function withFrontFlags<Flags>(parser: Argv<Flags>): Argv<Flags & FrontOptions> {
  return parser
    .option(
      ...numberFlag(
        'max-solutions',
        "For bttp: the most solutions of a front (default: the competition's, or 100)",
        {
          integer: true,
          min: 1,
        },
      ),
    )
    .option(...IDEAL_FLAG)
    .option(
      ...numberFlag('nadir-time', 'For bttp: the time from which a solution counts for nothing', {
        above: 0,
      }),
    ) as Argv<Flags & FrontOptions>;
}
