import { readFileSync } from 'node:fs';

/** A Markdown table whose first column is text, and the others numbers. */
export function table(heads: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const line = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |\n`;
  return `${line(heads)}|---|${'--:|'.repeat(heads.length - 1)}\n${rows.map(line).join('')}`;
}

export function fixed(value: number, digits = 2): string {
  return value
    .toFixed(digits)
    .replace(/^-(?=[0.]+$)/, '')
    .replace('-', '−');
}

/** `a280_n279`, which tells the instances of the competition, and those of `suite:sixty`, apart. */
export function shortName(instance: string): string {
  return instance.split('_').slice(0, 2).join('_');
}

/** A page's text, with the table after each `<!-- table: name -->` made anew, if there is a function of that name. */
export function withTables(path: string, tables: Readonly<Record<string, () => string>>): string {
  return readFileSync(path, 'utf8').replace(
    /(<!-- table: (\S+) -->\n)(?:\|.*\n)*/g,
    (whole, marker: string, name: string) => (Object.hasOwn(tables, name) ? marker + tables[name]() : whole),
  );
}
