export * from './drawing/lettering.js';
