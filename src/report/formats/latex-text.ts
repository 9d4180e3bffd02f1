import { printable } from '../wording.js';
import { wrap } from './wrap.js';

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
  '¶': '$\\mathparagraph$',
  '°': '\\protect\\raisebox{0.3ex}{$\\circ$}',
};

/** The letters that pdfLaTeX sets with no package loaded. */
const KNOWN = /^(?:[ -~ßæÆøØłŁœŒ]|[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327])$/;

/** Text as LaTeX prints it. A character that pdfLaTeX lacks is given by its code point. */
export function latexText(text: string): string {
  return [...printable(text).normalize()]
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

/** A comment that LaTeX also repeats in its log on every run. The log gets only characters without a meaning to TeX. */
export function latexWarning(text: string): string {
  const harmless = text.replaceAll('%', ' percent').replace(/[^\w .,:;'()=+*/<>-]/gu, '?');
  return `${latexComment(`Note: ${text}`)}\n\\PackageWarningNoLine{thieflab}{${harmless.replace(/\.$/, '')}}%`;
}
