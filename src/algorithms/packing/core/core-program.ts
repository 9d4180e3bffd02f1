import type { Budget } from '../../budget.js';
import { CAPACITY_SLACK } from '../../pricing/item-table.js';
import { GRACE_WORK } from '../../pricing/price-walk.js';
import { chargeEdges, type Relaxation } from './relaxation.js';
import { States } from './states.js';

const MAX_STATES = 1 << 18;
/** A list of states that is too long for the work or the memory allowed is thinned to a length between these two. */
const MIN_THINNED = 16;
const MAX_THINNED = 1 << 12;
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
  /** The items and edges that each pass handles, whatever its states. */
  readonly workPerPass: number;
  private passes = 0;
  private states: States = new States();
  private spare: States = new States();
  private readonly tree: ChoiceTree = new ChoiceTree();
  private readonly coreSlot: Int32Array;
  private readonly corePosition: Int32Array;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly budget: Budget,
    private readonly maxWork: number,
  ) {
    this.coreSlot = new Int32Array(relaxation.base.length);
    this.corePosition = new Int32Array(relaxation.base.length);
    this.workPerPass = relaxation.base.length + relaxation.baseLoad.length;
  }

  outOfTime(): boolean {
    return this.budget.outOfTime() && !this.inGrace();
  }

  /**
   * Finds the best packing if that is within `gap` of the bound. Otherwise it returns a lesser one,
   * or a value of −∞. Null if the budget ran out first, or the memory for the choices.
   */
  pass(gap: number): CoreResult | null {
    this.passes++;
    const { relaxation, coreSlot, corePosition } = this;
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
      const share = Math.max(4 * MIN_THINNED, (this.maxWork - this.work) / (count - k));
      const width = Math.min(share / 4, MAX_THINNED);
      if (this.states.size > (complete ? Math.min(2 * share, MAX_STATES) : width)) {
        this.thin(width, price[position]);
        complete = false;
      }
      const { size } = this.states;
      this.work += size;
      if (!this.tree.reserve(this.states)) return null;
      if ((size >= LONG_STEP && this.outOfTime()) || !this.spend()) return null;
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

  private spend(): boolean {
    return this.budget.spend() || (this.inGrace() && this.budget.outOfTime());
  }

  /** The walks before the first pass count as two passes. */
  private inGrace(): boolean {
    return this.work + (this.passes + 2) * this.workPerPass <= GRACE_WORK;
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

/** This many nodes take 48 MB, and dropping the unused ones among them is still quick enough for any time limit. */
const MAX_NODES = 1 << 22;

/** The choices behind a list of states, as a tree: a state's tag is a node, and node 0 is the root. */
export class ChoiceTree {
  private parent: Int32Array = new Int32Array(1024);
  private choice: Int32Array = new Int32Array(1024);
  private size = 1;

  clear(): void {
    this.size = 1;
  }

  /** Adds a choice below a node, and returns the new node. `reserve` must have made room. */
  extend(node: number, choice: number): number {
    this.parent[this.size] = node;
    this.choice[this.size] = choice;
    return this.size++;
  }

  /** The choices from a node up to the root. */
  choices(node: number): number[] {
    const choices: number[] = [];
    for (let at = node; at > 0; at = this.parent[at]) choices.push(this.choice[at]);
    return choices;
  }

  /** Makes room for one more node per state, which may renumber their tags. False if there is none. */
  reserve(states: Pick<States, 'tag' | 'size'>): boolean {
    if (this.size + states.size <= this.parent.length) return true;
    this.dropUnused(states);
    const { parent, choice } = this;
    const needed = this.size + states.size;
    if (4 * needed > parent.length && parent.length < MAX_NODES) {
      this.parent = new Int32Array(Math.min(MAX_NODES, 8 * needed));
      this.choice = new Int32Array(this.parent.length);
      this.parent.set(parent.subarray(0, this.size));
      this.choice.set(choice.subarray(0, this.size));
    }
    return 2 * needed <= this.parent.length;
  }

  /** Drops the nodes that no state leads to. A parent always comes before its children. */
  private dropUnused({ tag, size }: Pick<States, 'tag' | 'size'>): void {
    const { parent, choice } = this;
    const renamed = new Int32Array(this.size);
    for (let k = 0; k < size; k++) {
      for (let at = tag[k]; at > 0 && renamed[at] === 0; at = parent[at]) renamed[at] = 1;
    }
    let kept = 1;
    for (let node = 1; node < renamed.length; node++) {
      if (renamed[node] === 0) continue;
      parent[kept] = renamed[parent[node]];
      choice[kept] = choice[node];
      renamed[node] = kept++;
    }
    this.size = kept;
    for (let k = 0; k < size; k++) tag[k] = renamed[tag[k]];
  }
}
