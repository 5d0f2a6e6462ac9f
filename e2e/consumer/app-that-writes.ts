import { HttpClient, httpResource } from '@angular/common/http';
import { Component, inject } from '@angular/core';

@Component({
  selector: 'app-root',
  template: `
    @for (post of posts.value(); track post.id) {
      <p>{{ post.title }}</p>
    }
    <button (click)="add()">Add</button>
  `,
})
export class App {
  readonly http = inject(HttpClient);
  readonly posts = httpResource<{ id: number; title: string }[]>(() => '/api/posts');

  add() {
    this.http.post('/api/posts', { title: 'written in the browser' }).subscribe(() => this.posts.reload());
  }
}
