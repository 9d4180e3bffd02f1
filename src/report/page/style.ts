export const REPORT_STYLE: string = `
header, main { max-width: 1200px; margin: 0 auto; padding: 0 28px; }
header { padding-top: 28px; }
header p { margin: 4px 0 14px; color: var(--muted); }
main { padding-bottom: 60px; }
nav { display: flex; flex-wrap: wrap; gap: 2px 20px; padding: 8px 0; border-block: 1px solid var(--rule); font-size: 14px; }
nav + nav { border-top: 0; }
a { color: var(--accent); text-decoration: none; }
a:hover { text-decoration: underline; }
h2 { margin: 30px 0 6px; font-size: 20px; }
h3 { margin: 0; font-size: 15px; overflow-wrap: anywhere; }
.warning { margin: 14px 0 0; padding: 8px 14px; border-left: 4px solid #e69f00; background: #fdf6e4; overflow-wrap: anywhere; }
.caption, figcaption { margin: 6px 0 0; max-width: 140ch; color: var(--muted); font-size: 13px; overflow-wrap: anywhere; }
.table { margin: 14px 0 26px; }
.bar { display: flex; gap: 14px; align-items: baseline; margin-bottom: 6px; }
.bar button, figure button { color: var(--muted); font-size: 12px; white-space: nowrap; }
.scroll { width: fit-content; max-width: 100%; max-height: 620px; overflow: auto; border-block: 2px solid var(--ink); }
.scroll + .scroll { margin-top: 12px; }
table { border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; text-align: left; white-space: nowrap; }
thead th { position: sticky; top: 0; z-index: 1; padding-block: 5px; border-bottom: 1px solid var(--ink);
  background: #fff; font-weight: 600; vertical-align: bottom; }
tbody th { font-weight: 400; }
.keyed tbody th { position: sticky; left: 0; background: #fff; }
thead th.long { min-width: 150px; white-space: normal; }
tbody tr:hover > *, .keyed tbody tr:hover > * { background: var(--wash); }
.n, .m { text-align: right; }
.m { padding-right: 0; }
.t { padding-left: 0; color: var(--muted); white-space: pre; }
th[colspan="2"] { text-align: center; }
.group > td { padding-top: 10px; font-style: italic; color: var(--muted); }
.total > * { border-top: 1px solid var(--ink); }
.pen { display: inline-block; width: 9px; height: 9px; margin-right: 6px; border-radius: 2px; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 460px), 1fr)); gap: 20px; margin: 14px 0; }
figure { position: relative; display: flex; flex-direction: column; margin: 0; padding: 10px; border: 1px solid var(--rule); border-radius: 6px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; margin: 0 auto auto; }
figure button { position: absolute; top: -12px; right: 12px; }
figure[id^="critical-difference"] svg { margin: auto; }
figcaption { padding: 0 8px; }
@media print {
  nav, button { display: none; }
  .scroll { max-height: none; overflow: visible; }
  table { font-size: 10px; }
  .pen { print-color-adjust: exact; }
}
`;
