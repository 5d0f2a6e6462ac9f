import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { catchError, of } from 'rxjs';
import { REAL } from './real-server';

@Component({ imports: [RouterLink], template: '<a routerLink="/staff/people/ada">Ada</a>' })
export class Home {
  constructor() {
    inject(HttpClient)
      .post(`${REAL}/visits`, {})
      .pipe(catchError(() => of(null)))
      .subscribe();
  }
}

@Component({ template: '<h1>{{ greeting()?.message }}</h1>' })
export class Person {
  readonly greeting = toSignal(
    inject(HttpClient).get<{ message: string }>(`/api/hello/${inject(ActivatedRoute).snapshot.params['name']}`),
  );
}

@Component({ template: '<h1>Till</h1>' })
export class Till {}

@Component({ template: '<h1>Faulty</h1><p>{{ nothing.at(0).name }}</p>' })
export class Faulty {
  readonly nothing: any = [];
}
