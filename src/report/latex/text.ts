import { wrap } from '../line-breaking.js';
import { printable } from '../wording.js';

// biome-ignore format: an alphabet reads best in rows
const GREEK = {
  α: 'alpha', β: 'beta', γ: 'gamma', δ: 'delta', ε: 'varepsilon', ζ: 'zeta', η: 'eta', θ: 'theta',
  ι: 'iota', κ: 'kappa', λ: 'lambda', μ: 'mu', µ: 'mu', ν: 'nu', ξ: 'xi', π: 'pi', ρ: 'rho',
  σ: 'sigma', τ: 'tau', υ: 'upsilon', φ: 'varphi', χ: 'chi', ψ: 'psi', ω: 'omega',
  Γ: 'Gamma', Δ: 'Delta', Θ: 'Theta', Λ: 'Lambda', Π: 'Pi', Σ: 'Sigma', Φ: 'Phi', Ψ: 'Psi', Ω: 'Omega',
};

const REPLACEMENTS: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(GREEK).map(([letter, name]) => [letter, `$\\${name}$`])),
  ...Object.fromEntries([...'#%&_{}'].map((sign) => [sign, `\\${sign}`])),
  '\\': '\\textbackslash{}',
  // The text dollar comes from a font that many installations have only as a bitmap.
  $: '$\\mathdollar$',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{\\char34}',
  '`': '\\`{}',
  '–': '--',
  '—': '---',
  '±': '$\\pm$',
  '×': '$\\times$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '−': '$-$',
  '…': '\\dots{}',
  // Marks keep the size of their text, since a superscript in a table would be 5 pt.
  '²': '\\protect\\raisebox{0.6ex}{\\scriptsize 2}',
  '†': '$\\dagger$',
  '‡': '$\\ddagger$',
  '§': '$\\mathsection$',
  '◊': '$\\diamond$',
  '¶': '$\\mathparagraph$',
  '°': '\\protect\\raisebox{0.3ex}{$\\circ$}',
};

/** The letters that pdfLaTeX sets with no package loaded. */
const KNOWN = /^(?:[ -~ßæÆøØłŁœŒ]|[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327])$/;

/** A hyphen that is the sign of a number or of its exponent, and not a part of a name such as `ea-2`. */
const MINUS = /(?<=^|[ ([,=<>/]|\b\d+e)-(?=\.?\d)/g;

/** Text as LaTeX prints it. A character that pdfLaTeX lacks is given by its code point. */
export function latexText(text: string): string {
  return [...printable(text).normalize().replace(MINUS, '−')]
    .map((character, k, all) => {
      if (character === '-' && all[k + 1] === '-') return '-{}';
      // After a rule, or the \\ that ends a row, these would be read as its argument.
      if ('[*'.includes(character) && all.slice(0, k).join('').trim() === '') return `{${character}}`;
      if (Object.hasOwn(REPLACEMENTS, character)) return REPLACEMENTS[character];
      const code = character.codePointAt(0) ?? 0;
      if (code < 0x180 && KNOWN.test(character.normalize('NFD'))) return character;
      return `{[U+${code.toString(16).toUpperCase().padStart(4, '0')}]}`;
    })
    .join('');
}

const COMMENT_WIDTH = 100;

/** Text for the author, which the paper does not show. */
export function latexComment(text: string): string {
  return wrap(printable(text), COMMENT_WIDTH)
    .map((line) => `% ${line}`)
    .join('\n');
}

/**
 * Widths in ems of Computer Modern at 7 pt, rounded up; the first match counts. No usual text font is wider, so what
 * fits by these also fits in Times or Libertine.
 */
const EMS: readonly (readonly [RegExp, number])[] = [
  [/[\daog–]/, 0.57],
  [/[.,:;'!il|[\]]/, 0.34],
  [/[ fj_-]/, 0.39],
  [/[()rstI]/, 0.46],
  [/[cez†‡§?]/, 0.54],
  [/[bdhknpquvxyJS/*°]/, 0.63],
  [/[mMW%#&—…]/, 1.15],
];
const OTHER_EMS = 0.9;
/** The width of a character that is printed as its code point. */
const CODE_POINT_EMS = 6.5;

const widths = new Map<string, number>();

/** The width of plain text once LaTeX has set it, in ems. */
export function emsOf(text: string): number {
  let sum = 0;
  for (const character of text.replace(MINUS, '−')) {
    let ems = widths.get(character);
    if (ems === undefined) {
      const listed = EMS.find(([pattern]) => pattern.test(character))?.[1];
      ems = latexText(character).includes('U+') ? CODE_POINT_EMS : (listed ?? OTHER_EMS);
      widths.set(character, ems);
    }
    sum += ems;
  }
  return sum;
}
