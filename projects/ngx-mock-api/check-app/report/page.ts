import { counted } from 'ngx-mock-api/internal';
import type { Problem, SeenCall } from '../page/observation';
import type { Result, Screen, Skipped } from '../tour/result';
import { summaryOf } from './terminal';

/** Markup of our own. Whatever else goes into a template is escaped. */
class Markup {
  constructor(readonly text: string) {}
}

const STYLES = new Markup(`
:root { color-scheme: light dark; --line: #8886; --bad: light-dark(#b3261e, #ffb4ab); --good: light-dark(#146c2e, #7fdc96); }
body { max-width: 1400px; margin: 0 auto; padding: 16px 24px; font: 15px/1.45 system-ui, sans-serif; }
h2 { margin: 0 0 8px; font-size: 18px; }
nav ul { padding: 0; columns: 300px; list-style: none; }
section { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); gap: 20px; padding: 20px 0; border-top: 1px solid var(--line); }
img { width: 100%; height: auto; border: 1px solid var(--line); }
p, li, td, h2 { overflow-wrap: anywhere; }
th, td { padding: 2px 12px 2px 0; text-align: left; vertical-align: top; }
td:not(.wide) { white-space: nowrap; }
pre { margin: 4px 0; padding: 8px; background: #8882; white-space: pre-wrap; user-select: all; }
.problems { padding-left: 20px; }
.problems li { margin-bottom: 8px; white-space: pre-line; }
.bad { color: var(--bad); }
.good { color: var(--good); }
.calls { font-size: 13px; }
`);

/** One page that needs no other file. The broken screens come first. */
export function pageOf(result: Result, scenario: string | undefined): string {
  const screens = [...result.screens].sort((a, b) => Number(!a.problems.length) - Number(!b.problems.length));
  const title = `check-app${scenario === undefined ? '' : ` with the scenario "${scenario}"`}`;
  const links = screens.map(
    (screen, at) => markup`<li>${verdictOf(screen)} <a href="#screen-${at}">${screen.route}</a></li>`,
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLES}</style>
</head>
<body>
<main>
<h1>${title}</h1>
<p>${summaryOf(result)} Sound means that no problem was found. Only the picture tells whether the data is believable.</p>
<nav aria-label="Screens"><ul>${links}</ul></nav>
${screens.map(sectionOf)}
${result.skipped.length ? markup`<h2>Skipped</h2><table><tr><th>Route</th><th>Why</th></tr>${result.skipped.map(rowOfSkipped)}</table>` : []}
</main>
</body>
</html>
`.text;
}

function sectionOf(screen: Screen, at: number): Markup {
  const { route, url, problems, calls, picture } = screen;
  const image = picture
    ? markup`<img src="data:image/jpeg;base64,${picture.toString('base64')}" width="1280" height="800" alt="The screen ${route}">`
    : markup`<p>The page did not draw.</p>`;
  const table = markup`<table class="calls"><tr><th>Call</th><th>Status</th><th>Outcome</th></tr>${calls.map(rowOfCall)}</table>`;
  return markup`<section id="screen-${at}"><div>${image}</div><div>
<h2>${route} ${verdictOf(screen)}</h2>
<p>${url}${screen.user === undefined ? '' : `, as "${screen.user}"`}</p>
${problems.length ? markup`<ul class="problems">${problems.map(itemOf)}</ul>` : []}
${calls.length ? markup`<details ${calls.length <= 10 ? 'open' : ''}><summary>${counted(calls.length, 'call')}</summary>${table}</details>` : []}
</div></section>
`;
}

function verdictOf({ problems }: Screen): Markup {
  return problems.length ? markup`<span class="bad">✘ broken</span>` : markup`<span class="good">✔ sound</span>`;
}

function itemOf({ kind, message, mend }: Problem): Markup {
  const text = mend ? message.slice(0, -mend.length).trimEnd() : message;
  return markup`<li><strong class="bad">${kind}</strong> ${text}${mend ? markup`<pre><code>${mend}</code></pre>` : []}</li>`;
}

function rowOfCall({ method, url, status, outcome }: SeenCall): Markup {
  return markup`<tr><td class="wide">${method} ${url.slice(0, 200)}</td><td>${status || '–'}</td><td>${outcome}</td></tr>`;
}

function rowOfSkipped({ route, reason }: Skipped): Markup {
  return markup`<tr><td class="wide">${route}</td><td class="wide">${reason}</td></tr>`;
}

function markup(parts: TemplateStringsArray, ...values: (string | number | Markup | Markup[])[]): Markup {
  const textOf = (value: string | number | Markup): string =>
    value instanceof Markup ? value.text : `${value}`.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return new Markup(parts.map((part, at) => part + [values[at] ?? []].flat().map(textOf).join('')).join(''));
}
