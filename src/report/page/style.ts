import { Html } from "./html.js";

export const STYLE = new Html(`
:root { --ink: #1c2430; --faint: #5b6675; --rule: #dde2e8; --wash: #f4f6f9; --accent: #0b5fa5; color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: var(--ink); font: 15px/1.5 system-ui, "Segoe UI", Roboto, sans-serif; }
main { max-width: 1168px; margin: 0 auto; padding: 14px 24px 64px; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; line-height: 1.2; }
h2 { margin: 40px 0 14px; padding-bottom: 6px; border-bottom: 1px solid var(--rule); font-size: 20px; }
h3 { margin: 0; font-size: 15px; }
p, figure { margin: 0; }
a { color: var(--accent); }
button, select, input { font: inherit; color: inherit; }
button, select, input[type=number] { min-height: 32px; padding: 3px 10px; border: 1px solid #b9c1cc; border-radius: 6px; background: #fff; }
button { cursor: pointer; white-space: nowrap; }
button:hover { border-color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
figure { min-width: 0; }
figure header { display: flex; align-items: start; justify-content: space-between; gap: 8px; }
figure button { min-height: 26px; padding-block: 0; font-size: 13px; }
small, .note, figcaption, dt { color: var(--faint); font-size: 13px; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }

.top { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 16px; margin-bottom: 12px; }
.status { padding: 2px 12px; border-radius: 99px; font-weight: 600; }
.status, .notice { background: #fff4dc; color: #6b4700; }
.completed { background: #e0f3e7; color: #14602f; }
.failed { background: #fde8e6; color: #8f1d14; }
.notice { margin-bottom: 8px; padding: 6px 14px; border-left: 4px solid; border-radius: 4px; }
.notice p { white-space: pre-wrap; }
.notice > b + p { display: inline; margin-left: 8px; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(140px, 1fr)); gap: 10px; margin: 0; }
.figures div { padding: 10px 14px; border-radius: 8px; background: var(--wash); }
dd { margin: 0; font-size: 21px; font-weight: 600; }

.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)); gap: 24px; margin: 14px 0 24px; }
.plot { display: block; width: 100%; overflow: visible; font-size: 12px; }
.plot text { fill: var(--faint); }
.grid { stroke: #eceff3; }
.frame { fill: none; stroke: #b9c1cc; }
.mark { stroke: var(--faint); stroke-dasharray: 3 3; }
.line { fill: none; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
.dots path { stroke-width: 6; stroke-dasharray: none; }
.shape { fill: #e9e5de; fill-rule: evenodd; stroke: var(--ink); stroke-width: 0.8; stroke-linejoin: round; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; margin: 0; padding: 0; list-style: none; font-size: 13px; }
.legend svg { width: 20px; height: 8px; margin-right: 5px; }

.scrolls, pre { overflow-x: auto; }
table { width: 100%; max-width: 720px; border-collapse: collapse; font-size: 14px; overflow-wrap: normal; }
th, td { padding: 4px 0 4px 16px; border-bottom: 1px solid var(--rule); }
th:first-child, td:first-child { padding-left: 0; }
th.text { text-align: left; }
.phases { display: grid; grid-template-columns: auto minmax(60px, 1fr) auto auto; align-items: center; gap: 3px 14px; max-width: 720px; font-size: 14px; }
.phases i { display: block; height: 10px; border-radius: 2px; background: var(--accent); }
pre { margin: 0; padding: 14px 16px; border-radius: 8px; background: var(--wash); font: 13px/1.5 ui-monospace, Menlo, Consolas, monospace; }

@media (max-width: 700px) {
  main { padding: 14px 14px 40px; }
  h1 { font-size: 22px; }
}
@media print {
  * { print-color-adjust: exact; }
  figure { break-inside: avoid; }
  figure button { display: none; }
  pre { white-space: pre-wrap; }
}
`);
