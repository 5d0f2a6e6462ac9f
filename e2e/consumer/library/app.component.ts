import { AsyncPipe } from '@angular/common';
import { Component, inject, signal } from '@angular/core';
import { BehaviorSubject, catchError, of, switchMap } from 'rxjs';
import { Books, Desk } from './api';
import { Book } from './types';

@Component({
  selector: 'app-root',
  imports: [AsyncPipe],
  template: `
    <h1>{{ (translations | async)?.hello }}</h1>
    <nav>
      @for (book of (page | async)?.items; track book.id) {
        <button (click)="open(book.id)">{{ book.title }}</button>
      }
    </nav>
    <h2>{{ opened()?.title }}</h2>
    <button (click)="add()">Add</button>
    <p id="member">{{ (members | async)?.[0]?.email }}</p>
    <p id="event">{{ (events | async)?.[0]?.title }}</p>
    <p id="review">{{ (reviews | async)?.[0]?.title }}</p>
    <p id="shelf">{{ desk.shelves.value()?.[0]?.title }}</p>
    <p id="loan">{{ (loan | async)?.title }}</p>
    <p>Missed: {{ missed | async }}</p>
  `,
})
export class AppComponent {
  private readonly books = inject(Books);
  private readonly changed = new BehaviorSubject(null);
  readonly desk = inject(Desk);
  readonly page = this.changed.pipe(switchMap(() => this.books.page(1)));
  readonly opened = signal<Book | undefined>(undefined);
  readonly translations = this.desk.translations();
  readonly members = this.desk.members();
  readonly events = this.desk.events();
  readonly reviews = this.desk.reviews();
  readonly loan = this.desk.loan(1);
  readonly missed = this.desk
    .follow(JSON.parse('{ "href": "/api/fines/1" }'))
    .pipe(catchError((error) => of(error.status)));

  open(id: number) {
    this.books.one(id).subscribe((book) => this.opened.set(book));
  }

  add() {
    this.books.add({ title: 'Written here' }).subscribe(() => this.changed.next(null));
  }
}
