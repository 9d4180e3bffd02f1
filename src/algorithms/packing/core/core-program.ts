import type { LenientBudget } from '../../lenient-budget.js';
import { CAPACITY_SLACK } from '../../pricing/item-table.js';
import { ChoiceTree } from './choice-tree.js';
import { chargeEdges } from './edge-costs.js';
import type { Relaxation } from './relaxation.js';
import { States } from './states.js';

const MOST_STATES = 1 << 18;
/** A list of states that is too long for the work or the memory allowed is thinned to a length between these two. */
const LEAST_THINNED = 16;
const MOST_THINNED = 1 << 12;
/** A step over this many states takes long enough to be worth a look at the clock. */
const LONG_STEP = 512;

/** The best packing of a pass: its objective, and the slots where it departs from the base packing. */
export interface CoreResult {
  readonly value: number;
  readonly slots: readonly number[];
  /** Whether no list was thinned, so that the pass has seen every packing within its gap. */
  readonly complete: boolean;
}

/**
 * Dynamic programming in tour order over the core: the items whose penalty (see `Relaxation`) is within a given gap.
 * A state's load and value are relative to the base packing, so its penalties so far are τ·load − value.
 */
export class CoreProgram {
  /** The states handled so far, over all passes. */
  work = 0;
  private states: States = new States();
  private spare: States = new States();
  private readonly tree: ChoiceTree = new ChoiceTree();
  private readonly coreSlot: Int32Array;
  private readonly corePosition: Int32Array;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly budget: LenientBudget,
    private readonly mostWork: number,
  ) {
    this.coreSlot = new Int32Array(relaxation.base.length);
    this.corePosition = new Int32Array(relaxation.base.length);
  }

  /**
   * Finds the best packing if that is within `gap` of the bound. Otherwise it returns a lesser one,
   * or a value of −∞. Null if the budget ran out first, or the memory for the choices.
   */
  pass(gap: number): CoreResult | null {
    const { relaxation, coreSlot, corePosition, budget } = this;
    const { table, base, baseLoad, price, bound } = relaxation;
    const { capacity } = table.route.instance;
    const end = baseLoad.length;
    const count = this.selectCore(gap);
    const room = capacity - baseLoad[end - 1];
    // A state may be over the capacity by what it can still drop.
    const maxLoad = room + CAPACITY_SLACK * capacity;
    let droppable = 0;
    for (let k = 0; k < count; k++) droppable += base[coreSlot[k]] * table.weight[coreSlot[k]];
    this.tree.clear();
    this.states.size = 0;
    if (maxLoad + droppable >= 0) this.states.push(0, 0, 0);
    let position = 0;
    let complete = true;
    for (let k = 0; k < count && this.states.size > 0; k++) {
      const share = Math.max(4 * LEAST_THINNED, (this.mostWork - this.work) / (count - k));
      const width = Math.min(share / 4, MOST_THINNED);
      if (this.states.size > (complete ? Math.min(2 * share, MOST_STATES) : width)) {
        this.thin(width, price[position]);
        complete = false;
      }
      const { size } = this.states;
      this.work += size;
      budget.charge(size);
      if (!this.tree.reserve(this.states)) return null;
      if ((size >= LONG_STEP && budget.outOfTime()) || !budget.spend()) return null;
      chargeEdges(relaxation, this.states, position, corePosition[k]);
      position = corePosition[k];
      const slot = coreSlot[k];
      droppable -= base[slot] * table.weight[slot];
      this.branch(slot, maxLoad + droppable);
      this.prune(slot, price[position], gap);
    }
    chargeEdges(relaxation, this.states, position, end);
    const { value, tag, size } = this.states;
    if (size === 0) return { value: Number.NEGATIVE_INFINITY, slots: [], complete };
    let best = 0;
    for (let s = 1; s < size; s++) if (value[s] > value[best]) best = s;
    return { value: bound + value[best] - price[end] * room, slots: this.tree.choices(tag[best]), complete };
  }

  /** Lists the slots of the core with their positions, and returns their number. */
  private selectCore(gap: number): number {
    const { table, price } = this.relaxation;
    const { first, weight, profit } = table;
    let count = 0;
    for (let k = 0, slot = 0; slot < weight.length; k++) {
      for (const end = first[k + 1], tau = price[k]; slot < end; slot++) {
        if (Math.abs(profit[slot] - tau * weight[slot]) > gap) continue;
        this.coreSlot[count] = slot;
        this.corePosition[count++] = k;
      }
    }
    return count;
  }

  /** Each state follows the base packing or departs from it. One that departs gets its tag inverted. */
  private branch(slot: number, maxLoad: number): void {
    const { table, base } = this.relaxation;
    const { states, spare } = this;
    const sign = 1 - 2 * base[slot];
    spare.merge(states, states, sign * table.weight[slot], sign * table.profit[slot], -1, maxLoad);
    this.states = spare;
    this.spare = states;
  }

  /** Cuts the range of loads into `width` parts, and keeps the state with the least penalty in each. */
  private thin(width: number, tau: number): void {
    const { load, value, tag, size } = this.states;
    const lightest = load[0];
    const scale = (width - 1) / (load[size - 1] - lightest);
    let kept = 1;
    for (let s = 1, lastPart = 0; s < size; s++) {
      const part = Math.floor(scale * (load[s] - lightest));
      if (part > lastPart) kept++;
      else if (value[s] - value[kept - 1] <= tau * (load[s] - load[kept - 1])) continue;
      lastPart = part;
      load[kept - 1] = load[s];
      value[kept - 1] = value[s];
      tag[kept - 1] = tag[s];
    }
    this.states.size = kept;
  }

  /** Drops the states whose penalties exceed the gap, and records the choice of those that departed at this slot. */
  private prune(slot: number, tau: number, gap: number): void {
    const { states, tree } = this;
    const { load, value, tag, size } = states;
    let kept = 0;
    for (let s = 0; s < size; s++) {
      if (tau * load[s] - value[s] > gap) continue;
      load[kept] = load[s];
      value[kept] = value[s];
      tag[kept++] = tag[s] < 0 ? tree.extend(~tag[s], slot) : tag[s];
    }
    states.size = kept;
  }
}
