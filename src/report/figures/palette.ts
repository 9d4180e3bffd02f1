export { paletteOf } from './drawing/palette.js';
