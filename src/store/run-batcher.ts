import type { Cell } from './matrix.js';
import type { RunRecord, Store } from './store.js';

const BATCH_MS = 50;

/** A commit waits for the disk. So a run is stored at once, unless a commit was just made: then it joins the next. */
export class RunBatcher {
  private readonly waiting: [Cell, RunRecord][] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(cell: Cell, record: RunRecord): void {
    this.waiting.push([cell, record]);
    if (!this.timer) this.flush();
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.waiting.length === 0) return;
    try {
      this.store.saveRuns(this.waiting.splice(0));
      this.timer = setTimeout(() => this.flush(), BATCH_MS).unref();
    } catch (error) {
      this.onError(error);
    }
  }
}
