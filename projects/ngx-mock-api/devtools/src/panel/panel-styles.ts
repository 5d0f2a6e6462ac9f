export const PANEL_STYLES = `
.panel {
  position: absolute; inset: auto 0 42px auto; display: flex; flex-direction: column; overflow: hidden;
  width: min(940px, 100vw - 24px); height: min(560px, 100dvh - 68px);
  border: 1px solid var(--line); border-radius: 12px; background: var(--surface); box-shadow: 0 12px 40px #0004;
}
.panel :is(h2, h3, h4, p, ul, pre) { margin: 0; padding: 0; font-size: inherit; }
.panel ul { list-style: none; }
.panel :is(button, input, select, textarea) {
  min-height: 28px; padding: 3px 9px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--surface); color: inherit; font: inherit;
}
.panel button { cursor: pointer; white-space: nowrap; }
.panel button:hover { background: var(--raised); }
.panel button[aria-pressed='true'] { border-color: var(--warn); background: var(--warn-soft); color: var(--warn); font-weight: 600; }
.panel ::placeholder { color: var(--muted); }
.panel input[type='number'] { width: 72px; }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; padding: 8px 12px; border-bottom: 1px solid var(--line); }
.bar.top { padding-right: 48px; background: var(--raised); }
.panel .top h2 { margin-right: auto; font-size: 14px; }
.panel .close { position: absolute; top: 8px; right: 10px; width: 28px; padding: 0; }
.panel label { display: flex; align-items: center; gap: 6px; color: var(--muted); }
.panel label > * { max-width: 160px; color: var(--text); }
.bar input[type='search'] { flex: 1 1 120px; min-width: 0; }
.panel [role='tab'] { border-color: transparent; color: var(--muted); font-weight: 600; }
.panel [role='tab'][aria-selected='true'] { background: var(--accent-soft); color: var(--accent); }
.overrides { flex: none; max-height: 92px; overflow: auto; background: var(--warn-soft); color: var(--warn); }
.overrides ul { display: contents; }
.overrides li { display: flex; align-items: center; gap: 6px; min-width: 0; max-width: 100%; }
.overrides button { min-height: 24px; padding: 0 7px; color: var(--text); }
.overrides > button { margin-left: auto; }
.view { display: flex; flex: 1; min-height: 0; }
.list { flex: 1 1 54%; min-width: 0; overflow: auto; }
.panel .row {
  display: flex; align-items: center; gap: 10px; width: 100%; height: 33px; padding: 0 12px;
  border: 0; border-bottom: 1px solid var(--line); border-radius: 0; outline-offset: -2px; text-align: left;
}
.list li { content-visibility: auto; contain-intrinsic-size: auto 33px; }
.panel .row.unhandled { background: var(--warn-soft); }
.panel .row[aria-current='true'] { background: var(--accent-soft); box-shadow: inset 3px 0 var(--accent); }
.code, .method, .panel pre, .panel textarea { font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
.method { flex: none; width: 52px; color: var(--muted); font-weight: 700; }
.clip { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.row .clip { flex: 1; }
.figure { flex: none; min-width: 28px; color: var(--muted); font-variant-numeric: tabular-nums; text-align: right; }
.figure.time { min-width: 56px; }
.figure.source { min-width: 80px; }
.good { color: var(--good); font-weight: 600; }
.bad { color: var(--bad); font-weight: 600; }
.unhandled .source { color: var(--warn); font-weight: 600; }
.panel .empty { padding: 32px 16px; color: var(--muted); text-align: center; }
.detail { display: flex; flex: 1 1 46%; flex-direction: column; gap: 12px; min-width: 0; overflow: auto; padding: 12px; border-left: 1px solid var(--line); overflow-wrap: anywhere; outline-offset: -2px; }
.stack { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
.line { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.heading { flex-wrap: nowrap; align-items: start; justify-content: space-between; }
.panel h4 { color: var(--muted); font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
.panel pre, .panel .hint { padding: 8px 10px; border-radius: 6px; background: var(--raised); white-space: pre-wrap; }
.panel .hint { background: var(--warn-soft); color: var(--warn); }
.muted { color: var(--muted); }
.panel textarea { width: 100%; resize: vertical; }
.panel [role='status']:empty, .panel [role='alert']:empty { position: absolute; }
@media (max-width: 700px) {
  .view:has(.detail:not([hidden])) .list, .figure.time { display: none; }
  .detail { border-left: 0; }
  .panel .top h2 { width: 100%; line-height: 28px; }
  .bar.top { padding-right: 12px; }
}
`;
