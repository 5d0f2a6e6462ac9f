const inChrome = require('./karma.conf.js');

/** The specs in which Firefox's own requests are not like Chrome's, which the mocks follow. docs/fidelity.md lists the same. */
const DIFFERENCES = {
  'progress for an empty body': [
    /(XMLHttpRequest the same|on XHR with \{"reportProgress":true\}) for (a 204|a 205|a 304|an empty|no body and|HEAD)/,
    /(XHR backend with progress|to XMLHttpRequest) for (no chunk|a HEAD|a 204)$/,
  ],
  'the text of a short first chunk': [
    /on XHR with \{"reportProgress":true\} for Latin-1 text$/,
    /XHR backend with progress for a first chunk of two bytes$/,
  ],
  'the body of a HEAD': [/on Fetch with .* for HEAD as text$/, /Fetch backend .* for a HEAD$/],
  'the wording and the URL of a failure': [
    /(same events on .*|plain \w+ the same) for (a network failure|endless redirects)$/,
    /(on Fetch with .*|plain fetch the same) for a refused redirect$/,
    /(on XHR with .*|XMLHttpRequest the same) for a timeout$/,
    /XHR backend .* for a timeout after a chunk$/,
    /a mocked stream and a real one .*( a break |when it breaks)/,
  ],
  'the events and the size of an upload': [
    /XMLHttpRequest .* (a cancelled request|a file upload|is aborted when its headers arrive)$/,
    /on XHR with \{"reportProgress":true\} for a file upload$/,
    /upload .*(gets a listener only|late listeners)/,
  ],
  'a streamed upload': [/an abort ends a streamed upload$/],
  'a redirect without a place': [/a redirect has no Location$/],
  'odd event streams': [/EventSource .* (a Latin-1 charset|an id with a null|only an id|dropped before its headers)$/],
  'odd sockets': [/WebSocket .* (no chosen subprotocol|close\(\) with a reason alone)$/],
};

module.exports = async function (config) {
  await inChrome(config);
  const { findFirefox, firefoxPrefs } = await import('./tools/firefox.mjs');
  process.env.FIREFOX_BIN = findFirefox();
  const differing = Object.values(DIFFERENCES).flatMap((names) => names.map(({ source }) => source));
  config.set({
    plugins: [...config.plugins, require('karma-firefox-launcher')],
    browsers: ['SealedFirefox'],
    customLaunchers: { SealedFirefox: { base: 'FirefoxHeadless', prefs: firefoxPrefs } },
    client: { args: ['--grep', `/^(?!.*(${differing.join('|')}))/`] },
  });
};
