export * from './drawing/palette.js';
