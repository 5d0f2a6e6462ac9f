// The least that importing a recording takes: it is parsed, and each body is written to a file as indented JSON.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const [har, out] = process.argv.slice(2);
mkdirSync(out, { recursive: true });
for (const [at, { response }] of JSON.parse(readFileSync(har, 'utf8')).log.entries.entries()) {
  writeFileSync(join(out, `${at}.json`), JSON.stringify(JSON.parse(response.content.text), null, 2));
}
