import { DatePipe } from '@angular/common';
import { Component, computed } from '@angular/core';
import { load } from './api';

@Component({
  imports: [DatePipe],
  template: '@for (book of books(); track book.id) { <p>{{ book.title }} {{ book.slot | date }}</p> }',
})
export class DateInRow {
  readonly books = load('/api/books');
}

@Component({ template: '@for (each of members(); track each.id) { <img [src]="each.face" [alt]="each.name" /> }' })
export class PictureInRow {
  readonly members = load('/api/members');
}

@Component({ template: '<h1>{{ about()?.name }}</h1><p>Layout {{ columns() }}</p>' })
export class JsonInSample {
  readonly about = load('/api/about');
  readonly columns = computed(() => this.about() && (JSON.parse(this.about().layout).columns ?? 1));
}

@Component({ template: '<h1>{{ about()?.name }}</h1><p>Released {{ years() }}</p>' })
export class DateInSample {
  readonly about = load('/api/about');
  readonly years = computed(() => this.about()?.releases.map((each: any) => new Date(each.stamp).toISOString()));
}

const FACES: Record<string, { sign: string }> = { VALUE: { sign: ':)' } };

@Component({ template: '<h1>{{ about()?.name }}</h1><p>Mood {{ sign() }}</p>' })
export class LookUp {
  readonly about = load('/api/about');
  readonly sign = computed(() => this.about() && FACES[this.about().mood].sign);
}
