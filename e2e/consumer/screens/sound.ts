import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { FormsModule } from '@angular/forms';
import { DomSanitizer } from '@angular/platform-browser';
import { RouterLink } from '@angular/router';
import { catchError, delay, interval, of, switchMap, timer } from 'rxjs';
import { load } from './api';
import { REAL } from './real-server';

@Component({ template: '<h1>Welcome</h1>' })
export class Welcome {}

@Component({ template: '<h1>One of many</h1>' })
export class Article {}

@Component({
  imports: [RouterLink],
  template: `
    @for (book of books(); track book.id) {
      <p [routerLink]="['/books', book.id + 1]">{{ book.title }}</p>
    } @empty {
      @if (books() === null) {
        <p role="alert">The books could not be loaded.</p>
      } @else {
        <p>No books yet</p>
      }
    }
  `,
})
export class Books {
  readonly books = toSignal(
    inject(HttpClient)
      .get<any[]>('/api/books')
      .pipe(catchError((error) => (console.error(error), of(null)))),
  );
}

/** Sound with data, and broken by an empty list and by a 500. */
@Component({ template: '@if (books(); as all) { <h1>{{ all[0].title }}</h1> }' })
export class FirstBook {
  readonly books = load('/api/books');
}

@Component({ template: '<h1>{{ book()?.title }}</h1>' })
export class Book {
  readonly book = load('/api/books/:id');
}

@Component({ template: '<h1>{{ member()?.name }}</h1>' })
export class Member {
  readonly member = load('/api/members/:id');
}

/** It holds its answer back and shows no loader meanwhile, as apps do that imitate a slow server. */
@Component({ template: '<h1>Shelf</h1> @for (book of books(); track book.id) { <p>{{ book.title }}</p> }' })
export class HeldBack {
  readonly books = toSignal(inject(HttpClient).get<any[]>('/api/books').pipe(delay(800)));
}

/** It starts late, never comes to rest, and has a frame of another party. */
@Component({
  template: `
    @if (book(); as found) {
      <h1>{{ found.title }} {{ ticks() }}</h1>
      <iframe [src]="video" title="Video"></iframe>
      <iframe src="/leaks" title="Silent" hidden></iframe>
      <code>undefined</code>
      <div class="spinner" hidden></div>
    } @else {
      <p>Loading…</p>
    }
  `,
})
export class Lively {
  readonly #http = inject(HttpClient);
  readonly video = inject(DomSanitizer).bypassSecurityTrustResourceUrl(`${REAL}/video`);
  readonly ticks = toSignal(interval(100));
  readonly book = toSignal(timer(600, 300).pipe(switchMap(() => this.#http.get<any>('/api/books/1'))));
}

@Component({
  imports: [FormsModule],
  template: `<form (ngSubmit)="remove()"><input type="password" aria-label="Password" /><button>Go</button></form>`,
})
export class CloseAccount {
  remove() {
    throw new Error('A form other than the sign-in was sent.');
  }
}
