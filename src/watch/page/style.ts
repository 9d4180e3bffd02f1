/** Follows REPORT_STYLE. The page's script keeps the reader's place, so the browser must not try to as well. */
export const LIVE_STYLE: string = `
html { overflow-anchor: none; }
#live { border-bottom: 1px solid var(--rule); background: var(--wash); }
#live > div { max-width: 1440px; margin: 0 auto; padding: 16px 24px 10px; }
#live h3 { margin-top: 14px; }
#tunings p, #tunings ul { margin: 2px 0; overflow-wrap: anywhere; }
.state { margin: 0; color: var(--muted); overflow-wrap: anywhere; }
.state b { margin-right: 6px; padding: 2px 10px; border-radius: 12px; background: var(--muted); color: #fff; font-size: 13px; }
.state .running { background: #00795a; }
#progress dl { display: flex; flex-wrap: wrap; gap: 4px 40px; margin: 10px 0 8px; }
#progress dt { color: var(--muted); font-size: 13px; }
#progress dd { margin: 0; font-size: 22px; font-weight: 600; line-height: 1.2; font-variant-numeric: tabular-nums; }
.meter { display: flex; height: 8px; overflow: hidden; border-radius: 4px; background: var(--rule); }
.meter .done { background: var(--accent); }
.meter .failed { background: #d55e00; }
#worker-table { width: 100%; max-height: 250px; margin-top: 14px; border-block: 1px solid var(--rule); background: #fff; }
#worker-table table { width: 100%; }
#worker-table th { width: 16%; }
#worker-table th:first-child, #worker-table th:nth-child(6) { width: 5%; }
summary { cursor: pointer; overflow-wrap: anywhere; }
#failures pre { margin: 4px 0 8px; padding: 8px; background: #fff; font-size: 12.5px; white-space: pre-wrap; overflow-wrap: anywhere; }
#controls { position: relative; display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; margin-top: 14px; font-size: 13px; }
#controls summary { max-width: 280px; padding: 2px 10px; overflow: hidden; border: 1px solid var(--rule); border-radius: 5px;
  background: #fff; text-overflow: ellipsis; white-space: nowrap; }
#controls select { max-width: 220px; }
#controls .options { position: absolute; z-index: 2; display: grid; gap: 3px; max-height: 340px; margin-top: 4px; padding: 10px;
  border: 1px solid var(--rule); border-radius: 6px; background: #fff; box-shadow: 0 4px 14px #0002; overflow-wrap: anywhere; }
.options input[type="checkbox"] { margin-right: 7px; }
.options input[type="text"] { padding: 3px 6px; font: inherit; }
#command, #lag { margin: 8px 0 0; color: var(--muted); font-size: 13px; overflow-wrap: anywhere; }
#lag { min-height: 26px; margin-top: 2px; line-height: 26px; }
code { color: var(--ink); user-select: all; }
#report td[data-instance][data-label] { cursor: pointer; }
#report tbody tr > td[data-instance][data-label]:hover { background: #dcecf7; }
.banner { position: fixed; z-index: 3; inset: auto 0 0; margin: 0; padding: 8px 24px; border-top: 2px solid #e69f00;
  background: #fdf6e4; font-size: 14px; overflow-wrap: anywhere; }
dialog { max-width: min(900px, 96vw); padding: 16px; border: 1px solid var(--rule); border-radius: 8px; color: inherit; }
dialog::backdrop { background: #0005; }
dialog form { float: right; margin-left: 16px; }
#run-table { max-height: 60vh; margin-top: 10px; }
@media (max-width: 600px) {
  #live > div, .banner { padding-inline: 12px; }
  #progress dl { column-gap: 22px; }
  #progress dd { font-size: 18px; }
  #controls .options { left: 0; width: 100%; }
  #lag { min-height: 52px; }
}
@media print {
  #controls, #lag, .banner { display: none; }
}
`;
