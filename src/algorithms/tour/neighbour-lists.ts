import type { Distances } from '../../problem/distances.js';

export interface Graph {
  /** The neighbours of city c are `to[first[c]]` up to, but without, `to[first[c + 1]]`. */
  readonly first: Int32Array;
  readonly to: Int32Array;
}

/** Builds the lists of at most `most` neighbours of each city, shortest first. Cities are added in their order. */
export class NeighbourLists implements Graph {
  readonly first: Int32Array;
  readonly to: Int32Array;
  readonly length: Float64Array;
  /** By city: the city whose list it was last offered to, or −2 less that city once it is among its nearest. */
  private readonly seenFrom: Int32Array;

  constructor(
    private readonly distances: Distances,
    private readonly count: number,
    private readonly most: number,
  ) {
    this.first = new Int32Array(count + 1);
    this.to = new Int32Array(count * most + 1);
    this.length = new Float64Array(count * most + 1);
    this.seenFrom = new Int32Array(count).fill(-1);
  }

  addFromAll(city: number): void {
    this.first[city + 1] = this.first[city];
    for (let other = 0; other < this.count; other++) if (other !== city) this.offer(city, other, this.most);
  }

  /** Lists the `nearest` closest cities, and then as many of the city's other Delaunay neighbours as there is room for. */
  addFromGraph(city: number, delaunay: Graph, nearest: number): void {
    const { first, to, seenFrom } = this;
    const start = first[city];
    first[city + 1] = start;
    seenFrom[city] = city;
    // The k-th nearest city is a Delaunay neighbour of the city itself or of a nearer one.
    for (let k = -1; k < Math.min(first[city + 1] - start, nearest - 1); k++) {
      const via = k < 0 ? city : to[start + k];
      for (let edge = delaunay.first[via]; edge < delaunay.first[via + 1]; edge++) {
        const other = delaunay.to[edge];
        if (seenFrom[other] !== city) this.offer(city, other, nearest);
        seenFrom[other] = city;
      }
    }
    if (this.most === nearest) return;
    for (let edge = start; edge < first[city + 1]; edge++) seenFrom[to[edge]] = -2 - city;
    for (let edge = delaunay.first[city]; edge < delaunay.first[city + 1]; edge++) {
      if (seenFrom[delaunay.to[edge]] === city) this.offer(city, delaunay.to[edge], this.most);
    }
  }

  /** Inserts into the city's list, which keeps its `limit` shortest entries. */
  private offer(city: number, other: number, limit: number): void {
    const { first, to, length } = this;
    const distance = this.distances.between(city, other);
    const start = first[city];
    const full = first[city + 1] - start === limit;
    if (full && distance >= length[start + limit - 1]) return;
    let slot = full ? start + limit - 1 : first[city + 1]++;
    for (; slot > start && length[slot - 1] > distance; slot--) {
      to[slot] = to[slot - 1];
      length[slot] = length[slot - 1];
    }
    to[slot] = other;
    length[slot] = distance;
  }
}
