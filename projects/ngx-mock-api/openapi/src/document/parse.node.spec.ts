import { expect, it } from 'vitest';
import { parseYaml } from './parse';

it('parses one YAML text once, for all who are given it', async () => {
  const text = 'openapi: 3.0.0\npaths: {}';
  expect(await parseYaml(text)).toBe(await parseYaml(text));
});
