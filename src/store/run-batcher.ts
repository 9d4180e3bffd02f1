import type { RunSpec } from './run-spec.js';
import type { RunRecord, Store } from './store.js';

const BATCH_MS = 50;

/** A commit waits for the disk. So a run is stored at once, unless a commit was just made: then it joins the next. */
export class RunBatcher {
  private readonly waiting: [RunSpec, RunRecord][] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly store: Store,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(run: RunSpec, record: RunRecord): void {
    this.waiting.push([run, record]);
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
