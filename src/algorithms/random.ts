function mix(value: number): number {
  let z = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
  return z ^ (z >>> 15);
}

/**
 * Blackman and Vigna's xoshiro128**. Stored results depend on this exact stream, so it is pinned
 * here and not taken from a dependency that an update could change.
 */
export class Random {
  private readonly state: Int32Array = new Int32Array(4);

  /** `seed` is any safe integer; all its bits count. Each `stream` name gives an unrelated sequence. */
  constructor(
    private readonly seed: number,
    private readonly stream: string = '',
  ) {
    const text = `${seed}/${stream}`;
    for (let word = 0; word < 4; word++) {
      let hash = mix(Math.imul(word + 1, 0x9e3779b9));
      for (let k = 0; k < text.length; k++) hash = mix(hash + text.charCodeAt(k));
      this.state[word] = hash;
    }
  }

  /** A stream of its own for one part of an algorithm, unaffected by what this one has drawn. */
  derive(name: string): Random {
    return new Random(this.seed, `${this.stream}/${name}`);
  }

  /** Uniform in [0, 1), in steps of 2⁻³². */
  float(): number {
    const s = this.state;
    const scaled = Math.imul(s[1], 5);
    const result = Math.imul((scaled << 7) | (scaled >>> 25), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = (s[3] << 11) | (s[3] >>> 21);
    return (result >>> 0) * 2.3283064365386963e-10;
  }

  /** Uniform in 0 … bound − 1, for a bound of up to 2³². */
  below(bound: number): number {
    return (this.float() * bound) >>> 0;
  }

  /** 0 … count − 1 in random order. */
  permutation(count: number): Int32Array {
    const order = new Int32Array(count);
    for (let k = 0; k < count; k++) {
      const other = this.below(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
