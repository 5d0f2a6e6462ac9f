import { openApiBackend } from 'ngx-mock-api/openapi';
import { describe, expect, it } from 'vitest';
import { startNodeApp } from '../../spec-support/node-app';
import { scanned } from '../../spec-support/scanned-app';

const DATES = ['byPipe', 'inAnIf', 'inATable', 'byOwnPipe', 'byInput', 'byMethod', 'byNew', 'byHelper', 'untyped'];
const KEYS = Array.from({ length: 30 }, (_, at) => `Mail:${at}`);

const app = scanned(
  `import { Component, input, Pipe } from '@angular/core';
  interface Note {
    id: number; ${DATES.map((name) => `${name}?: string;`).join(' ')}
    day: string; stamp: number; front: string; scan: string; filterJson: string; tongue: string;
    phase: string; tone: string; plain: string; labels: Record<string, string>; flags: Flag[];
  }
  interface Namesake { id: number; byPipe: string }
  interface Flag { name: string; isOn: boolean }
  interface Setting { key: string; value: string }
  interface Filter { rules: string[] }
  interface Info { version: string; oidc?: string; notice?: string; title?: string; unread?: string; canShare?: boolean }
  declare const translate: { use(language: string): void };

  @Pipe({ name: 'ago' }) class Ago { transform(value: string) { return Date.now() - Date.parse(value); } }
  @Component({ selector: 'app-when', template: '{{ at() | date }}' }) class When { at = input<string>(); }
  const COLOURS: Record<string, string> = { calm: 'blue', loud: 'red' };
  const asDate = (text?: string) => new Date(text ?? 0);

  @Component({ templateUrl: './notes.html' })
  class Notes {
    notes = httpResource<Note[]>(() => '/api/notes');
    note$ = http.get<Note>('/api/notes/' + this.notes.value()![0].id);
    info = httpResource<Info>(() => '/api/info');
    format(text?: string) { return new Date(text!).getDay(); }
    read(note: Note, loose: any) {
      const { byNew } = note;
      const filter: Filter = JSON.parse(note.filterJson);
      translate.use(note.tongue);
      if (note.phase === 'failed' || note.phase !== 'draft') asDate(note.byHelper);
      return [new Date(byNew!), new Date(loose.untyped), new Date(note.day + 'T00:00'), COLOURS[note.tone],
        note.labels['short'], note.flags.find((flag) => flag.name === 'pinned')!.isOn];
    }
  }
  http.get<Namesake[]>('/api/namesakes');
  (note: Note) => http.put('/api/notes/' + note.id, note);
  const valueOf = (all: Setting[], key: string) => all.find((each) => each.key === key)!.value;
  http.get<Setting[]>('/api/options').subscribe((all) => [${KEYS.map((key) => `valueOf(all, '${key}')`)}]);
  (setting: Setting) => http.put('/api/options/' + setting.key, setting);
  const i18n = { defaultLanguage: 'de' };`,
  {
    'src/notes.html': `
      @for (note of notes.value(); track note.id) {
        {{ note.byPipe | date: 'short' }} {{ note.byOwnPipe | ago }} {{ format(note.byMethod) }} {{ note.stamp | date }}
        <app-when [at]="note.byInput" /> <img [src]="note.front" /> <img [src]="'data:image/png;base64,' + note.scan" />
        @switch (note.phase) { @case ('sent') { Sent } } {{ note.plain }}
      }
      <p *ngIf="note$ | async as one">{{ one.inAnIf | date }}</p>
      <td *matCellDef="let row">{{ row.inATable | date }}</td>
      {{ info.value()?.title }} @if (info.value()?.notice) { {{ info.value()?.notice }} }`,
  },
);
const { Note, Namesake } = app.json.components.schemas;
const get = async (url: string) => (await startNodeApp(openApiBackend(app.json))('GET', url)).body;

describe('how the app uses a value goes into the contract', () => {
  it.each(DATES)('as a date, where it gets to one %s', (name) => {
    expect(Note.properties[name]).toEqual({ type: 'string', format: 'date-time' });
  });

  it('only for the type that is used so', () => {
    expect([Namesake.properties.byPipe, Note.properties.plain]).toEqual([{ type: 'string' }, { type: 'string' }]);
  });

  it('as the texts that it is compared with, trouble last', () => {
    expect(Note.properties.phase.examples).toEqual(['sent', 'draft', 'failed']);
  });

  it('and asks for withImages, since an address is put together', () => {
    expect(app.needs.features).toEqual(['withImages']);
  });
});

describe('the backend of that contract', () => {
  it('gives each row what the app takes it for', async () => {
    const notes = await get('/api/notes');
    expect(notes).toHaveLength(24);
    for (const note of notes) {
      expect(note).toMatchObject({
        day: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
        front: expect.stringMatching(/^data:image\//),
        scan: expect.stringMatching(/^iVBOR/),
        tongue: 'de',
        phase: expect.stringMatching(/^(sent|draft|failed)$/),
        tone: expect.stringMatching(/^(calm|loud)$/),
        labels: { short: expect.any(String) },
        flags: expect.arrayContaining([expect.objectContaining({ name: 'pinned' })]),
      });
      expect(new Date(note.stamp).getFullYear()).toBe(2025);
      expect(JSON.parse(note.filterJson).rules).toBeInstanceOf(Array);
    }
  });

  it('has a row for each key that is looked up', async () => {
    expect((await get('/api/options')).map(({ key }: any) => key)).toEqual(KEYS);
  });

  it('leaves out what a configuration does not need', async () => {
    expect(Object.keys(await get('/api/info'))).toEqual(['version', 'title', 'canShare']);
  });

  it('keeps the optional settings that the app reads without asking whether they are there', async () => {
    const { json } =
      scanned(`interface Config { asked?: string; negated?: string; joined?: string; chosen?: string; read?: string }
      http.get<Config>('/api/config').subscribe((config) => {
        if (config.asked) alert(config.asked);
        return [!config.negated, config.joined && 1, config.chosen ? 1 : 0, config.read!.trim()];
      });`);
    const { body } = await startNodeApp(openApiBackend(json))('GET', '/api/config');
    expect(Object.keys(body)).toEqual(['read']);
  });

  it('stores a date in whichever spelling the app sends it, and refuses what is none', async () => {
    const send = startNodeApp(openApiBackend(app.json));
    const put = (byPipe: string) => send('PUT', '/api/notes/1', { body: { byPipe } });
    expect((await put('2026-03-01T10:30')).status).toBe(200);
    expect((await send('GET', '/api/notes/1')).body.byPipe).toBe('2026-03-01T10:30');
    expect((await put('soon')).status).toBe(400);
  });

  it('says to scan again where a call is not in it', async () => {
    expect(JSON.stringify(await get('/api/unknown'))).toContain('scan again: npx ngx-mock-api scan');
  });
});
