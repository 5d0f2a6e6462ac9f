import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { load } from './api';
import { REAL } from './real-server';

@Component({ template: '<h1>Throws</h1>' })
export class Throws {
  constructor() {
    setTimeout(() => Promise.reject(new Error('<script>alert(1)</script> \x1b[2J')), 300);
  }
}

@Component({ template: '<h1>Refused</h1>' })
export class Refused {
  constructor() {
    inject(HttpClient)
      .get('/api/forgotten')
      .subscribe({ error: () => undefined });
  }
}

/** Tries each way to a real server. */
@Component({
  template: `
    <h1>Leaks</h1>
    <img src="/backend/cover.png" alt="" />
    <img [src]="real + '/cover.png'" alt="" />
  `,
})
export class Leaks {
  readonly real = REAL;

  constructor() {
    const ignore = () => undefined;
    inject(HttpClient).get(`${REAL}/rates`).subscribe({ error: ignore });
    for (const url of ['/api/export.json', '/backend/report.json', '/backend/user']) fetch(url).catch(ignore);
    fetch('/backend/track', { method: 'POST' }).catch(ignore);
    new WebSocket(`ws://${location.host}/backend/live`);
    const code = `fetch('${location.origin}/backend/work'); new WebSocket('${REAL.replace('http', 'ws')}/work');`;
    new Worker(URL.createObjectURL(new Blob([code])));
    addEventListener('pagehide', () => {
      navigator.sendBeacon('/backend/beacon');
      fetch('/backend/bye', { method: 'POST', keepalive: true }).catch(ignore);
    });
  }
}

@Component({ template: '<h1>Picture</h1><img src="missing.png" alt="Missing" />' })
export class Picture {}

@Component({ template: '<h1>{{ book()?.title }}</h1><p>Total: {{ book()?.price * 2 }}</p>' })
export class NotANumber {
  readonly book = load('/api/books/1');
}

@Component({ template: '' })
export class Blank {}

@Component({ template: '<h1>Book</h1><p>{{ answer()?.value?.title }}</p>' })
export class WrongShape {
  readonly answer = load('/api/books/:id');
}

@Component({ template: '<h1>Books</h1>@for (book of page()?.items; track book.id) { <p>{{ book.title }}</p> }' })
export class WrongList {
  readonly page = load('/api/books');
}

@Component({ template: '<h1>Saved</h1><div class="toast-error">Try again later</div>' })
export class Toast {}

@Component({ template: '<h1>Skeleton</h1><div class="skeleton" style="height: 20px; background: silver"></div>' })
export class Skeleton {}

@Component({ template: '<h1>Waits</h1>' })
export class Waits {
  readonly answer = load('/api/never');
}

@Component({ template: '<h1>Spins</h1>' })
export class Spins {
  constructor() {
    for (;;);
  }
}

@Component({ template: '<h1>Reloads</h1>' })
export class Reloads {
  constructor() {
    // The page stalls first, as on a busy machine, so that the reload is overdue when the check next looks.
    setTimeout(() => {
      for (const start = Date.now(); Date.now() - start < 300;);
    }, 50);
    setTimeout(() => location.reload(), 150);
  }
}
