export const ROW_HEIGHT = 26;

// An important rule of the host beats any of the page's, and `all` leaves out only the direction. Nothing is in rem,
// which the page sets.
const FRAME = `
:host { all: initial !important; display: contents !important; direction: ltr !important; }
:host::before, :host::after { content: none !important; }
* { box-sizing: border-box; margin: 0; }
[hidden] { display: none !important; }

.root {
  color-scheme: light dark;
  --surface: light-dark(#fff, #14181f);
  --sunken: light-dark(#f5f6f9, #1b202a);
  --line: light-dark(#e3e6ec, #2a313e);
  --edge: light-dark(#c3c9d4, #444e60);
  --ink: light-dark(#1b2230, #e4e8ef);
  --muted: light-dark(#596377, #9ba6b9);
  --accent: light-dark(#4745c9, #a9b1ff);
  --tint: light-dark(#ecedfd, #272c4b);
  --good: light-dark(#116b3e, #77dba4);
  --warn: light-dark(#7d4e00, #f3c572);
  --warn-tint: light-dark(#fff6e0, #2e2717);
  --bad: light-dark(#b02318, #ff9f94);
  --bad-tint: light-dark(#fdeeec, #361e1e);
  --number: light-dark(#0b5cad, #86c1ff);
  --special: light-dark(#8f2f9e, #e3a6f0);
  --mono: 12px/1.5 ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
  color: var(--ink);
  font: 13px/1.4 system-ui, sans-serif;
  scrollbar-color: var(--edge) transparent;
}
.root.docked { position: fixed; inset: auto 0 0; z-index: 2147483647; }
.root.inline { height: 100%; flex: 1; min-width: 0; }
@media print { .root.docked { display: none; } }

.panel { position: relative; display: flex; flex-direction: column; background: var(--surface); container-type: inline-size; }
.docked .panel { height: 45dvh; min-height: 180px; border-top: 1px solid var(--edge); box-shadow: 0 -6px 24px light-dark(#1b22301f, #0008); }
.inline .panel { height: 100%; min-height: 360px; border: 1px solid var(--edge); border-radius: 8px; overflow: hidden; }
.resizer { position: absolute; inset: -4px 0 auto; height: 8px; cursor: ns-resize; touch-action: none; user-select: none; }
.resizer:hover, .resizer:focus-visible { background: var(--accent); }

.brand { display: inline-flex; align-items: center; gap: 7px; font-weight: 650; }
.brand::before {
  content: ''; width: 13px; height: 13px;
  background: linear-gradient(var(--accent) 3px, #0000 0) 0 0 / 100% 5px;
  clip-path: polygon(0 0, 100% 0, 100% 34%, 65% 34%, 65% 70%, 85% 70%, 85% 100%, 0 100%);
}
.launcher { height: 30px; padding: 0 12px; border-radius: 15px; }
.docked .launcher { position: absolute; right: 12px; bottom: 6px; box-shadow: 0 2px 10px #0003; }

.bar { display: flex; align-items: center; gap: 14px; padding: 0 6px 0 12px; border-bottom: 1px solid var(--line); background: var(--sunken); }
[role=tablist] { display: flex; flex: 1; overflow-x: auto; scrollbar-width: none; }
button[role=tab] { height: 36px; padding: 0 12px; border: 0; border-radius: 0; background: none; color: var(--muted); font-weight: 500; }
button[role=tab]:hover { background: none; color: var(--ink); }
button[role=tab][aria-selected=true] { color: var(--accent); box-shadow: inset 0 -2px var(--accent); }
[role=tabpanel] { position: relative; flex: 1; }
[role=tabpanel] > * { position: absolute; inset: 0; }
`;

