export const REPORT_STYLE: string = `
header, main { max-width: 1440px; margin: 0 auto; padding: 0 24px; }
header { padding-top: 28px; }
header p { margin: 4px 0 14px; color: var(--muted); }
main { padding-bottom: 60px; }
nav { display: flex; flex-wrap: wrap; gap: 2px 20px; padding: 8px 0; border-block: 1px solid var(--rule); font-size: 14px; }
nav + nav { border-top: 0; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
h2 { margin: 30px 0 6px; font-size: 20px; }
h3 { margin: 0; font-size: 15px; overflow-wrap: anywhere; }
.verdict { margin: 16px 0 0; padding: 12px 16px; border-left: 4px solid var(--accent); background: #eef6fb; font-size: 16px; overflow-wrap: anywhere; }
.warning { margin: 14px 0 0; padding: 8px 14px; border-left: 4px solid #e69f00; background: #fdf6e4; overflow-wrap: anywhere; }
.caption, figcaption { margin: 6px 0 0; max-width: 140ch; color: var(--muted); font-size: 13px; overflow-wrap: anywhere; }
.table { margin: 14px 0 26px; }
.bar { display: flex; gap: 14px; align-items: baseline; margin-bottom: 6px; }
.bar button, figure button { color: var(--muted); font-size: 12px; white-space: nowrap; }
.scroll { width: fit-content; max-width: 100%; overflow: auto; border-block: 2px solid var(--ink); }
.boxed { max-height: 620px; }
.scroll + .scroll { margin-top: 12px; }
table { border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; text-align: left; white-space: nowrap; }
.compact { font-size: 12.5px; }
.compact :is(th, td) { padding-inline: 6px; }
thead { position: sticky; top: 0; z-index: 1; background: #fff; }
thead th { padding-block: 5px; border-bottom: 1px solid var(--ink); font-weight: 600; vertical-align: bottom; }
thead th[colspan] { border-bottom-color: var(--muted); border-inline: 4px solid #fff; text-align: center; }
tbody th { font-weight: 400; }
.keyed tbody th, .keyed thead tr > :first-child { position: sticky; left: 0; background: #fff; }
.long { min-width: 10em; white-space: normal; overflow-wrap: anywhere; }
tbody tr:hover > *, .keyed tbody tr:hover > * { background: var(--wash); }
.n { text-align: right; }
.c { text-align: center; }
.t { display: inline-block; color: var(--muted); text-align: left; white-space: pre; }
.group > td { padding-top: 10px; font-style: italic; color: var(--muted); white-space: normal; overflow-wrap: anywhere; }
tr:not(.total) + .total > * { border-top: 1px solid var(--ink); }
.pen { display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 2px; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 20px; margin: 14px 0; }
.beside { display: flex; flex-wrap: wrap; gap: 0 32px; align-items: flex-start; }
.beside > .table { flex: 1 1 auto; max-width: 100%; margin-bottom: 8px; }
.beside .table > .caption { width: 0; min-width: 100%; }
[id^="overview"] .boxed { max-height: 360px; }
.beside > .figures { flex: 0 1 582px; grid-template-columns: 100%; min-width: 0; }
figure { position: relative; display: flex; flex-direction: column; margin: 0; padding: 10px; border: 1px solid var(--rule); border-radius: 6px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto auto; }
figure button { position: absolute; top: -12px; right: 12px; }
figure[id^="critical-difference"] svg { margin: auto; }
figcaption { padding: 0 8px; }
@media (max-width: 600px) {
  header, main { padding-inline: 12px; }
  h1 { font-size: 22px; }
  .verdict { font-size: 15px; }
  table { font-size: 12.5px; }
  th, td { padding-inline: 5px; }
  thead th { white-space: normal; }
  figure { padding: 10px 2px; }
  figure button { position: static; align-self: flex-end; margin: -6px 4px 0; }
}
@media print {
  nav, button { display: none; }
  main .table .scroll { max-height: none; overflow: visible; }
  table { font-size: 10px; }
  .pen { print-color-adjust: exact; }
}
`;
