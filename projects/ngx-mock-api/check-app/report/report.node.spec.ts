import { describe, expect, it } from 'vitest';
import type { Problem } from '../page/observation';
import type { Screen } from '../tour/result';
import { pageOf } from './page';
import { jsonOf, tableOf } from './terminal';

const screen = (route: string, ...problems: Problem[]): Screen => ({ route, url: route, problems, calls: [] });

describe('the report', () => {
  it("keeps the app's text as text, in every place of the page", () => {
    const text = '"><x-tag>';
    const calls = [{ method: text, url: text, status: 200, outcome: text }];
    const broken = {
      ...screen(text, { kind: 'error', message: `${text} ${text}`, mend: text }),
      calls,
      picture: Buffer.from(''),
    };
    const page = pageOf({ screens: [broken], skipped: [{ route: text, reason: text }] }, text);
    expect(page).not.toContain('<x-tag');
    expect(page.split('&#34;&#62;&#60;x-tag&#62;')).toHaveLength(14);
  });

  it('has a row for each broken screen, and each mend once', () => {
    const madeUp: Problem = { kind: 'error', message: 'No date\nIt is made up:\n  mend()', mend: 'mend()' };
    const screens = [screen('/'), screen('/a', madeUp, { kind: 'text', message: 'NaN' }), screen('/a/:id', madeUp)];
    expect(tableOf({ screens, skipped: [{ route: '/b', reason: '' }] }).split('\n')).toEqual([
      '/a      error        No date (+1)',
      '/a/:id  error        No date',
      '',
      'It is made up:',
      '  mend()',
      '',
      '1 of 3 screens is sound. 1 other route was skipped.',
    ]);
  });

  it('leaves pictures and calls out of its JSON', () => {
    const result = { screens: [{ ...screen('/'), picture: Buffer.from('picture') }], skipped: [] };
    expect(JSON.parse(jsonOf(result))).toEqual({ screens: [{ route: '/', url: '/', problems: [] }], skipped: [] });
  });
});
