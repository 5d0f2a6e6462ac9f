import { DatePipe } from '@angular/common';
import { ErrorHandler } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { defineMocks, mapBody, respond, ɵMockServer as MockServer } from 'ngx-mock-api';
import { openApiBackend, openApiMocks } from 'ngx-mock-api/openapi';
import { startApp, until } from '../../../spec-support/app';
import { crud } from '../../../spec-support/contracts/crud';
import { answering, contract, json, object, ref } from '../../../spec-support/openapi';
import { routeFor, ruleFor } from './mend-lines';

const [text, int] = [{ type: 'string' }, { type: 'integer' }];
const fixed = (value: string) => ({ ...text, enum: [value] });
// Chrome would read a plain made-up text, such as "Stamp 1", as a date.
const noDate = (word: string) => ({ ...text, examples: [`${word} mill`, `${word} shore`] });
const list = (items: unknown) => ({ type: 'array', items });
const inbox = contract(
  {
    ...crud('/messages', ref('Message')),
    ...crud('/senders', ref('Sender')),
    '/info': {
      get: { responses: { 200: json(object({ build: list(object({ stamp: noDate('Old') })), tongue: text })) } },
    },
  },
  {
    Message: object({
      id: int,
      dt: noDate('Far'),
      filter: text,
      sender: ref('Sender'),
      meta: object({ seen: noDate('Low') }),
    }),
    Sender: object({ id: int, joined: noDate('New'), face: text }),
  },
);

const asDate = (value: string) => new DatePipe('en-US').transform(value);

/** With the browser's own stack, which Karma would rewrite by its source maps. */
function thrownBy(use: () => unknown): Error {
  const { prepareStackTrace } = Error as any;
  Object.assign(Error, { prepareStackTrace: undefined });
  try {
    use();
  } catch (error: any) {
    return Object.assign(error, { stack: error.stack });
  } finally {
    Object.assign(Error, { prepareStackTrace });
  }
  throw new Error('The value did no harm.');
}

function start(mocks: any = openApiBackend(inbox)) {
  const app = startApp({ mocks });
  const { diagnoses } = TestBed.inject(MockServer);
  const explain = (use: () => unknown) => {
    const { message, stack } = thrownBy(use);
    return diagnoses.explain!({ kind: 'error', message, stack });
  };
  return { ...app, diagnoses, explain };
}

/** Runs a printed line, without its types. */
const run = (code: string) =>
  new Function('defineMocks', 'mapBody', `return ${code.replace(/mapBody<.*?>\(\(/, 'mapBody((')}`)(
    defineMocks,
    mapBody,
  );
const mended = (mend: string, document: object = inbox) =>
  mend.startsWith('rules') ? openApiBackend(document, run(`{ ${mend} }`)) : [run(mend), openApiBackend(document)];

