/** The cities that a local search has yet to try, first in first out, each at most once. */
export class CityQueue {
  size = 0;
  private front = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  constructor(count: number) {
    this.ring = new Int32Array(count);
    this.queued = new Uint8Array(count);
  }

  push(city: number): void {
    if (this.queued[city]) return;
    this.queued[city] = 1;
    const slot = this.front + this.size++;
    this.ring[slot < this.ring.length ? slot : slot - this.ring.length] = city;
  }

  pushAll(cities: Int32Array): void {
    for (let k = 0; k < cities.length; k++) this.push(cities[k]);
  }

  pop(): number {
    const city = this.ring[this.front];
    this.front = this.front + 1 < this.ring.length ? this.front + 1 : 0;
    this.size--;
    this.queued[city] = 0;
    return city;
  }

  clear(): void {
    while (this.size > 0) this.pop();
  }
}
