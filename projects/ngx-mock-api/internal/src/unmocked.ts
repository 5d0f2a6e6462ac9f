// Set only for the length of a synchronous call, so it is no state that two injectors could share.
let bypassing = false;

/** Whether the request that is starting now has met the mocks already, or is the library's own. */
export function isUnmocked(): boolean {
  return bypassing;
}

/** Requests that `task` starts synchronously go to the real network, or with `bypass` off, meet the mocks again. */
export function unmocked<T>(task: () => T, bypass = true): T {
  const before = bypassing;
  bypassing = bypass;
  try {
    return task();
  } finally {
    bypassing = before;
  }
}

/** The global by which `routeMocks` tells a page that it answers in place of the page's own mocks. */
export const PAGE_MOCKS_OFF = 'ngxMockApiIsOutside';
