export interface RunName {
  readonly instance: string;
  readonly label: string;
  readonly seed: number;
  readonly timeLimitSeconds: number | null;
  readonly maxEvaluations: number | null;
}

/** A run whose record, or an archive's file whose content, is not what it should be. */
export type Wrong = { readonly reason: string } & (
  | (RunName & { readonly stored: number; readonly scored: number | null })
  | { readonly file: string }
);

/** What could not be checked for one reason. */
export interface Unchecked {
  readonly reason: string;
  /** Whether the tables rest on it, or it was asked for. Only then does the verification fail. */
  readonly matters: boolean;
  readonly runs: readonly RunName[];
  readonly files: readonly string[];
}

/** What `verify --json` prints. */
export interface Verification {
  /** Nothing is wrong, and nothing that matters is unchecked. */
  readonly passed: boolean;
  /** The runs whose solutions were scored again, the wrong ones too. */
  readonly checked: number;
  readonly wrong: readonly Wrong[];
  readonly unchecked: readonly Unchecked[];
  /** They have no solution to check. */
  readonly failedRuns: number;
  readonly repeated: number;
  /** The files of an archive that were compared with their checksums. */
  readonly files: number;
}

interface Run {
  readonly name: RunName;
  readonly index: number | undefined;
  readonly objective: number;
}

/** Gathers what the parts of a verification find. */
export class Findings {
  failedRuns = 0;
  repeated = 0;
  files = 0;
  private checked = 0;
  private readonly wrong: Wrong[] = [];
  private readonly wrongFiles: Set<string> = new Set();
  private readonly unchecked: Map<string, Unchecked> = new Map();

  scored(run: Run, error: { reason: string; scored?: number } | null): void {
    this.checked++;
    if (error) this.wrongRun(run, error.reason, error.scored);
  }

  wrongRun({ name, objective }: Run, reason: string, scored: number | null = null): void {
    this.wrong.push({ ...name, stored: objective, scored, reason });
  }

  /** A file is listed once, with the first reason. */
  wrongFile(file: string, reason: string): void {
    if (!this.wrongFiles.has(file)) this.wrong.push({ file, reason });
    this.wrongFiles.add(file);
  }

  /** No report shows a run outside the plan, so it does not matter. */
  skipRuns(runs: readonly Run[], reason: string): void {
    for (const isPlanned of [true, false]) {
      const names = runs.filter(({ index }) => (index !== undefined) === isPlanned).map(({ name }) => name);
      if (names.length > 0) this.skip({ reason, matters: isPlanned, runs: names });
    }
  }

  skip({
    reason,
    matters,
    runs = [],
    files = [],
  }: Pick<Unchecked, 'reason' | 'matters'> & Partial<Unchecked>): void {
    const key = `${matters} ${reason}`;
    const before = this.unchecked.get(key) ?? { runs: [], files: [] };
    this.unchecked.set(key, {
      reason,
      matters,
      runs: [...before.runs, ...runs],
      files: [...before.files, ...files],
    });
  }

  result(): Verification {
    const { checked, wrong, failedRuns, repeated, files } = this;
    const unchecked = [...this.unchecked.values()];
    const passed = wrong.length === 0 && !unchecked.some(({ matters }) => matters);
    return { passed, checked, wrong, unchecked, failedRuns, repeated, files };
  }
}
