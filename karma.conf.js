module.exports = async function (config) {
  const { chromeFlags, findChrome } = await import('./tools/chrome.mjs');
  const { conformanceServer } = await import('./tools/conformance-server.mjs');
  process.env.CHROME_BIN = findChrome();
  config.set({
    frameworks: ['jasmine'],
    plugins: [
      require('karma-jasmine'),
      require('karma-chrome-launcher'),
      require('karma-coverage'),
      { 'middleware:conformance': ['value', conformanceServer] },
    ],
    beforeMiddleware: ['conformance'],
    listenAddress: '127.0.0.1',
    hostname: '127.0.0.1',
    browsers: ['Headless'],
    customLaunchers: { Headless: { base: 'ChromeHeadless', flags: chromeFlags } },
    browserNoActivityTimeout: 120_000,
    // A page that is busy with specs, beside another step, can miss the default of 5 s and is then taken for lost.
    pingTimeout: 120_000,
    client: { jasmine: { random: true, failSpecWithNoExpectations: true, timeoutInterval: 30_000 } },
    reporters: ['dots'],
    coverageReporter: { type: 'lcovonly', dir: `${__dirname}/tmp/coverage`, subdir: 'karma' },
  });
};
