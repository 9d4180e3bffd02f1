import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Random } from '../../../src/algorithms/random.js';
import { selectBest } from '../../../src/experiment/tuning/selection.js';
import type { Values } from '../../../src/space/space.js';
import type { Scenario } from './scenarios.js';

/** Tunes within so many runs on the training instances, and returns its pick. Each repeat has seeds of its own. */
export type Tuner = (scenario: Scenario, runs: number, repeat: number) => Promise<Values>;

/** What `thieflab tune` does on up to 8 workers, with the runs done in this thread. */
export const thieflab: Tuner = async ({ space, defaults, training, gap }, maxRuns, repeat) => {
  const instances = Object.entries(training);
  const settings = new Map<string, Values>();
  const settingAt = (values: Values): Values => {
    const key = JSON.stringify(space.map(({ name }) => values[name]));
    return settings.get(key) ?? (settings.set(key, values).get(key) as Values);
  };
  const { survivors } = await selectBest(
    {
      listed: [],
      searched: [{ space, start: defaults, settingAt }],
      blocks: Array.from({ length: maxRuns }, (_, block) => {
        const instance = block % instances.length;
        return { instance, citySet: instance, seed: Math.floor(block / instances.length) };
      }),
      maxRuns,
      alpha: 0.05,
      lookahead: 16,
      random: new Random(repeat, 'tuning'),
    },
    async (values, block) =>
      gap(
        values,
        ...instances[block % instances.length],
        10_000 * repeat + Math.floor(block / instances.length),
      ),
  );
  return survivors[0];
};

export const irace: Tuner = peer('Rscript', 'irace.R');
export const optuna: Tuner = peer('python', 'tpe.py');

/**
 * A peer is one process for a whole tuning. It prints `RUN instance seed name=value…` and reads the gap back,
 * and ends with `BEST name=value…`. Its arguments are the runs, the repeat, the number of instances, and for each
 * parameter `name|type|domain|default|condition`.
 */
function peer(program: string, script: string): Tuner {
  const path = fileURLToPath(
    new URL(`../../../../scripts/benchmarks/tuning-peers/${script}`, import.meta.url),
  );
  return async (scenario, runs, repeat) => {
    const instances = Object.entries(scenario.training);
    const args = [path, runs, repeat, instances.length, ...declarations(scenario)].map(String);
    const child = spawn(program, args, {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, OMP_NUM_THREADS: '1' },
    });
    child.on('error', (error) => console.error(error.message));
    const valuesOf = (words: string[]): Values => {
      const given = words
        .map((word) => word.split('='))
        .map(([name, text]) => [name, Number.isNaN(Number(text)) ? text : Number(text)]);
      return { ...scenario.defaults, ...Object.fromEntries(given) };
    };
    let used = 0;
    for await (const line of createInterface(child.stdout)) {
      const [kind, ...words] = line.trim().split(' ');
      if (kind === 'BEST') return valuesOf(words);
      if (kind !== 'RUN') continue;
      if (++used > runs) throw new Error(`${script} asked for more than ${runs} runs.`);
      child.stdin.write(
        `${scenario.gap(valuesOf(words.slice(2)), ...instances[Number(words[0])], Number(words[1]))}\n`,
      );
    }
    throw new Error(`${program} ${script} named no best setting. Are irace and Optuna on the PATH?`);
  };
}

/** A parameter that others depend on comes before them. A condition is `other=value`, under which it has effect. */
function declarations({ space, defaults }: Scenario): string[] {
  const ordered = [...space.filter(({ idleWhen }) => !idleWhen), ...space.filter(({ idleWhen }) => idleWhen)];
  return ordered.map((dimension) => {
    const conditions = Object.entries(dimension.idleWhen ?? {}).map(([name, idling]) => {
      const other = space.find((each) => each.name === name);
      return `${name}=${other && 'values' in other ? other.values.find((value) => !idling.includes(value)) : ''}`;
    });
    const [type, domain] =
      'values' in dimension
        ? ['c', dimension.values]
        : [`${dimension.integer ? 'i' : 'r'}${dimension.log ? ',log' : ''}`, [dimension.from, dimension.to]];
    return [dimension.name, type, domain.join(','), defaults[dimension.name], conditions[0] ?? 'always'].join(
      '|',
    );
  });
}
