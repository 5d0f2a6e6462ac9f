export { withEarlyStart } from './with-early-start';
export { withImages } from './with-images';
export { withNetwork } from './with-network';

// For the sockets entry point. Nothing here carries a promise.
export type { BrowserEvent as ɵBrowserEvent, Client as ɵClient } from './browser-types';
export type { Network as ɵNetwork } from './network';
export { patching as ɵpatching } from './patching';
export { FetchedAnswer as ɵFetchedAnswer, fromRealFetch as ɵfromRealFetch } from './real-answers';
