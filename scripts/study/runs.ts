import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { mean } from 'simple-statistics';

interface Row {
  readonly instance: string;
  readonly label: string;
  readonly objective: string;
  readonly elapsedSeconds: string;
}

/** The committed runs of some parts of the study. */
export class Runs {
  private readonly rows: readonly Row[];

  /** Each file is named from `experiments/`, and a folder stands for its `runs.csv`. */
  constructor(...files: string[]) {
    const paths = files.map((file) => `experiments/${file.endsWith('.csv') ? file : `${file}/runs.csv`}`);
    this.rows = paths.flatMap((path) => parse<Row>(readFileSync(path), { columns: true }));
  }

  get instances(): string[] {
    return [...new Set(this.rows.map(({ instance }) => instance))];
  }

  get labels(): string[] {
    return [...new Set(this.rows.map(({ label }) => label))];
  }

  objectives(instance: string, label: string): number[] {
    return this.column(instance, label, 'objective');
  }

  meanObjective(instance: string, label: string): number {
    return mean(this.objectives(instance, label));
  }

  meanSeconds(instance: string, label: string): number {
    return mean(this.column(instance, label, 'elapsedSeconds'));
  }

  private column(instance: string, label: string, name: keyof Row): number[] {
    const values = this.rows
      .filter((row) => row.instance === instance && row.label === label)
      .map((row) => Number.parseFloat(row[name]));
    if (values.length > 0 && values.every(Number.isFinite)) return values;
    throw new Error(`The runs of ${label} on ${instance} are missing, or one of them has failed.`);
  }
}
