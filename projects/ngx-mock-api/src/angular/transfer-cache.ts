import type { HttpInterceptorFn } from '@angular/common/http';
import { inject, TransferState } from '@angular/core';
import { httpUrl } from 'ngx-mock-api/internal';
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
