import type { StoredInstance } from '../../store/plan.js';
import { tourId } from '../../store/run-spec.js';
import type { Store } from '../../store/store.js';
import type { Pool } from '../pool/pool.js';

/** The tours for packing algorithms. Each is made once, by a worker, and then kept in the database, not in memory. */
export class TourSupply {
  private readonly inMaking: Map<string, Promise<Int32Array | Error>> = new Map();

  constructor(
    private readonly store: Store,
    private readonly pool: Pool,
  ) {}

  /** An error that is returned costs one run. One that is thrown is the database's, and ends the session. */
  async get(instance: StoredInstance, seed: number): Promise<Int32Array | Error> {
    const id = tourId(instance, seed);
    const known = this.store.tour(id) ?? this.inMaking.get(id);
    if (known) return known;
    const making = this.pool.tour(instance, seed).catch((error: Error) => error);
    this.inMaking.set(id, making);
    const tour = await making;
    this.inMaking.delete(id);
    if (tour instanceof Int32Array) this.store.saveTour(id, tour);
    return tour;
  }
}
