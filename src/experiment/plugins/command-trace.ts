import { closeSync, openSync, readSync, statSync, writeFileSync } from 'node:fs';
import { type TracePoint, TraceRecorder } from '../pool/trace.js';

/** If more has arrived since the last look, only its end is read. The lines of one look share their time anyway. */
const MOST_BYTES = 65_536;

/** The file to which a command appends an objective whenever it improves. Each gets the time at which it is seen. */
export class CommandTrace {
  /** The last objective written, or NaN. */
  latest: number = Number.NaN;
  private readonly recorder: TraceRecorder = new TraceRecorder();
  private offset = 0;

  constructor(private readonly path: string) {
    writeFileSync(path, '');
  }

  get points(): readonly TracePoint[] {
    return this.recorder.points;
  }

  /** Takes in the whole lines that are new. A line that is not a number is passed over. */
  read(seconds: number): void {
    const size = statSync(this.path, { throwIfNoEntry: false })?.size ?? this.offset;
    if (size < this.offset) this.offset = 0;
    if (size === this.offset) return;
    const start = Math.max(this.offset, size - MOST_BYTES);
    const bytes = Buffer.alloc(size - start);
    const file = openSync(this.path, 'r');
    readSync(file, bytes, 0, bytes.length, start);
    closeSync(file);
    const text = bytes.toString('latin1', 0, bytes.lastIndexOf('\n') + 1);
    for (const line of text.split('\n').slice(start > this.offset ? 1 : 0)) {
      if (line.trim() === '' || !Number.isFinite(Number(line))) continue;
      this.latest = Number(line);
      this.recorder.add(this.latest, seconds, 0);
    }
    if (text.length > 0) this.offset = start + text.length;
  }
}
