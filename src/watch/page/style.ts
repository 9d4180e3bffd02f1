/** Follows REPORT_STYLE. The page's script keeps the reader's place, so the browser must not try to as well. */
export const LIVE_STYLE: string = `
html { overflow-anchor: none; }
#live { border-bottom: 1px solid var(--rule); background: var(--wash); }
#live > div { max-width: 1440px; margin: 0 auto; padding: 16px 24px 10px; }
#live h3 { margin-top: 14px; }
#tunings p, #tunings ul { margin: 2px 0; overflow-wrap: anywhere; }
.state { margin: 0; color: var(--muted); overflow-wrap: anywhere; }
.state b { margin-right: 6px; padding: 2px 10px; border-radius: 12px; background: var(--muted); color: var(--paper); font-size: 13px; }
.state .running { background: var(--green); }
#progress dl { display: flex; flex-wrap: wrap; gap: 4px 40px; margin: 10px 0 8px; }
#progress dt { color: var(--muted); font-size: 13px; }
#progress dd { margin: 0; font-size: 22px; font-weight: 600; line-height: 1.2; font-variant-numeric: tabular-nums; }
.meter { display: flex; height: 8px; overflow: hidden; border-radius: 4px; background: var(--rule); }
.meter .done { background: var(--accent); }
.meter .failed { background: var(--orange); }
#worker-table { width: 100%; max-height: 250px; margin-top: 14px; border-block: 1px solid var(--rule); background: var(--paper); }
#worker-table table { width: 100%; }
#worker-table th { width: 16%; }
#worker-table th:first-child, #worker-table th:nth-child(6) { width: 5%; }
#controls { position: relative; display: flex; flex-wrap: wrap; gap: 8px 16px; align-items: center; min-width: 0; margin: 14px 0 0; padding: 0; border: 0; font-size: 13px; }
#controls:disabled summary { opacity: 0.55; pointer-events: none; }
#controls summary { max-width: 280px; padding: 2px 10px; overflow: hidden; border: 1px solid var(--rule); border-radius: 5px;
  background: var(--paper); text-overflow: ellipsis; white-space: nowrap; }
#controls select { max-width: 220px; }
#controls .options { position: absolute; z-index: 2; display: grid; gap: 3px; max-height: 340px; margin-top: 4px; padding: 10px;
  border: 1px solid var(--rule); border-radius: 6px; background: var(--paper); box-shadow: 0 4px 14px #0002; overflow-wrap: anywhere; }
.options input[type="checkbox"] { margin-right: 7px; }
.options input[type="text"] { padding: 3px 6px; }
#command, #lag { margin: 8px 0 0; color: var(--muted); font-size: 13px; overflow-wrap: anywhere; }
#lag { min-height: 26px; margin-top: 2px; }
#lag button { padding-block: 0; }
#report td[tabindex] { cursor: pointer; }
#report tbody tr > td[tabindex]:hover { background: var(--accent-wash); }
#notice, #busy { position: fixed; z-index: 3; inset: auto 0 0; margin: 0; padding: 8px 24px; border-top: 2px solid var(--caution);
  background: var(--caution-wash); font-size: 14px; overflow-wrap: anywhere; }
.offline { padding-bottom: 100px; }
.offline :is(.live, #workers) { display: none; }
.state .unknown { background: var(--orange); }
body:not(.offline) :is(#notice, .unknown) { display: none; }
dialog { max-width: min(900px, 96vw); padding: 16px; border: 1px solid var(--rule); border-radius: 8px; background: var(--paper); color: inherit; }
dialog::backdrop { background: #0005; }
dialog form { float: right; margin-left: 16px; }
#run-table { max-height: 60vh; margin-top: 10px; }
#run-table td { vertical-align: top; }
#run-table details { min-width: 18em; white-space: normal; }
@media (max-width: 600px) {
  #live > div, #notice { padding-inline: 12px; }
  #progress dl { column-gap: 22px; }
  #progress dd { font-size: 18px; }
  #controls .options { left: 0; width: 100%; }
  #lag { min-height: 42px; }
}
@media print {
  #notice { position: static; }
  #controls, #lag, #busy { display: none; }
}
`;
