import { readFileSync } from 'node:fs';

/** The rows of a CSV file without quoting, by the names in its first line. */
export function readPlainCsv(path: string): Record<string, string>[] {
  const [names, ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
}
