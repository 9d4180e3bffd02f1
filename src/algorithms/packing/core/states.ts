/** A growing list of partial packings: a load, a value, and a tag, by which its owner traces how it was made. */
export class States {
  size = 0;
  load: Float64Array = new Float64Array(8);
  value: Float64Array = new Float64Array(8);
  tag: Int32Array = new Int32Array(8);

  push(load: number, value: number, tag: number): void {
    this.reserve(this.size + 1);
    this.load[this.size] = load;
    this.value[this.size] = value;
    this.tag[this.size++] = tag;
  }

  reserve(room: number): void {
    if (room <= this.load.length) return;
    const { load, value, tag } = this;
    const length = Math.max(room, 2 * load.length);
    this.load = new Float64Array(length);
    this.value = new Float64Array(length);
    this.tag = new Int32Array(length);
    this.load.set(load);
    this.value.set(value);
    this.tag.set(tag);
  }

  /**
   * Becomes the union of two lists that rise in load, the second moved by `weight` and `profit`
   * and with its tags xor-ed with `mark`. Left out are loads above `maxLoad`, and each state that
   * a lighter one matches in value, so that the result rises in both.
   */
  merge(a: States, b: States, weight: number, profit: number, mark: number, maxLoad: number): void {
    this.reserve(a.size + b.size);
    const { load, value, tag } = this;
    const { load: aLoad, value: aValue, tag: aTag, size: aSize } = a;
    const { load: bLoad, value: bValue, tag: bTag, size: bSize } = b;
    let size = 0;
    let best = Number.NEGATIVE_INFINITY;
    for (let i = 0, j = 0; i < aSize || j < bSize; ) {
      const fromA = j === bSize || (i < aSize && aLoad[i] <= bLoad[j] + weight);
      const nextLoad = fromA ? aLoad[i] : bLoad[j] + weight;
      const nextValue = fromA ? aValue[i] : bValue[j] + profit;
      const nextTag = fromA ? aTag[i++] : bTag[j++] ^ mark;
      if (nextLoad > maxLoad) break;
      if (nextValue <= best) continue;
      if (size > 0 && load[size - 1] === nextLoad) size--;
      best = nextValue;
      load[size] = nextLoad;
      value[size] = nextValue;
      tag[size++] = nextTag;
    }
    this.size = size;
  }
}
