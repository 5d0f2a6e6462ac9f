import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, makeStateKey, TransferState } from '@angular/core';
import { httpUrl, isObject } from 'ngx-mock-api/internal';
import { Browser } from '../browser/browser';
import { runFirstAtRoot } from './angular-internals';

/**
 * A server render knows nothing of what the browser has stored or chosen, so its answers show the seed. Where the
 * browser holds such state, the requests that its mocks may answer leave the transfer cache aside.
 */
export function outrankTransferCache(): void {
  const browser = inject(Browser);
  if (!browser.page.document) return;
  const transferState = inject(TransferState);
  const skipStaleAnswers: HttpInterceptorFn = (request, next) => {
    if (transferState.isEmpty || !browser.holdsState) return next(request);
    const url = httpUrl(request.urlWithParams, browser.page.documentBase);
    return next(url && browser.mayMatch(request.method, url) ? request.clone({ transferCache: false }) : request);
  };
  runFirstAtRoot(skipStaleAnswers);
}

/** Since Angular 22, `httpResource` reads that cache itself, past any interceptor. So those answers are taken out of it. */
export function dropStaleAnswers(): void {
  const browser = inject(Browser);
  if (!browser.page.document) return;
  const transferState = inject(TransferState);
  if (transferState.isEmpty || !browser.holdsState) return;
  for (const [key, entry] of Object.entries(JSON.parse(transferState.toJson()) as object)) {
    // The cache's own short names, for a response type and a URL.
    const url = isObject(entry) && 'rt' in entry && httpUrl(`${entry['u']}`, browser.page.documentBase);
    if (url && ['GET', 'POST'].some((method) => browser.mayMatch(method, url))) transferState.remove(makeStateKey(key));
  }
}
