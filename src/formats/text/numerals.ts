import { fileError, quoted } from './file-error.js';
import { MAX_MAGNITUDE } from './limits.js';

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** 1,234 and 1.234 are a thousand and more in one country, and just over one in the next. */
const MAYBE_THOUSANDS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

interface Sighting {
  readonly field: string;
  readonly line: number;
}

/** A field in the spelling that `Number` reads. */
export function plainSpelling(field: string): string {
  return field.replace(',', '.').replace('−', '-');
}

/** The number that a field spells, with a decimal point or comma, or NaN. */
export function spelledNumber(field: string): number {
  const plain = plainSpelling(field);
  // Adding 0 turns −0 into 0, so that equal instances have equal bytes.
  return DECIMAL.test(plain) ? Number(plain) + 0 : Number.NaN;
}

/** Reads the numbers of one file, and keeps track of what its points and commas mean. */
export class Numerals {
  private hasDecimalComma: boolean = false;
  private doubtfulComma: Sighting | null = null;
  private doubtfulPoint: Sighting | null = null;

  constructor(private readonly path: string) {}

  read(field: string, line: number, what: string): number {
    const value = spelledNumber(field);
    if (Number.isNaN(value)) throw fileError(this.path, line, `${what} is ${quoted(field)}, not a number`);
    if (Math.abs(value) > MAX_MAGNITUDE) {
      const cause = `${what} is ${quoted(field)}, over the limit of ${MAX_MAGNITUDE.toExponential()}`;
      throw fileError(this.path, line, cause);
    }
    const hasComma = field.includes(',');
    if (!MAYBE_THOUSANDS.test(field)) this.hasDecimalComma ||= hasComma;
    else if (hasComma) this.doubtfulComma ??= { field, line };
    else this.doubtfulPoint ??= { field, line };
    return value;
  }

  /** Every mark was read as a decimal one. Throws unless the file as a whole bears that out. */
  confirm(): void {
    const doubt = this.hasDecimalComma ? this.doubtfulPoint : this.doubtfulComma;
    if (doubt === null) return;
    const { field, line } = doubt;
    const readings = `${field.replace(/[.,]/, '')} or ${plainSpelling(field)}`;
    const remedy = 'save the file with decimal points and no thousands separators';
    throw fileError(this.path, line, `${quoted(field)} could mean ${readings}; ${remedy}`);
  }
}
