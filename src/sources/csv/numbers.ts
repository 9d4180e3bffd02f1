import { fileError, located, quoted } from '../../formats/text/file-error.js';
import { OptionError } from '../../problem/input-error.js';

const DECIMAL_MARKS = { point: '.', comma: ',' } as const;
export type DecimalMark = keyof typeof DECIMAL_MARKS;
type Mark = (typeof DECIMAL_MARKS)[DecimalMark];

/** Programs write 1e30 or the largest float for "infeasible". Such a value would swamp every mean. */
const MAX_MAGNITUDE = 1e30;
const MISSING = /^([-‐‑‒–—―−]*|\?|\/|\.|n\/?a|n\.a\.?|nan|null|none|#n\/a|\\n)$/i;
/** What a paper prints around a number: bold type, math mode and footnote marks. */
const TYPOGRAPHY = /\\(?:textbf|mathbf|bf|underline)|[{}$]|^\*+|[*†‡]+$|^'/g;
const PLUS_MINUS = /±|\+\/?-|\\pm/;
const GROUPING_SPACE = /(?<=\d)(?:\s|['’]|\\,)(?=\d{3}(?!\d))/g;

/** A number under each decimal mark. The other mark may separate thousands, or Indian lakhs. */
const SPELLINGS: Readonly<Record<Mark, RegExp>> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3}|[1-9]\d{0,2}(_\d{3})+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,2}(_\d{3})+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

export function isMissing(cell: string): boolean {
  return cell === '' || MISSING.test(cell);
}

/** Whether a cell has a number, alone or as in "4109 ± 12". */
export function holdsNumber(cell: string): boolean {
  return meanAndSd(cell).every((part) => readings(part).some(Number.isFinite));
}

/** The one or two parts of a cell such as "4109 ± 12". */
export function meanAndSd(cell: string): string[] {
  return cell.split(PLUS_MINUS).map((part) => part.trim());
}

/** The value with a decimal point and with a decimal comma. Each is NaN where the cell cannot be read so. */
function readings(cell: string): [number, number] {
  if (/^\d+$/.test(cell)) return [Number(cell), Number(cell)];
  const plain = cell
    .replace(TYPOGRAPHY, '')
    .trim()
    .replace(/^[−–‐‑]\s?|^-\s/, '-')
    .replace(GROUPING_SPACE, '_');
  const under = (mark: Mark, separators: RegExp): number =>
    SPELLINGS[mark].test(plain) ? Number(plain.replace(separators, '').replace(',', '.')) + 0 : Number.NaN;
  return [under('.', /[,_]/g), under(',', /[._]/g)];
}

/**
 * Reads the numbers of one file. "1,234" and "1.234" can each be read in two ways, and are read only where
 * the file's other numbers, or the user, settle which mark is the decimal one.
 */
export class NumberReader {
  private readonly mark: DecimalMark | undefined;
  private readonly pointIsUsual: boolean;

  /** `cells` are all those of the file that should hold numbers. */
  constructor(
    private readonly file: { readonly path: string; readonly delimiter: string },
    cells: Iterable<string>,
    given?: DecimalMark,
  ) {
    const shown = new Set<DecimalMark>();
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      for (const [withPoint, withComma] of meanAndSd(cell).map(readings)) {
        if (Number.isNaN(withPoint) !== Number.isNaN(withComma))
          shown.add(Number.isNaN(withComma) ? 'point' : 'comma');
      }
    }
    this.mark = given ?? (shown.size === 1 ? [...shown][0] : undefined);
    // Where commas separate the columns, a spreadsheet writes decimal points.
    this.pointIsUsual = shown.size === 0 && file.delimiter === ',';
  }

  /** Null for an empty cell or a dash. `what` names the cell in a message. */
  read(cell: string, line: number, what: string): number | null {
    if (isMissing(cell)) return null;
    const [withPoint, withComma] = readings(cell);
    const possible = [withPoint, withComma].filter(Number.isFinite);
    if (possible.length === 0) {
      const cause = `${what} is ${quoted(cell)}, not a number. For a missing value, write a dash or nothing`;
      throw fileError(this.file.path, line, cause);
    }
    if (possible.every((value) => Math.abs(value) >= MAX_MAGNITUDE)) {
      const cause = `${what} is ${quoted(cell)}, which is too large to be a result. If it marks a failed run, write a dash or nothing`;
      throw fileError(this.file.path, line, cause);
    }
    if (possible.length === 1 || withPoint === withComma) return possible[0];
    if (this.mark) return this.mark === 'point' ? withPoint : withComma;
    if (this.pointIsUsual && cell.includes('.')) return withPoint;
    const cause = `${what} is ${quoted(cell)}, which is ambiguous: ${withPoint} with a decimal point, ${withComma} with a decimal comma`;
    const remedy = 'Give "point" or "comma", or save the file without thousands separators.';
    throw new OptionError('decimal', `${located(this.file.path, line, cause)}. ${remedy}`);
  }
}
