export const BUILT_IN_PLACEHOLDERS: readonly string[] = [
  'instance',
  'tour',
  'seed',
  'timeLimitSeconds',
  'solution',
];

/** `${name}` is a shell's or a script's own. */
const PLACEHOLDER = /(?<!\$)\{([\p{L}_][\p{L}\d_.-]*)\}/gu;

export function placeholdersIn(argument: string): string[] {
  return [...argument.matchAll(PLACEHOLDER)].map((match) => match[1]);
}

/** In one pass, so that a value which looks like a placeholder stays text. */
export function fillPlaceholders(argument: string, values: Readonly<Record<string, unknown>>): string {
  return argument.replace(PLACEHOLDER, (text, name) =>
    Object.hasOwn(values, name) ? String(values[name]) : text,
  );
}
