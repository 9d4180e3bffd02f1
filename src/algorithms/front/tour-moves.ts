import type { Random } from '../random.js';
import type { Neighbours } from '../tour/neighbours.js';

/** The share of moves that take a city next to one of its neighbours, and not just anywhere. */
const NEAR_SHARE = 0.85;
const REVERSAL_SHARE = 0.3;

/** A tour with one tentative move: a reversal, or a shift of a few cities. City 0 stands at both of its ends. */
export class TourMoves {
  /** The tour without the move, and each city's position in it. */
  readonly cityAt: Int32Array;
  readonly positionOf: Int32Array;
  /** The tour with the move, which rewrites the positions `from` to `to`. Without a move, `from` is above `to`. */
  readonly trial: Int32Array;
  from = 0;
  to = 0;

  constructor(
    private readonly count: number,
    private readonly neighbours: Neighbours | null,
    private readonly random: Random,
  ) {
    this.cityAt = new Int32Array(count + 1);
    this.positionOf = new Int32Array(count);
    this.trial = new Int32Array(count + 1);
  }

  get moved(): boolean {
    return this.from <= this.to;
  }

  load(tour: Int32Array): void {
    this.trial.set(tour);
    this.from = 1;
    this.to = this.count - 1;
    this.commit();
  }

  commit(): void {
    for (let k = this.from; k <= this.to; k++) {
      this.cityAt[k] = this.trial[k];
      this.positionOf[this.trial[k]] = k;
    }
    this.undo();
  }

  undo(): void {
    for (let k = this.from; k <= this.to; k++) this.trial[k] = this.cityAt[k];
    this.from = this.count;
    this.to = 0;
  }

  /** Moves a city, with some or all of those between, to just before or after another. It may come to nothing. */
  draw(city: number): void {
    const { cityAt, trial, random, count } = this;
    const start = this.positionOf[city];
    const target = this.drawTarget(city);
    const step = Math.sign(target - start);
    const end = Math.max(1, Math.min(count - 1, target - step * random.below(2)));
    const size = step * (end - start) + 1;
    if (city === 0 || size < 2) return;
    const carried =
      random.float() < REVERSAL_SHARE
        ? size
        : Math.min(size - 1, Math.floor(Math.min(size, 8) ** random.float()));
    const turned = carried === size || random.float() < 0.5;
    for (let k = carried; k < size; k++) trial[start + step * (k - carried)] = cityAt[start + step * k];
    for (let k = 0; k < carried; k++)
      trial[end - step * (turned ? k : carried - 1 - k)] = cityAt[start + step * k];
    this.from = Math.min(start, end);
    this.to = Math.max(start, end);
  }

  /** A position from 0 to n, mostly that of a neighbour or of a neighbour's neighbour. */
  private drawTarget(city: number): number {
    const { neighbours, random, count } = this;
    if (!neighbours || random.float() >= NEAR_SHARE) return random.below(count + 1);
    const { first, to } = neighbours;
    let near = city;
    for (let steps = 1 + random.below(2); steps > 0; steps--)
      near = to[first[near] + random.below(first[near + 1] - first[near])];
    return near === 0 ? count * random.below(2) : this.positionOf[near];
  }
}
