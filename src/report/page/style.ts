import { FIGURE_STYLE } from '../figures/drawing/palette.js';

/** `.for-print` holds the copies of a table that the script makes for printing. They are measured on the screen, unseen. */
export const REPORT_STYLE: string = `${FIGURE_STYLE}
header, main { max-width: 1440px; margin: 0 auto; padding: 0 24px; }
header { padding-top: 22px; }
header p { margin: 2px 0 10px; color: var(--muted); }
main { padding-bottom: 60px; }
nav { display: flex; flex-wrap: wrap; gap: 2px 20px; padding: 6px 0; border-block: 1px solid var(--rule); font-size: 14px; }
nav + nav { border-top: 0; }
nav b { min-width: 4em; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
h2 { margin: 26px 0 6px; font-size: 20px; }
h3 { margin: 0; font-size: 15px; }
h3, summary, pre, .verdict, .warning, .caption, figcaption { overflow-wrap: anywhere; }
.verdict { margin: 14px 0 0; padding: 12px 16px; border-left: 4px solid var(--accent); background: var(--accent-wash); font-size: 16px; }
.warning { margin: 8px 0 0; padding: 6px 16px; border-left: 4px solid var(--caution); background: var(--caution-wash); font-size: 14px; }
.caption, .notes, figcaption { margin: 6px 0 0; max-width: 140ch; color: var(--muted); font-size: 13px; }
.notes > summary { width: fit-content; }
.notes > p:not(.warning) { margin: 2px 0; }
.notes > .warning { color: var(--ink); }
#answer .notes { max-width: none; }
code { color: var(--ink); user-select: all; }
pre { max-height: 24em; margin: 4px 0; padding: 8px 10px; overflow: auto; border: 1px solid var(--rule); border-radius: 5px;
  background: var(--paper); font-size: 12.5px; white-space: pre-wrap; }
.cause { margin: 4px 0; font-size: 14px; }
.cause > :not(summary) { margin: 2px 0 4px 18px; }
.table { margin: 14px 0 24px; }
.bar { display: flex; gap: 14px; align-items: baseline; margin-bottom: 6px; }
.bar button, figure button { color: var(--muted); font-size: 12px; white-space: nowrap; }
.scroll { width: fit-content; max-width: 100%; max-height: 85vh; overflow: auto; border-block: 2px solid var(--ink); }
.boxed { max-height: min(620px, 85vh); }
.short .boxed { max-height: 360px; }
[data-fits="true"]:not(.boxed) { max-height: none; overflow: visible; }
.bar:has(~ [data-fits="false"]) h3::after { color: var(--muted); font-size: 12px; font-weight: 400; white-space: pre; content: '  scrolls sideways →'; }
[data-fits="false"] { animation: fade-cut-column linear; animation-timeline: scroll(self inline); }
@keyframes fade-cut-column { 0%, 97% { mask-image: linear-gradient(to left, transparent, #000 48px); } }
.scroll ~ .scroll { margin-top: 12px; }
table { border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; text-align: left; white-space: nowrap; scroll-margin-top: 70px; }
.compact { font-size: 12.5px; }
.compact :is(th, td) { padding-inline: 6px; }
thead { position: sticky; top: 0; z-index: 1; background: var(--paper); }
thead th { padding-block: 5px; border-bottom: 1px solid var(--ink); font-weight: 600; vertical-align: bottom; }
thead th[colspan] { border-bottom-color: var(--muted); border-inline: 4px solid var(--paper); text-align: center; }
th button { padding: 0; border: 0; border-radius: 0; background: none; font: inherit; text-align: inherit; white-space: inherit; }
th button:hover { background: none; text-decoration: underline; }
th button:focus-visible { outline-offset: 1px; }
[aria-sort] button::after { color: var(--accent); font-size: 10px; content: ' ▲'; }
[aria-sort="descending"] button::after { content: ' ▼'; }
tbody th { font-weight: 400; }
[data-key-columns="1"] :is(tbody th, thead tr > :first-child) { position: sticky; left: 0; background: var(--paper); }
.long { min-width: 10em; white-space: normal; overflow-wrap: anywhere; }
.scroll tbody tr:hover > * { background: var(--wash); }
.n { text-align: right; }
.c { text-align: center; }
.t { display: inline-block; color: var(--muted); text-align: left; white-space: pre; }
.group > td { padding-top: 10px; font-style: italic; color: var(--muted); white-space: normal; overflow-wrap: anywhere; }
tr:not(.total) + .total > * { border-top: 1px solid var(--ink); }
.pen { display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 2px; print-color-adjust: exact; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 390px), 1fr)); gap: 20px 14px; margin: 14px 0; }
.beside { display: flex; flex-wrap: wrap; gap: 0 32px; align-items: flex-start; }
.beside > .table { flex: 1 1 auto; max-width: 100%; margin-bottom: 8px; }
.beside .table > :is(.caption, .notes) { width: 0; min-width: 100%; }
.beside > .figures { flex: 0 1 540px; grid-template-columns: 100%; min-width: 0; }
figure { position: relative; display: flex; flex-direction: column; margin: 0; padding: 12px 2px 6px; border: 1px solid var(--rule); border-radius: 6px; break-inside: avoid; }
figure svg { display: block; width: min(100%, 520px); height: auto; margin: 0 auto auto; }
figure button { position: absolute; top: -12px; right: 12px; }
figcaption { margin: 0; padding: 0 8px; }
.for-print table { max-width: 100%; margin-bottom: 8px; border-block: 1.5px solid var(--ink); font-size: 10px; }
.for-print table :is(th, td) { position: static; padding: 1.5px 5px; }
.for-print .long { min-width: 12em; }
.for-print thead .long { min-width: 8em; }
.for-print tbody th.long { min-width: 22em; }
.for-print thead { position: static; break-inside: avoid; }
.for-print thead th { white-space: normal; }
@media screen {
  .for-print { position: fixed; visibility: hidden; }
}
@media screen and (max-width: 600px) {
  header, main { padding-inline: 12px; }
  h1 { font-size: 22px; }
  header p, nav, .warning { font-size: 13px; }
  nav { column-gap: 14px; }
  .verdict { padding: 8px 12px; font-size: 14px; }
  table { font-size: 12.5px; }
  th, td { padding-inline: 5px; }
  thead th { white-space: normal; }
  .figures { margin-inline: -10px; }
  .bar button { display: none; }
}
@page { margin: 14mm; }
@media print {
  body { font-size: 11px; }
  header, main { padding: 0; }
  nav, :not(th) > button, .bar .caption, .notes > summary, .scroll:has(~ .for-print), h3::after { display: none; }
  h2 { margin-top: 16px; font-size: 15px; }
  h3, .verdict { font-size: 12px; }
  .caption, .notes, .warning, .cause, figcaption, pre { font-size: 9.5px; }
  h2, .bar, .group { break-after: avoid; }
  tr { break-inside: avoid; }
  .table .scroll, pre { max-height: none; overflow: visible; }
  .beside { display: block; }
  .figures, .beside > .figures { grid-template-columns: 1fr 1fr; gap: 8px; }
  figure { padding: 4px; }
}
`;
