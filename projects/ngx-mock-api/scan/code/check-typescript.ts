import { createRequire } from 'node:module';

/** TypeScript 7 is a program of its own, without the interface that the scan reads code through. `from` is a file or a URL. */
export function checkTypeScript(from: string): void {
  const version = installedVersion(from);
  if (!version)
    throw new Error("The scan needs the app's TypeScript, and found none. Install the app's packages first.");
  if (parseInt(version) < 7) return;
  throw new Error(
    `Reading the app's code needs TypeScript 5.5 to 6, and this is ${version}. Install the version that your Angular compiles with, as in: npm install --save-dev typescript@6`,
  );
}

function installedVersion(from: string): string | undefined {
  try {
    return (createRequire(from)('typescript/package.json') as { version: string }).version;
  } catch {
    return undefined;
  }
}
