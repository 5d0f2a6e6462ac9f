import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { catchError, of } from 'rxjs';

@Component({ selector: 'app-root', template: '<h1>{{ greeting()?.message }}</h1>' })
export class App {
  readonly greeting = toSignal(
    inject(HttpClient)
      .get<{ message: string }>('/api/hello')
      .pipe(catchError(() => of({ message: 'No backend' }))),
  );
}
