import type { States } from './states.js';

/** This many nodes take 48 MB, and dropping the unused ones among them is still quick enough for any time limit. */
const MOST_NODES = 1 << 22;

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
  reserve(states: States): boolean {
    if (this.size + states.size <= this.parent.length) return true;
    this.dropUnused(states);
    const { parent, choice } = this;
    const needed = this.size + states.size;
    if (4 * needed > parent.length && parent.length < MOST_NODES) {
      this.parent = new Int32Array(Math.min(MOST_NODES, 8 * needed));
      this.choice = new Int32Array(this.parent.length);
      this.parent.set(parent.subarray(0, this.size));
      this.choice.set(choice.subarray(0, this.size));
    }
    return 2 * needed <= this.parent.length;
  }

  /** Drops the nodes that no state leads to. A parent always comes before its children. */
  private dropUnused({ tag, size }: States): void {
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
