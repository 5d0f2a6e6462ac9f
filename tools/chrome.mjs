import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { installOnDebian, isRoot, onPath } from './programs.mjs';

export const chromeFlags = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chrome refuses to start as root with its sandbox. Everyone else keeps it.
  ...(isRoot ? ['--no-sandbox'] : []),
];

/** The path of a Chrome to test in. As root on a Debian without one, as in a container, it installs Debian's. */
export function findChrome() {
  const { CHROME_BIN } = process.env;
  if (CHROME_BIN) {
    if (existsSync(CHROME_BIN)) return CHROME_BIN;
    throw new Error(`CHROME_BIN names ${CHROME_BIN}, which does not exist. Mend it or unset it.`);
  }
  if (!installedChrome()) installOnDebian('chromium');
  const installed = installedChrome();
  if (installed) return installed;
  throw new Error('Found no Chrome. Install Chrome or Chromium, or set CHROME_BIN to its path.');
}

function installedChrome() {
  return usualPlaces().find((path) => existsSync(path));
}

function usualPlaces() {
  const { PROGRAMFILES, LOCALAPPDATA } = process.env;
  const names = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'chrome.exe'];
  return [
    ...onPath(names),
    ...['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Google Chrome', 'Chromium'].map((app) => join(folder, `${app}.app`, 'Contents', 'MacOS', app)),
    ),
    ...[PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google', 'Chrome', 'Application', 'chrome.exe')),
  ];
}

export async function launchChrome(args = []) {
  const { chromium } = await import('@playwright/test');
  return chromium.launch({ executablePath: findChrome(), args: [...chromeFlags, ...args] });
}
