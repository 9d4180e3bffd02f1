import type { Random } from '../../algorithms/random.js';
import { haltonSequence } from '../../space/halton.js';
import { isInactive, type Space, type Values, valuesAt } from '../../space/space.js';
import { finalistsOf, propose } from './proposals.js';
import { type FittedSurrogate, Surrogate, type Trial } from './surrogate.js';

/** The first settings fill the space, this many for each parameter. */
const FIRST_PER_PARAMETER = 5;
/** A new setting gets one run, and one more for each so many runs done: ever closer rivals need ever more. */
const RUNS_PER_REPEAT = 150;
const MIN_BATCH = 8;
/** New settings are sought around this many of the best. */
const LEADERS = 20;
/** A range is wide if its ends differ by this factor. */
const WIDE_RANGE = 8;

export interface SearchRules {
  readonly space: Space;
  /** The first setting. Inactive parameters keep its values. */
  readonly start: Values;
  /** The instance of each block that the search may use. */
  readonly blockInstances: readonly number[];
  readonly runs: number;
  /** The model never waits for this many of the latest runs, so as many are always in the workers' queue. */
  readonly lookahead: number;
  readonly random: Random;
}

/** Runs a setting on a block and gives its cost, lower being better. It rejects to end the search. */
export type Evaluate = (values: Values, block: number) => Promise<number>;

/**
 * Bayesian optimisation of one space. Each decision rests on a fixed number of the first runs, in the order in
 * which they were asked for, so the course of a search does not depend on when its runs finish.
 */
export class Search {
  private readonly rules: SearchRules;
  private readonly surrogate: Surrogate;
  private readonly asked: Promise<Trial>[] = [];
  private readonly trials: Trial[] = [];
  private readonly tried = new Map<string, { values: Values; blocks: Set<number> }>();

  constructor(
    rules: SearchRules,
    private readonly evaluate: Evaluate,
  ) {
    this.rules = { ...rules, space: withWideRangesOnLogScale(rules.space) };
    this.surrogate = new Surrogate(this.rules.space);
  }

  /** Returns the best few settings, the best first. It ends early where it finds nothing left to run. */
  async run(onBest: (best: Values) => void = () => {}): Promise<Values[]> {
    const { space, runs, lookahead, random } = this.rules;
    this.askFirstSettings();
    for (let before = -1; before < this.asked.length && this.asked.length < runs; ) {
      before = this.asked.length;
      const { model, ranked } = await this.learn(Math.max(1, before - Math.max(lookahead, before >> 5)));
      onBest(ranked[0]);
      const repeats = Math.min(this.rules.blockInstances.length, 1 + Math.floor(before / RUNS_PER_REPEAT));
      const end = Math.min(runs, before + batchAfter(before, repeats));
      for (const values of propose(space, model, ranked.slice(0, LEADERS), random)) {
        this.ask(values, repeats);
        if (this.asked.length >= end) break;
      }
    }
    const finalists = finalistsOf(space, await this.learn(this.asked.length), random);
    return finalists.map((values) => this.known(values).values);
  }

  /** The start, then settings that fill the space. Defaults are seldom all wrong, so every other one keeps half of them. */
  private askFirstSettings(): void {
    const { space, start, runs, lookahead, random } = this.rules;
    const count = Math.min(runs, lookahead + Math.max(MIN_BATCH, FIRST_PER_PARAMETER * space.length));
    const positionsAt = haltonSequence(space.length);
    const offset = random.below(2 ** 20);
    this.ask(start, 1);
    for (let index = 0; this.asked.length < count && index < 20 * count; index++) {
      const kept = index % 2 === 0 ? [] : Object.entries(start).filter(() => random.float() < 0.5);
      this.ask({ ...valuesAt(space, positionsAt(offset + index)), ...Object.fromEntries(kept) }, 1);
    }
  }

  private async learn(count: number): Promise<FittedSurrogate> {
    while (this.trials.length < count) this.trials.push(await this.asked[this.trials.length]);
    return this.surrogate.learn(this.trials);
  }

  /** Starts runs of a setting on blocks that it has not had. The blocks take turns, so all see the same mix. */
  private ask(proposed: Values, repeats: number): void {
    const { blockInstances, runs } = this.rules;
    const { values, blocks } = this.known(proposed);
    for (let k = 0; k < repeats && blocks.size < blockInstances.length && this.asked.length < runs; k++) {
      let block = this.asked.length % blockInstances.length;
      while (blocks.has(block)) block = (block + 1) % blockInstances.length;
      blocks.add(block);
      const trial = this.evaluate(values, block).then((cost) => ({
        values,
        block,
        instance: blockInstances[block],
        cost,
      }));
      // The search ends at the first rejection that it waits for, and never looks at the later ones.
      trial.catch(() => {});
      this.asked.push(trial);
    }
  }

  private known(proposed: Values): { values: Values; blocks: Set<number> } {
    const { space, start } = this.rules;
    const values: Record<string, Values[string]> = { ...proposed };
    for (const { name, idleWhen } of space) if (isInactive(idleWhen, values)) values[name] = start[name];
    const key = JSON.stringify(space.map(({ name }) => values[name]));
    const setting = this.tried.get(key) ?? { values, blocks: new Set() };
    this.tried.set(key, setting);
    return setting;
  }
}

/** The runs that one fit of the model chooses. Fits get dearer and change less as the runs grow, so they get rarer. */
function batchAfter(runs: number, repeats: number): number {
  return Math.max(MIN_BATCH, 4 * repeats, Math.floor(runs / 32), Math.floor((runs - 400) / 6));
}

/** A positive parameter with a wide range mostly acts through ratios: 2 ants differ from 4 more than 58 from 60. */
function withWideRangesOnLogScale(space: Space): Space {
  return space.map((dimension) =>
    'from' in dimension && dimension.from > 0 && dimension.to >= WIDE_RANGE * dimension.from
      ? { ...dimension, log: true }
      : dimension,
  );
}
