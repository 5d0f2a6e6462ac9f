/** What the tabs show: lists, tables, trees and an opened item. */
export const CONTENT_STYLES = `
.code, .method, .tree, .panel :is(pre, textarea, table) { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
.muted { color: var(--muted); }
.good { color: var(--good); font-weight: 600; }
.bad { color: var(--bad); font-weight: 600; }
.clip { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.stack { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 6px; }
.line { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.scrolls { overflow: auto; overscroll-behavior: contain; outline-offset: -2px; }
.panel .empty { padding: 24px 16px; color: var(--muted); text-align: center; }
.panel :is([role='status'], [role='alert']):empty { position: absolute; }

.view { display: flex; min-height: 0; }
.list { flex: 1 1 42%; min-width: 0; min-height: 0; container-type: inline-size; }
.list li { content-visibility: auto; contain-intrinsic-size: auto 30px; }
.panel .row {
  display: flex; align-items: center; gap: 10px; width: 100%; height: 30px; padding: 0 12px;
  border: 0; border-bottom: 1px solid var(--line); border-radius: 0; outline-offset: -2px; text-align: left;
}
.panel .row.unhandled { background: var(--warn-soft); }
.panel .row[aria-current='true'], tr[aria-current='true'] { background: var(--accent-soft); box-shadow: inset 3px 0 var(--accent); }
.method { flex: none; width: 46px; color: var(--muted); font-weight: 700; }
.row .clip { flex: 1 1 80px; min-width: 60px; }
.figure { flex: none; order: 1; min-width: 28px; font-variant-numeric: tabular-nums; text-align: right; }
.figure:not(.good, .bad) { color: var(--muted); }
.figure.time { min-width: 52px; }
.figure.source { min-width: 44px; }
.unhandled .figure.source { color: var(--warn); font-weight: 600; }
/* Not display: none, which would take it out of the row's label. */
@container (max-width: 800px) { .origin { font-size: 0; } }
@container (max-width: 420px) { .figure.time { display: none; } }

.detail { position: relative; display: flex; flex: 1 1 58%; flex-direction: column; gap: 8px; min-width: 0; min-height: 0; padding: 8px 12px 12px; border-left: 1px solid var(--line); overflow-wrap: anywhere; }
.heading { flex-wrap: nowrap; justify-content: space-between; }
.heading h3 { min-width: 0; max-height: 3em; overflow: hidden; font-weight: 700; }
.columns { display: flex; flex-wrap: wrap; align-items: start; gap: 12px 16px; }
.columns > :first-child { flex: 3 1 340px; min-width: 0; }
.columns > :last-child { flex: 2 1 260px; min-width: 0; }
.panel h4 { margin-right: auto; color: var(--muted); font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
.panel .small { min-height: 24px; padding: 0 7px; }
.panel :is(pre, .hint, .tree, .messages) { padding: 6px 10px; border-radius: 6px; background: var(--raised); white-space: pre-wrap; }
.panel .hint { background: var(--warn-soft); color: var(--warn); }

.tree [role='group'] { margin-left: 4px; padding-left: 10px; border-left: 1px solid var(--line); }
.tree li { outline: 0; }
.tree li > div { padding-left: 14px; border-radius: 3px; }
.tree li:focus-visible > div { outline: 2px solid var(--accent); }
.tree :is([aria-expanded], .more) > div { cursor: pointer; }
.tree [aria-expanded='false'] > div { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.tree [aria-expanded] > div::before { content: '▸' / ''; display: inline-block; width: 14px; margin-left: -14px; color: var(--muted); }
.tree [aria-expanded='true'] > div::before { content: '▾' / ''; }
.tree .string { color: var(--good); }
.tree :is(.number, .boolean), .tree .more { color: var(--accent); }
.messages { max-height: max(96px, 100cqh - 215px); }
.messages li { display: flex; gap: 8px; }
.messages li > :not(:last-child) { flex: none; }
.messages .app { color: var(--accent); }

.data { display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr); }
.data .list { flex-basis: 62%; }
.data .detail { flex-basis: 38%; }
.data .count { margin-right: auto; }
.data form { display: flex; flex: 1; flex-direction: column; }
.panel .data textarea { flex: 1 1 0; min-height: 72px; }
table { min-width: 100%; border-spacing: 0; }
:is(th, td) { max-width: 260px; height: 29px; padding: 0 12px; overflow: hidden; border-bottom: 1px solid var(--line); text-align: left; text-overflow: ellipsis; white-space: nowrap; }
th { position: sticky; top: 0; background: var(--surface); color: var(--muted); }
tbody tr { cursor: pointer; }
tbody tr:hover { background: var(--raised); }
.panel td button { min-width: 24px; min-height: 24px; padding: 0; border: 0; background: none; color: var(--accent); font-weight: 700; scroll-margin-top: 32px; text-align: left; }

@container panel (max-width: 700px) {
  .view { flex-direction: column; }
  .detail { border-left: 0; }
  .data .list { flex-basis: 42%; }
  .data .detail { flex-basis: 58%; }
}
@container panel (max-width: 700px) and (min-height: 600px) {
  .detail { border-top: 2px solid var(--line); }
  .view:has(.detail:not([hidden])) .list { flex: 0 0 30%; }
  .messages { max-height: 25cqh; }
}
@container panel (max-width: 700px) and (max-height: 599.9px) {
  .view:has(.detail:not([hidden])) .list, .data:has(.detail:not([hidden])) > .bar { display: none; }
  .data .view { grid-row: 2; }
}
`;