describe('The cause of an error', () => {
  const cases: [string, string, (body: any) => unknown, RegExp][] = [
    ['a date in a row', '/messages', (rows) => rows.map((row: any) => asDate(row.dt)), /^rules: { messages: /],
    ['JSON in a row', '/messages/2', (row) => JSON.parse(row.filter), /^rules: { messages: /],
    ['a date in an embedded record', '/messages/2', (row) => asDate(row.sender.joined), /^rules: { senders: /],
    ['a date deep in a row', '/messages', (rows) => rows.map((row: any) => asDate(row.meta.seen)), /^defineMocks/],
    ['a date in a sample', '/info', (info) => info.build.map((each: any) => asDate(each.stamp)), /^defineMocks/],
    ['a language', '/info', (info) => new Intl.NumberFormat(info.tongue), /mapBody\(\(body\) => /],
  ];
  for (const [name, url, use, kindOfMend] of cases) {
    it(`is found for ${name}, and the printed line mends it`, async () => {
      const { get, explain } = start();
      const body = await get(url);
      const { text, mend } = (await explain(() => use(body)))!;
      expect(text).toContain(`in GET ${url}`);
      expect(mend).toMatch(kindOfMend);
      const corrected = await start(mended(mend)).get(url);
      expect(() => use(corrected)).not.toThrow();
    });
  }

  it('is the property that the code names, where two have the same words', async () => {
    const { get, explain } = start(
      openApiMocks(answering(object({ title: fixed('Old mill'), at: fixed('Old mill') }))),
    );
    const body = await get('/a');
    const diagnosis = await explain(() => asDate(body.at));
    expect(diagnosis?.text).toMatch(
      /^An error comes from the made-up value "Old mill" of "at" in GET \/a, .* a date\./,
    );
  });

  it('is called a guess, with its rivals, where the code names neither', async () => {
    const { get, explain } = start(openApiMocks(answering(object({ one: fixed('Old mill'), two: fixed('Old mill') }))));
    const [value] = Object.values<string>(await get('/a'));
    expect((await explain(() => asDate(value)))?.text).toMatch(/^This is only a guess.*"one".*Or it comes from "two"/);
  });

  it('is called a guess where the error quotes no value', async () => {
    const { get, explain } = start(openApiMocks(answering(object({ since: fixed('Old mill'), tone: fixed('loud') }))));
    const body = await get('/a');
    const colours: any = {};
    const ofDate = await explain(() => new Date(body.since).toISOString());
    const ofLookUp = await explain(() => colours[body.tone].name);
    expect(ofDate?.text).toMatch(/^This is only a guess.*"since"/);
    expect(ofLookUp?.text).toMatch(/^This is only a guess.*"tone".*a VALUE that the app accepts/);
  });

  it('is found in the start of a long text', async () => {
    const { get, explain } = start(openApiMocks(answering(object({ notes: fixed('Golden meadow '.repeat(9)) }))));
    const [value] = Object.values<string>(await get('/a'));
    expect((await explain(() => JSON.parse(value)))?.text).toMatch(/^An error comes .* "notes"/);
  });

  it("is not put on a made-up value where the error is the app's own, or only shares a word with it", async () => {
    const { get, explain } = start(openApiMocks(answering(object({ state: fixed('open'), name: text }))));
    const body = await get('/a');
    const fail = (message: string) => () => {
      throw new Error(message);
    };
    expect(await explain(() => body.owner.name)).toBeUndefined();
    expect(await explain(fail('Could not open the drawer'))).toBeUndefined();
    expect(await explain(fail('Http failure response for /api/open: 404 Not Found'))).toBeUndefined();
  });

  it('is not put on a value that a mock, the data, a rule or the app gave', async () => {
    const sources = [
      { GET: { '/messages/1': () => respond({ dt: 'Last week' }) } },
      openApiBackend(inbox, { data: { messages: [{ dt: 'Last week' }] } }),
      openApiBackend(inbox, { rules: { messages: { make: () => ({ dt: 'Last week' }) } } }),
    ];
    for (const source of sources) {
      const { get, explain } = start([source, openApiMocks(inbox)]);
      const body = await get('/messages/1');
      expect(await explain(() => asDate(body.dt))).toBeUndefined();
    }
    const { send, explain } = start();
    const { body } = await send('PUT', '/messages/1', { body: { dt: 'Last week' } });
    expect(await explain(() => asDate(body.dt))).toBeUndefined();
  });
});

describe('The console', () => {
  it("names each cause once, while the app's own handler still gets every error", async () => {
    const [warn, error] = [spyOn(console, 'warn'), spyOn(console, 'error')];
    const { get, diagnoses } = start();
    const rows = await get('/messages');
    for (const row of rows) TestBed.inject(ErrorHandler).handleError(thrownBy(() => asDate(row.dt)));
    await until(() => diagnoses.all.length);
    expect(error).toHaveBeenCalledTimes(rows.length);
    expect(warn.calls.allArgs()).toEqual([
      [jasmine.stringContaining('\n  rules: { messages: { make: ({ now }) => ({ dt: now.toISOString() }) } }')],
    ]);
  });

  it('names the cause of a broken image, and the printed line gives one that loads', async () => {
    spyOn(console, 'warn');
    const { get, diagnoses } = start();
    const image = document.body.appendChild(new Image());
    image.src = (await get('/senders/1')).face;
    await until(() => diagnoses.all.length);
    const [{ text, mend }] = diagnoses.all;
    expect(text).toMatch(/^A broken image comes from .* "face" in GET \/senders\/1/);
    image.src = (await start(mended(mend)).get('/senders/1')).face;
    await expectAsync(image.decode()).toBeResolved();
    image.remove();
  });
});

describe('The cause of a broken image', () => {
  it('says what the app puts before the value', async () => {
    const { get, diagnoses } = start();
    const { face } = await get('/senders/1');
    const diagnosis = await diagnoses.explain!({ kind: 'image', src: `/assets/${encodeURIComponent(face)}.png` });
    expect(diagnosis?.text).toContain('a FILE that exists at "/assets/"');
  });

  it('has Base64 as its mend where the app wants that', async () => {
    const { get, diagnoses } = start();
    const srcOf = ({ face }: any) => `data:image/png;base64,${face}`;
    const { mend } = (await diagnoses.explain!({ kind: 'image', src: srcOf(await get('/senders/1')) }))!;
    const image = Object.assign(new Image(), { src: srcOf(await start(mended(mend)).get('/senders/1')) });
    await expectAsync(image.decode()).toBeResolved();
  });
});

describe('A printed line', () => {
  const odd = "it's `${a}`\n\\";

  it('keeps odd names as text', async () => {
    expect(run(`{ ${ruleFor(odd, odd, '1')} }`).rules[odd].make()).toEqual({ [odd]: 1 });
    const rows = [{ [odd]: { b: 0 } }, { [odd]: null }];
    const { get } = start([run(routeFor('GET', "/it's", [0, odd, 'b'], '1')), { GET: { '/**': () => respond(rows) } }]);
    expect(await get("/it's")).toEqual([{ [odd]: { b: 1 } }, { [odd]: null }]);
  });
});
