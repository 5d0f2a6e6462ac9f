// Sizes are in px, because rem would follow the app's root font size.
export const BADGE_STYLES = `
:host { all: initial !important; display: contents !important; }
.root {
  color-scheme: light;
  --surface: #ffffff; --raised: #f4f5f9; --line: #dcdfea; --text: #1a1d2b; --muted: #565c70;
  --accent: #4f46e5; --accent-soft: #ecebfd; --good: #11693a; --bad: #b31d2b; --warn: #7d4a00; --warn-soft: #fff2d6;
  position: fixed; inset: auto 12px 12px auto; z-index: 2147483647; direction: ltr;
  overflow: visible; margin: 0; padding: 0; border: 0; background: none;
  color: var(--text); font: 13px/1.45 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .root {
    color-scheme: dark;
    --surface: #191c27; --raised: #232736; --line: #373c4f; --text: #e9ebf3; --muted: #a9afc3;
    --accent: #aeaaff; --accent-soft: #2d2c55; --good: #6bdb9e; --bad: #ff9aa2; --warn: #ffcf70; --warn-soft: #3a2f17;
  }
}
/* In a narrow window a dialog has its buttons where the badge usually is. */
@media (max-width: 800px) { .root.over-dialog { inset: 2px 0 auto !important; margin-inline: auto; } }
@media print { .root { display: none; } }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
.badge {
  display: flex; align-items: center; gap: 8px; max-width: calc(100vw - 24px); height: 32px; padding: 0 12px;
  border: 1px solid var(--line); border-radius: 16px; background: var(--surface); box-shadow: 0 2px 10px #0003;
  color: inherit; font: inherit; font-weight: 600; white-space: nowrap; cursor: pointer;
}
.badge::before { content: ''; flex: none; width: 8px; height: 8px; border-radius: 50%; background: var(--good); }
.tag { overflow: hidden; padding: 1px 7px; border-radius: 9px; background: var(--accent-soft); color: var(--accent); font-size: 12px; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
.tag.warn { background: var(--warn-soft); color: var(--warn); }
`;
