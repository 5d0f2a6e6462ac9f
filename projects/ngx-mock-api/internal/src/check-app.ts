/** The global function by which `check-app` asks the mocks in a page for their log and the app's injector. */
export const PAGE_PROBE = 'ngxMockApiProbe';

/** The query parameter by which it tells a server render, whose requests no browser can stop, to ask no real server. */
export const OFFLINE_PARAMETER = 'mock-offline';

const FILE_NAME =
  /\.(json[c5]?|geojson|webmanifest|html?|md|txt|csv|xml|ya?ml|xlf|ftl|po|properties|[cm]?js|css|map|wasm|svg|png|jpe?g|jfif|gif|webp|avif|ico|bmp|woff2?|[ot]tf|eot|pdf|mp[34]|webm|ogg|wav|gl(b|tf))$/i;

/** Whether a path on the app's own origin names one of its files, as far as the path can tell. A LICENSE has no extension. */
export function isFileOfApp(path: string): boolean {
  return (FILE_NAME.test(path) || /\/assets\/(.+\/)?[A-Z]+$/.test(path)) && !/\/api\//i.test(path);
}
