import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { IMPORTS, TSCONFIG, writeApp } from '../../spec-support/app-on-disk';
import { contract, json, object, ref } from '../../spec-support/openapi';
import { scanFolder } from '../../spec-support/scanned-app';

const id = { name: 'petId', in: 'path', required: true, schema: { type: 'integer' } };
const answer = (schema: object) => ({ responses: { 200: { description: 'A', ...json(schema) } } });
const shelter = contract(
  {
    '/api/pets': {
      get: {
        operationId: 'listPets',
        parameters: [{ name: 'page', in: 'query', schema: { type: 'integer' } }],
        ...answer({ type: 'array', items: ref('Pet') }),
      },
      post: { operationId: 'addPet', requestBody: { required: true, ...json(ref('Pet')) }, ...answer(ref('Pet')) },
    },
    '/api/pets/{petId}': {
      // As springdoc writes it.
      get: {
        operationId: 'getPet',
        parameters: [id],
        responses: { 200: { description: 'A', content: { '*/*': { schema: ref('Pet') } } } },
      },
      delete: { operationId: 'removePet', parameters: [id], responses: { 204: { description: 'Gone' } } },
    },
  },
  { Pet: object({ id: { type: 'integer' }, name: { type: 'string' } }) },
  { info: { title: 'Shelter', version: '1' }, servers: [{ url: 'http://localhost:8282' }] },
);

function generate(main: string, bin: string, ...args: string[]) {
  const files = { 'api.json': JSON.stringify(shelter), 'tsconfig.json': TSCONFIG, 'src/main.ts': IMPORTS + main };
  const folder = writeApp(files);
  const { status, stderr } = spawnSync(process.execPath, [resolve('node_modules', bin), ...args], { cwd: folder });
  if (status) throw new Error(`${stderr}`);
  return folder;
}

function expectTheShelter(app: ReturnType<typeof scanFolder>, origin: string) {
  expect(app.problems).toEqual([]);
  expect(app.requestsIn('')).toEqual([
    `DELETE ${origin}/api/pets/{petId}`,
    `GET ${origin}/api/pets/{petId}`,
    `GET ${origin}/api/pets?page`,
    `POST ${origin}/api/pets`,
  ]);
  expect([app.answerOf('/pets'), app.answerOf('/pets/{petId}'), app.answerOf('/pets/{petId}', 'delete')]).toEqual([
    { type: 'array', items: ref('Pet') },
    ref('Pet'),
    undefined,
  ]);
  expect(app.json.paths['/pets'].post.requestBody).toEqual(json(ref('Pet')));
  expect(app.json.paths['/pets/{petId}'].parameters[0].schema).toEqual({ type: 'integer' });
}

describe('a client of ng-openapi-gen', () => {
  const generated = (main: string) =>
    scanFolder(generate(main, 'ng-openapi-gen/lib/index.js', '--input', 'api.json', '--output', 'src/api'));

  it("is read at its contract's server", () => {
    expectTheShelter(generated(''), 'http://localhost:8282');
  });

  it('is read at the URL that the app gives it', () => {
    const main = `import { provideApiConfiguration } from './api/api-configuration';
      provideApiConfiguration('http://localhost:8080');`;
    expectTheShelter(generated(main), 'http://localhost:8080');
  });
});

describe('a client of hey-api', () => {
  const generated = (main: string, out: string) =>
    generate(main, '@hey-api/openapi-ts/bin/run.js', '-i', './api.json', '-o', out, '--no-log-file');

  it("is read among the app's files, without its machinery", () => {
    const app = scanFolder(generated('', 'src/api'));
    expectTheShelter(app, 'http://localhost:8282');
    expect(app.needs).toMatchObject({ features: ['withNetwork'], polyfill: true });
  });

  it('is read from a compiled package, at the URL that the app gives it', () => {
    const folder = generated(
      `import { addPet, getPet, listPets, removePet } from 'shelter';
      import { client } from 'shelter/client.gen';
      client.setConfig({ baseUrl: 'http://localhost:8080' });
      listPets(); addPet({ body: null! }); getPet({ path: { petId: 1 } }); removePet({ path: { petId: 1 } });`,
      'sdk',
    );
    const outDir = join(folder, 'node_modules/shelter');
    mkdirSync(outDir, { recursive: true });
    writeFileSync(join(outDir, 'package.json'), '{ "name": "shelter" }');
    const options = { outDir, declaration: true, strict: true, types: [] };
    const module = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve };
    ts.createProgram([join(folder, 'sdk/index.ts')], { ...options, ...module }).emit();
    expectTheShelter(scanFolder(folder), 'http://localhost:8080');
  });
});
