/** On a narrow screen, `#stage` is the first screen, and the side panel follows below it. */
export const VIEWER_STYLE: string = `
body { display: grid; grid-template: 'header header' auto 'main aside' minmax(0, 1fr) 'footer footer' auto / minmax(0, 1fr) auto;
  height: 100dvh; min-height: 360px; font-size: 13px; font-variant-numeric: tabular-nums; }
#stage { display: contents; }
header { grid-area: header; display: flex; flex-wrap: wrap; gap: 8px 32px; align-items: center; justify-content: space-between;
  padding: 12px 20px; border-bottom: 1px solid var(--rule); }
h1 { font-size: 19px; }
header p { margin: 2px 0 0; color: var(--muted); overflow-wrap: anywhere; }
#answer { width: 100%; margin: 0; padding: 8px 14px; border-left: 4px solid var(--faint); background: var(--wash); color: var(--ink); font-size: 14px; }
dl { display: flex; flex-wrap: wrap; gap: 4px 26px; margin: 0; }
dt { color: var(--muted); font-size: 12px; }
dd { margin: 0; font-size: 15px; font-weight: 600; }
main { grid-area: main; display: flex; flex-direction: column; min-height: 0; }
.chart { position: relative; flex: 1; min-height: 0; }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
#map { cursor: grab; touch-action: none; }
#map:active { cursor: grabbing; }
#keys { position: absolute; inset: auto 2px 2px; margin: 0; padding: 2px 18px; background: var(--wash); color: var(--muted); pointer-events: none; }
#map:not(:focus-visible) + #keys { display: none; }
#key { display: flex; flex-wrap: wrap; gap: 6px 18px; align-items: center; padding: 8px 20px 2px; }
#key > div { display: contents; }
#key > :not(div), #key > div > * { display: flex; gap: 6px; align-items: center; }
#key [type="checkbox"] { margin: 0; accent-color: var(--muted); }
#tools { margin-left: auto; }
#city { width: 76px; padding-right: 2px; }
#ramp { width: 90px; height: 9px; border-radius: 2px; }
.dot { width: 10px; height: 10px; border: 1px solid var(--muted); border-radius: 50%; }
.edge { width: 18px; height: 3px; color: var(--faint); }
.edge, .dot:is(.picked, .side-0, .side-1) { border: 0; background: currentColor; }
aside { grid-area: aside; display: flex; flex-direction: column; width: clamp(280px, 32vw, 520px); padding: 2px 12px 6px;
  overflow-y: auto; border-left: 1px solid var(--rule); }
aside .chart { min-height: 110px; }
.comparison .chart { flex: 1 0 130px; }
aside h2 { display: flex; justify-content: space-between; margin: 10px 14px 2px 6px; font-size: 13px; }
aside h2 span { margin-left: 10px; font-weight: 400; white-space: nowrap; }
aside p { margin: 0; color: var(--muted); font-size: 12px; text-align: center; }
table { border-spacing: 0; text-align: right; }
th { color: var(--muted); font-weight: 400; }
tr > :first-child { text-align: left; }
aside table { margin: 6px 14px 4px 6px; white-space: nowrap; }
aside td { padding-left: 8px; }
.comparison { min-width: min-content; }
aside tr:first-child > * { border-bottom: 1px solid var(--rule); }
#facts tr:nth-child(2) > * { color: var(--ink); font-weight: 600; }
#items button { padding: 0 0 0 4px; border: 0; font-size: inherit; text-decoration: underline; }
#front { flex: none; max-height: 42%; cursor: pointer; }
#front text { fill: var(--muted); font-size: 11px; }
#front text:not([text-anchor]) { text-anchor: middle; }
#front .rule { stroke: var(--rule); }
#front .steps { fill: none; stroke: var(--faint); }
#front circle { r: 2.5px; fill: var(--accent); }
#front .chosen { r: 6px; fill: var(--orange); stroke: var(--paper); }
#point { margin: 0 14px 0 52px; accent-color: var(--orange); }
footer { grid-area: footer; display: flex; flex-wrap: wrap; gap: 2px 16px; align-items: center; padding: 10px 20px;
  border-top: 1px solid var(--rule); background: var(--wash); }
#play { width: 70px; padding: 4px 0; }
#slider { flex: 1; accent-color: var(--accent); }
#where { width: min(480px, 50%); line-height: 1.15; text-align: right; }
#details { position: absolute; z-index: 1; width: max-content; max-width: 100%; padding: 8px 12px; overflow: auto; border: 1px solid var(--rule);
  border-radius: 6px; background: var(--paper); box-shadow: 0 3px 12px #0003; line-height: 1.35; white-space: nowrap; }
#details:not(.chosen) { pointer-events: none; }
#details section + section { margin-top: 8px; padding-top: 8px; border-top: 1px solid var(--rule); }
#details table { width: 100%; margin-top: 4px; }
#details tr > * + * { padding-left: 12px; }
#details caption { caption-side: bottom; }
.reversed { color: var(--faint-green); }
.left { color: var(--muted); }
.side-0 { color: var(--accent); }
.side-1, .picked { color: var(--orange); }
:is(th, tr):is(.side-0, .side-1, .picked) { font-weight: 600; }
@media (max-width: 720px) {
  body { display: block; height: auto; }
  #stage { display: flex; flex-direction: column; height: 100svh; }
  header, footer { gap: 4px 12px; padding: 8px 12px; }
  h1 { font-size: 15px; }
  header p, #answer, dd, #key, #where, #details { font-size: 12px; }
  #answer { max-height: 22svh; padding: 4px 10px; overflow: auto; }
  dl { gap: 0 14px; line-height: 1.3; }
  dt { font-size: 11px; }
  main { flex: 1; }
  #key { gap: 4px 12px; padding: 6px 12px 0; }
  #city { width: 58px; }
  #details { padding: 5px 10px; line-height: 1.25; }
  #where { width: 100%; min-height: 2.3em; text-align: left; }
  aside, .comparison { width: auto; min-width: 0; border-left: 0; }
  aside table { margin-inline: 0; font-size: 11px; }
  aside .chart { flex: 0 0 170px; }
}
`;
