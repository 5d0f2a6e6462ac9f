import { existsSync } from 'node:fs';
import { installOnDebian, onPath } from './programs.mjs';

/** Firefox sends all but loopback to its proxy, and nothing listens at this one. */
export const firefoxPrefs = {
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': 9,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': 9,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disablePrefetch': true,
};

/** The path of a Firefox to test in. As root on a Debian without one, as in a container, it installs Debian's. */
export function findFirefox() {
  const { FIREFOX_BIN } = process.env;
  if (FIREFOX_BIN) {
    if (existsSync(FIREFOX_BIN)) return FIREFOX_BIN;
    throw new Error(`FIREFOX_BIN names ${FIREFOX_BIN}, which does not exist. Mend it or unset it.`);
  }
  if (!installedFirefox()) installOnDebian('firefox-esr');
  const installed = installedFirefox();
  if (installed) return installed;
  throw new Error('Found no Firefox. Install it, or set FIREFOX_BIN to its path.');
}

function installedFirefox() {
  const places = [
    ...onPath(['firefox-esr', 'firefox', 'firefox.exe']),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
  ];
  return places.find((path) => existsSync(path));
}
