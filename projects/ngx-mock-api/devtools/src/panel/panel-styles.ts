/** The panel's frame, its bars and its controls. */
export const PANEL_STYLES = `
.root[data-side='bottom'] { bottom: calc(var(--size) + 8px); }
.root[data-side='right'] { right: calc(var(--size) + 8px); }
.panel { position: fixed; container: panel / size; background: var(--surface); box-shadow: 0 0 16px #0003; }
[data-side='bottom'] .panel { inset: auto 0 0; height: var(--size); border-top: 1px solid var(--line); }
[data-side='right'] .panel { inset: 0 0 0 auto; width: var(--size); border-left: 1px solid var(--line); }
.handle { position: absolute; z-index: 2; touch-action: none; outline-offset: -2px; }
[data-side='bottom'] .handle { inset: -5px 0 auto; height: 9px; cursor: ns-resize; }
[data-side='right'] .handle { inset: 0 auto 0 -5px; width: 9px; cursor: ew-resize; }
.handle::after { content: ''; position: absolute; inset: 0; margin: auto; border-radius: 2px; background: var(--muted); }
[data-side='bottom'] .handle::after { width: 36px; height: 4px; }
[data-side='right'] .handle::after { width: 4px; height: 36px; }
.handle:hover { background: var(--accent-soft); }
.layout {
  display: grid; height: 100%; overflow: auto;
  grid-template: 'top' 'users' 'overrides' 'notices' 'tabs' 'view' minmax(110px, 1fr) / minmax(0, 1fr);
}
.panel :is(h2, h3, h4, p, ul, ol, pre) { margin: 0; padding: 0; font-size: inherit; list-style: none; }
.panel :is(button, input, select, textarea) {
  min-height: 28px; padding: 3px 9px; border: 1px solid var(--line); border-radius: 6px;
  background: var(--surface); color: inherit; font: inherit;
}
.panel button { cursor: pointer; white-space: nowrap; }
.panel button:hover { background: var(--raised); }
.panel button[aria-pressed='true'] { border-color: var(--warn); background: var(--warn-soft); color: var(--warn); font-weight: 600; }
.panel button[aria-disabled='true'] { cursor: default; opacity: 0.5; }
.panel ::placeholder { color: var(--muted); }
.panel input[type='number'] { width: 72px; }
.panel input[type='checkbox'] { min-height: 0; margin: 0; accent-color: var(--accent); }
.panel textarea { width: 100%; resize: vertical; }
.panel label { display: flex; align-items: center; gap: 6px; min-width: 0; color: var(--muted); white-space: nowrap; }
.panel label > * { min-width: 0; max-width: 220px; color: var(--text); }
.panel .icon { display: grid; place-items: center; width: 28px; padding: 0; }
.side::before { content: ''; width: 11px; height: 9px; border: 1.5px solid; border-radius: 2px; }
[data-side='bottom'] .side::before { width: 8px; border-right-width: 5px; }
[data-side='right'] .side::before { height: 6px; border-bottom-width: 5px; }
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 6px 10px; padding: 6px 12px; border-bottom: 1px solid var(--line); }
.bar.top { grid-area: top; background: var(--raised); }
.panel .top h2 { margin-right: auto; font-size: 14px; line-height: 28px; }
.top .settings { column-gap: 10px; }
.bar.tabs { grid-area: tabs; }
.bar input[type='search'] { flex: 1 1 60px; min-width: 0; }
.panel [role='tab'] { border-color: transparent; background: none; color: var(--muted); font-weight: 600; }
.panel [role='tab'][aria-selected='true'] { background: var(--accent-soft); color: var(--accent); }
[role='tabpanel'] { grid-area: view; min-height: 0; }
.bar.notice { background: var(--warn-soft); color: var(--warn); }
.notice button { min-height: 24px; padding: 0 7px; color: var(--text); }
.users { grid-area: users; max-height: 72px; overflow: auto; column-gap: 6px; color: var(--muted); }
.panel .users button { min-height: 24px; padding: 0 8px; color: var(--text); }
.panel .users button[aria-pressed='true'] { border-color: var(--accent); background: var(--accent-soft); color: var(--accent); }
.users .apart { margin-left: 12px; }
.notices { grid-area: notices; max-height: 130px; overflow: auto; }
.diagnosis { flex-basis: 100%; min-width: 0; overflow-wrap: anywhere; }
.overrides { grid-area: overrides; max-height: 68px; overflow: auto; }
.overrides ul { display: contents; }
.overrides li { display: flex; align-items: center; gap: 6px; min-width: 0; max-width: 100%; }
.overrides > button { margin-left: auto; }
@container panel (min-width: 1150px) {
  .layout { grid-template: 'tabs top' 'users users' 'overrides overrides' 'notices notices' 'view view' minmax(110px, 1fr) / minmax(0, 1fr) auto; }
  .bar.tabs { background: var(--raised); }
  .panel .top h2 { position: absolute; clip-path: inset(50%); }
}
@container panel (max-width: 800px) {
  .top .settings { flex-basis: 100%; order: 1; }
  .top .corner { margin-left: auto; }
  .panel .top h2 { margin-right: 0; }
  .panel .top select { max-width: 120px; }
}
@container panel (max-width: 470px) {
  .panel .top h2 { position: absolute; clip-path: inset(50%); }
}
`;
