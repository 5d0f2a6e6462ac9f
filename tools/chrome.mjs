import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const chromeFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chrome refuses to start as root with its sandbox. Everyone else keeps it.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** The path of a Chrome to test in. On a Linux without one, it unpacks the one from npm. */
export async function findChrome() {
  const { CHROME_BIN } = process.env;
  if (CHROME_BIN) {
    if (existsSync(CHROME_BIN)) return CHROME_BIN;
    throw new Error(`CHROME_BIN names ${CHROME_BIN}, which does not exist. Mend it or unset it.`);
  }
  const installed = usualPlaces().find((path) => existsSync(path));
  if (installed) return installed;
  if (process.platform === 'linux' && process.arch === 'x64') return unpackChromium();
  throw new Error('Found no Chrome. Install Chrome or Chromium, or set CHROME_BIN to its path.');
}

function usualPlaces() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const names = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome.exe'];
  return [
    ...names.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium'].map((app) => join(folder, `${app}.app`, 'Contents', 'MacOS', app)),
    ),
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
  ];
}

async function unpackChromium() {
  const entry = import.meta.resolve('@sparticuz/chromium');
  const { default: chromium } = await import(entry);
  const { inflate } = await import(new URL('lambdafs.js', entry).href);
  const archives = fileURLToPath(new URL('../../bin', entry));
  const executable = await chromium.executablePath();
  // A machine without Chrome usually lacks its libraries and fonts too.
  const libraries = join(await inflate(join(archives, 'al2023.tar.br')), 'lib');
  process.env.LD_LIBRARY_PATH = [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
  if (!existsSync('/etc/fonts')) process.env.FONTCONFIG_PATH ??= join(dirname(executable), 'fonts');
  return executable;
}

export async function launchChrome(args = []) {
  const { chromium } = await import('@playwright/test');
  return chromium.launch({ executablePath: await findChrome(), args: [...chromeFlags, ...args] });
}
