import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { modelOf } from '../scan/contract/model';
import { IMPORTS, TSCONFIG, writeApp } from '../spec-support/app-on-disk';
import { scanApp } from './scan-app';

afterEach(() => void vi.restoreAllMocks());

const crud = (path: string, type = '{ id: number; name: string }') =>
  `http.get<${type}[]>('${path}'); (id: number) => http.delete('${path}/' + id);`;

/** An app that has been scanned once. */
function scannedOnce(code = crud('/api/admin/users'), ...flags: string[]) {
  const folder = writeApp({ 'tsconfig.json': TSCONFIG, 'src/app.ts': IMPORTS + code });
  const out = join(folder, 'api.json');
  const run = (...args: string[]) => {
    const log = vi.spyOn(console, 'log').mockClear().mockReturnValue();
    const status = scanApp(['--tsconfig', join(folder, 'tsconfig.json'), '--out', out, ...args]);
    return { status, said: log.mock.calls.join('\n'), written: readFileSync(out, 'utf8') };
  };
  return {
    run,
    first: run(...flags).written,
    writeCode: (text: string) => writeFileSync(join(folder, 'src/app.ts'), IMPORTS + text),
    writeContract: (text: string | Buffer) => writeFileSync(out, text),
  };
}

describe('scan --check', () => {
  it('passes while the app is the same, and else says what differs and writes nothing', () => {
    const app = scannedOnce(`interface Pet { id: number } ${crud('/api/pets', 'Pet')}`);
    expect(app.run('--check')).toMatchObject({ status: 0, said: expect.stringContaining('is up to date') });
    app.writeCode("interface Pet { id: number; age: number } http.get<Pet[]>('/api/pets'); fetch('/api/vets');");
    const { status, said, written } = app.run('--check');
    expect([status, written]).toEqual([1, app.first]);
    expect(said.split('\n').filter((line) => line.startsWith('  '))).toEqual([
      '  + GET /api/vets',
      '  - DELETE /api/pets/{id}',
      '  ~ the type Pet: its "required", age',
      '  withNetwork() among the features of the config',
    ]);
  });

  it('takes neither an edit nor a moved call for a change of the app, and remembers --base', () => {
    const code = "declare const api: string; http.get<{ id: number }[]>(api + '/pets');";
    const app = scannedOnce(code, '--base', '/v2');
    app.writeContract(app.first.replace('"number"', '"integer"'));
    app.writeCode(`\n\n${code}`);
    expect(app.run('--check').status).toBe(0);
  });
});

describe('scan --update', () => {
  const MORE = crud('/api/admin/users') + crud('/api/pets');

  it('writes a contract anew that has only been formatted or saved in another way', () => {
    const app = scannedOnce();
    app.writeContract(
      Buffer.from(`\ufeff${JSON.stringify(JSON.parse(app.first), null, '\t').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    app.writeCode(MORE);
    const { said, written } = app.run('--update');
    expect([said, written]).toEqual([expect.stringContaining('+ GET /api/pets'), expect.stringContaining('"/pets"')]);
    expect(app.run('--check').status).toBe(0);
  });

  it.each([
    ['has been edited', (text: string) => text.replace('"number"', '"integer"')],
    ['may have been edited', (text: string) => JSON.stringify({ ...JSON.parse(text), 'x-scan': undefined })],
    ['is no JSON object', (text: string) => text.slice(1)],
  ])('leaves one that %s, and lets the dev server start', (why, edit) => {
    const app = scannedOnce();
    app.writeContract(edit(app.first));
    app.writeCode(MORE);
    expect(app.run('--update')).toEqual({ status: 0, said: expect.stringContaining(why), written: edit(app.first) });
  });

  it('keeps the name of a collection that a new path would take, through later scans too', () => {
    const app = scannedOnce();
    const users = crud('/api/admin/users') + crud('/api/users', '{ id: number; nick: string; age: number }');
    for (const code of [users, users + crud('/api/pets')]) {
      app.writeCode(code);
      const { resources } = modelOf(JSON.parse(app.run('--update').written));
      expect([resources.at(['admin', 'users'])?.name, resources.at(['users'])?.name]).toEqual(['users', 'users2']);
      expect(resources.named('users')).toBe(resources.at(['admin', 'users']));
    }
  });
});
