import { Routes } from '@angular/router';
import { Book, Books, FirstBook } from './sound';

export default [
  { path: '', component: Books },
  { path: 'first', component: FirstBook },
  { path: ':id', component: Book },
] satisfies Routes;
