import { httpResource } from '@angular/common/http';
import { Component } from '@angular/core';

@Component({ selector: 'app-root', template: '<p>{{ answer.value()?.data.me.email }}</p>' })
export class App {
  readonly answer = httpResource<any>(() => ({ url: '/graphql', method: 'POST', body: { query: '{ me { email } }' } }));
}
