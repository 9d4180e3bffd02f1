export type { Drawing } from './drawing/figure.js';
export { INK } from './drawing/palette.js';
export * from './drawing/svg.js';
export const TITLE_HEIGHT = 4;
