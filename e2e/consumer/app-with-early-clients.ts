import { Component, signal } from '@angular/core';
import createClient from 'openapi-fetch';
import { io } from 'socket.io-client';

interface Paths {
  '/api/posts/1': { get: { responses: { 200: { content: { 'application/json': { title: string } } } } } };
}

// Each takes its global here, before the mocks have started.
const api = createClient<Paths>();
const socket = io({ transports: ['websocket'], autoConnect: false });

@Component({ selector: 'app-root', template: '<p>{{ fetched() }}, {{ pushed() }}</p>' })
export class App {
  readonly fetched = signal('');
  readonly pushed = signal('');

  constructor() {
    if (typeof window === 'undefined') return;
    void api.GET('/api/posts/1').then(({ data }) => this.fetched.set(`Early: ${data?.title}`));
    socket.on('news', (text) => this.pushed.set(text)).connect();
  }
}
