export const VIEWER_STYLE: string = `
body { display: grid; grid-template-rows: auto minmax(0, 1fr) auto; height: 100vh; min-height: 520px; font-size: 13px; }
header { display: flex; flex-wrap: wrap; gap: 8px 32px; align-items: center; justify-content: space-between;
  padding: 12px 20px; border-bottom: 1px solid var(--rule); }
h1 { font-size: 19px; }
header p { margin: 2px 0 0; color: var(--muted); overflow-wrap: anywhere; }
dl { display: flex; flex-wrap: wrap; gap: 4px 26px; margin: 0; }
dt { color: var(--muted); font-size: 12px; }
dd { margin: 0; font-size: 15px; font-weight: 600; font-variant-numeric: tabular-nums; }
main { display: flex; min-height: 0; }
.chart { position: relative; flex: 1; min-height: 0; }
canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
#map { cursor: grab; touch-action: none; outline-offset: -2px; }
#map:active { cursor: grabbing; }
#atlas { display: flex; flex: 1; flex-direction: column; min-width: 0; }
#key { display: flex; flex-wrap: wrap; gap: 6px 20px; align-items: center; padding: 8px 20px 0; }
#key > * { display: flex; gap: 6px; align-items: center; }
#key input { margin: 0; accent-color: var(--muted); }
#zoom { margin-left: auto; }
#ramp { width: 110px; height: 9px; border-radius: 2px; }
.dot { width: 9px; height: 9px; border: 1px solid #59636e; border-radius: 50%; }
.dot.picked { border: 0; background: #d55e00; }
aside { display: flex; flex-direction: column; width: clamp(280px, 32%, 520px); padding: 2px 12px 6px; border-left: 1px solid var(--rule); }
aside h2 { display: flex; justify-content: space-between; margin: 10px 14px 2px 6px; font-size: 13px; }
aside p { margin: 0; color: var(--muted); font-size: 12px; text-align: center; }
#front { max-height: 42%; cursor: pointer; }
#front text { fill: var(--muted); font-size: 11px; }
#front text:not([text-anchor]) { text-anchor: middle; }
#front .rule { stroke: #e6eaee; }
#front .steps { fill: none; stroke: #8c959f; }
#front circle { r: 2.5px; fill: #0072b2; }
#front .chosen { r: 6px; fill: #d55e00; stroke: #fff; }
#point { margin: 0 14px 0 52px; accent-color: #d55e00; }
output { font-weight: 400; font-variant-numeric: tabular-nums; }
footer { display: flex; flex-wrap: wrap; gap: 6px 16px; align-items: center; padding: 10px 20px; border-top: 1px solid var(--rule); background: var(--wash); }
#play { width: 70px; padding: 4px 0; }
#slider { flex: 1; accent-color: var(--accent); }
#where { width: 360px; max-width: 100%; white-space: nowrap; text-align: right; }
#details { position: fixed; padding: 8px 12px; border: 1px solid var(--rule); border-radius: 6px; background: #fff;
  box-shadow: 0 3px 12px #0002; white-space: nowrap; pointer-events: none; }
#details table { width: 100%; margin-top: 4px; border-spacing: 0; text-align: right; font-variant-numeric: tabular-nums; }
#details .picked { color: #b34e00; font-weight: 600; }
#details .left, #details th { color: var(--muted); font-weight: 400; }
@media (max-width: 720px) {
  body { height: auto; }
  main { flex-direction: column; }
  #atlas { flex: none; height: 70vh; }
  aside { width: auto; height: 640px; border-left: 0; }
}
`;
