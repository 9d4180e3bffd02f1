/** What thieflab fills in for each run. */
export const RUN_PLACEHOLDERS = [
  'instance',
  'tour',
  'seed',
  'timeLimitSeconds',
  'solution',
  'trace',
  'maxSolutions',
] as const;

/** These came after release 0.1.0, so a parameter may have their name, and then keeps it. */
export const YIELDING_PLACEHOLDERS: readonly string[] = ['trace', 'maxSolutions'];

export type RunPlaceholder = (typeof RUN_PLACEHOLDERS)[number];

/** An argument as texts, with the placeholders between them that only a run can fill. */
export type Template = readonly (string | { readonly placeholder: RunPlaceholder })[];

/** `${name}` is a shell's or a script's own. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_.-]*)\}/gu;

export function placeholdersIn(argument: string): string[] {
  return [...argument.matchAll(PLACEHOLDER)].map((match) => match[1]);
}

/**
 * Fills in the parameters, in one pass, so that a value which looks like a placeholder stays text. The
 * result begins and ends with a text.
 */
export function templateOf(argument: string, params: Readonly<Record<string, unknown>>): Template {
  const parts: Template[number][] = [];
  let text = '';
  for (const [index, piece] of argument.split(PLACEHOLDER).entries()) {
    const placeholder = RUN_PLACEHOLDERS.find((name) => name === piece);
    if (index % 2 === 0) text += piece;
    else if (Object.hasOwn(params, piece)) text += String(params[piece]);
    else if (placeholder === undefined) text += `{${piece}}`;
    else {
      parts.push(text, { placeholder });
      text = '';
    }
  }
  return [...parts, text];
}

export function fillTemplate(template: Template, values: Readonly<Record<RunPlaceholder, unknown>>): string {
  return template
    .map((part) => (typeof part === 'string' ? part : String(values[part.placeholder])))
    .join('');
}
