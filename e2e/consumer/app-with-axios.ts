import { HttpClient } from '@angular/common/http';
import { afterNextRender, Component, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import axios from 'axios';

@Component({ selector: 'app-root', template: '<h1>{{ status() }}</h1><p>First: {{ answers() }}</p>' })
export class App {
  readonly status = toSignal(inject(HttpClient).get<string>('/api/status'));
  readonly answers = signal('');

  constructor() {
    afterNextRender(async () => {
      const [post, note] = await Promise.all([axios.get('/api/posts/1'), axios.get('/api/note', { adapter: 'fetch' })]);
      this.answers.set(`${post.data.title}, ${note.data}`);
    });
  }
}