const CONTROLS = `
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
ul { padding: 0; list-style: none; }
h2 { font: inherit; font-weight: 600; }
strong { font-weight: 600; }
code, .code, .value { font: var(--mono); }
button, input, select, textarea { color: inherit; font: inherit; }
button, select, input[type=search], textarea { height: 26px; padding: 0 9px; border: 1px solid var(--edge); border-radius: 6px; background: var(--surface); }
button { flex: none; cursor: pointer; white-space: nowrap; }
button:hover { background: var(--tint); }
button.primary { border-color: var(--accent); background: var(--accent); color: var(--surface); font-weight: 600; outline-offset: 1px; }
button.danger { color: var(--bad); }
button.close { width: 26px; padding: 0; border: 0; background: none; color: var(--muted); font-size: 18px; line-height: 1; }
button.link { height: 24px; padding: 0 6px; border: 0; background: none; color: var(--accent); font-size: 12px; }
button.close:hover, button.link:hover { background: var(--tint); }
select { max-width: 220px; padding: 0 4px; }
::placeholder { color: var(--muted); }

.muted { color: var(--muted); }
.column { display: flex; flex-direction: column; }
.scroll { flex: 1; min-height: 0; overflow: auto; overscroll-behavior: contain; }
.tools { display: flex; flex: none; align-items: center; gap: 8px; height: 40px; padding: 0 6px 0 12px; border-bottom: 1px solid var(--line); }
.count, .tools h2, .name { flex: 1; min-width: 0; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.actions { display: flex; align-items: center; gap: 6px; }
.empty { padding: 24px 16px; color: var(--muted); text-align: center; }
.empty:empty, .note:empty, .advice:empty { display: none; }
.problem { flex: none; margin: 8px 12px; padding: 6px 10px; border-radius: 6px; background: var(--bad-tint); color: var(--bad); overflow-wrap: anywhere; }
.badge { padding: 0 8px; border-radius: 9px; background: var(--tint); color: var(--accent); font-size: 12px; }

.string { color: var(--good); }
.value.number, .bigint, [role=gridcell].number { color: var(--number); }
.boolean, .date, .binary, .blob { color: var(--special); }
.missing { color: var(--muted); font-style: italic; }
.value { unicode-bidi: isolate; overflow-wrap: anywhere; }

.facts { display: flex; flex-wrap: wrap; gap: 8px 28px; font-variant-numeric: tabular-nums; }
dt, th, .caption { color: var(--muted); font: 500 11px/1.5 system-ui, sans-serif !important; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 12px; border-bottom: 1px solid var(--line); text-align: left; overflow-wrap: anywhere; }
th { background: var(--sunken); }
th.number, td.number { text-align: right; }
`;

const ROWS = `
.rows { display: flex; }
.collections { flex: none; width: 210px; padding: 6px; overflow: auto; border-right: 1px solid var(--line); background: var(--sunken); }
.collections button { display: flex; align-items: center; gap: 8px; width: 100%; height: 28px; border: 0; background: none; text-align: left; }
.collections button:hover, .collections [aria-current=true] { background: var(--tint); }
.collections [aria-current=true] .name { color: var(--accent); font-weight: 600; }
.collections .muted { font-size: 11px; font-variant-numeric: tabular-nums; }
.derived .name { font-style: italic; }
.browser { position: relative; display: flex; flex: 1; flex-direction: column; min-width: 0; min-height: 0; }
.browser input { flex: 0 1 320px; min-width: 80px; }
.browser .empty { position: absolute; inset: 70px 0 auto; pointer-events: none; }

.grid { flex: 1; min-height: 0; overflow: auto; overflow-anchor: none; overscroll-behavior: contain; contain: strict; font: var(--mono); cursor: default; }
.sheet { position: sticky; top: 0; overflow: clip; }
[role=row] { display: grid; grid-template-columns: var(--columns); height: ${ROW_HEIGHT}px; border-bottom: 1px solid var(--line); }
[role=row] > * { padding: 0 10px; overflow: hidden; line-height: ${ROW_HEIGHT - 1}px; text-overflow: ellipsis; white-space: nowrap; }
[role=row] > .number, [role=row] > .bigint { text-align: right; }
[role=row]:hover, .head { background: var(--sunken); }
[role=row][aria-selected=true] { background: var(--tint); }
[role=columnheader] { font-weight: 600; cursor: pointer; user-select: none; }
[aria-sort$=ending] { color: var(--accent); }
[aria-sort=ascending]::after { content: ' ↑' / ''; }
[aria-sort=descending]::after { content: ' ↓' / ''; }
.grid:focus-visible:has(.cursor) { outline: 0; }
.grid:focus .cursor { outline: 2px solid var(--accent); outline-offset: -2px; }

.details { display: flex; flex: none; flex-direction: column; width: min(420px, 40%); min-height: 0; overflow: auto; border-left: 1px solid var(--edge); }
.tree { flex: 1; min-height: 40px; padding: 6px 6px 6px 8px; overflow: auto; overscroll-behavior: contain; }
.tree:empty { display: none; }
.tree ul ul { margin-left: 7px; padding-left: 6px; border-left: 1px solid var(--line); }
.line { display: flex; align-items: baseline; gap: 8px; min-width: 240px; min-height: 24px; border-radius: 4px; }
.line:hover { background: var(--sunken); }
.line .value { flex: 1; }
.key, button.key { position: relative; flex: none; max-width: 45%; height: 24px; padding: 0 0 0 16px; border: 0; background: none; overflow: hidden; font: var(--mono); font-weight: 600; line-height: 24px; text-overflow: ellipsis; white-space: nowrap; }
button.key::before, summary::before { content: ''; position: absolute; top: 9px; left: 3px; width: 6px; height: 6px; border: solid var(--muted); border-width: 0 1.5px 1.5px 0; rotate: -45deg; }
button.key[aria-expanded=true]::before, [open] > summary::before { rotate: 45deg; }
.editor { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; padding: 8px 12px; border-top: 1px solid var(--line); background: var(--sunken); }
.editor > label { font-weight: 600; overflow-wrap: anywhere; }
.editor textarea { height: auto; max-height: 20dvh; padding: 5px 8px; font: var(--mono); resize: vertical; }
.editor .problem { margin: 0; }
.editor .actions label { display: flex; align-items: center; gap: 5px; margin-left: auto; white-space: nowrap; }
`;

