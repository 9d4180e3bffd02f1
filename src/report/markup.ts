import { printable } from './wording.js';

/** Escapes text for HTML or SVG, in an element or in a quoted attribute. */
export function markup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