const LISTS = `
.query { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 24px; padding: 8px 12px; border-bottom: 1px solid var(--line); }
.query > code { flex: 1 1 320px; overflow-wrap: anywhere; }
.query .facts { display: grid; flex: 0 1 600px; grid-template-columns: minmax(0, 1fr) 92px 56px 68px 56px; gap: 10px; }
.query .facts > :not(:first-child) { text-align: right; }
.query .facts > :first-child dd { font: var(--mono); overflow-wrap: anywhere; }
.advice { display: flex; flex: 1 0 100%; flex-wrap: wrap; align-items: center; gap: 4px 12px; padding: 4px 4px 4px 10px; border-radius: 6px; background: var(--warn-tint); }
.advice span { color: var(--warn); font-weight: 600; }
.advice code { flex: 1 1 200px; white-space: pre-wrap; overflow-wrap: anywhere; }

.commit { border-bottom: 1px solid var(--line); }
summary { position: relative; display: flex; align-items: baseline; gap: 12px; padding: 5px 12px 5px 28px; overflow: hidden; cursor: pointer; white-space: nowrap; }
summary::before { top: 11px; left: 12px; }
summary::-webkit-details-marker { display: none; }
summary:hover { background: var(--sunken); }
.summary { overflow: hidden; text-overflow: ellipsis; }
.changes { display: grid; grid-template-columns: auto auto minmax(0, 1fr); gap: 3px 14px; padding: 8px 12px 8px 28px; background: var(--sunken); font: var(--mono); }
.changes > li { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; }
.changes > .muted { display: block; }
.inserted { color: var(--good); }
.updated { color: var(--warn); }
.deleted, .reason { color: var(--bad); }

.status { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 28px; padding: 12px; border-bottom: 1px solid var(--line); }
.status dd { font-size: 16px; font-weight: 600; }
.status button { margin-left: auto; }
[data-state] > :first-child dd { color: var(--warn); }
:is([data-state=ready], [data-state=live], [data-state=polling]) > :first-child dd { color: var(--good); }
:is([data-state=failed], [data-state=outdated], [data-state=unauthorized]) > :first-child dd { color: var(--bad); }
.caption { padding: 6px 12px; border-bottom: 1px solid var(--line); background: var(--sunken); }
.note { padding: 8px 12px; border-bottom: 1px solid var(--line); }
.outbox > li { display: grid; grid-template-columns: minmax(0, 1fr) auto; border-bottom: 1px solid var(--line); }
.outbox .commit { padding-top: 3px; border: 0; }
.outbox button { margin: 4px 12px; }
.reason { padding: 0 12px 8px 28px; overflow-wrap: anywhere; }

@container (width < 720px) {
  .bar .brand { display: none; }
  .bar { padding-left: 0; gap: 0; }
  button[role=tab] { padding: 0 6px; font-size: 12px; }
  .rows { flex-direction: column; }
  .collections { display: flex; width: auto; border-right: 0; border-bottom: 1px solid var(--line); }
  .details { flex: 1; width: auto; border: 0; }
  .rows:has(.details:not([hidden])) .browser { display: none; }
  .query .facts { display: flex; gap: 4px 16px; }
  .query .facts > :not(:first-child) { text-align: left; }
  .changes > li { display: flex; flex-wrap: wrap; gap: 0 10px; }
}
@media (forced-colors: active) {
  [aria-selected=true], [aria-current=true] { text-decoration: underline; }
}
`;

export const STYLES: string = FRAME + CONTROLS + ROWS + LISTS;
