import { inject } from '@angular/core';
import { Router, Routes } from '@angular/router';
import * as broken from './broken';
import * as madeUp from './made-up';
import { REAL } from './real-server';
import { SignIn, signedIn } from './sign-in';
import { Article, CloseAccount, HeldBack, Lively, Member, Welcome } from './sound';

const to = (url: string) => () => inject(Router).parseUrl(url);
const guarded = (path: string, guard: () => any) => ({ path, component: broken.Blank, canActivate: [guard] });

export const routes: Routes = [
  { path: '', component: Welcome },
  { path: 'login', component: SignIn },
  { path: 'logout', component: broken.Throws },
  { path: 'start', redirectTo: '' },
  { path: 'books', canActivate: [signedIn], loadChildren: () => import('./lazy.routes') },
  { path: 'members/:id', component: Member },
  { path: 'invitation/:token', component: Welcome },
  { path: 'lively', component: Lively },
  { path: 'held-back', component: HeldBack },
  { path: 'close-account', component: CloseAccount },
  { path: 'articles', children: Array.from({ length: 20 }, (_, at) => ({ path: `${at}`, component: Article })) },
  { path: 'leaks', component: broken.Leaks },
  {
    path: 'broken',
    children: [
      { path: 'throws', component: broken.Throws },
      { path: 'refused', component: broken.Refused },
      { path: 'picture', component: broken.Picture },
      { path: 'nan', component: broken.NotANumber },
      { path: 'blank', component: broken.Blank },
      { path: 'books/:id', component: broken.WrongShape },
      { path: 'list', component: broken.WrongList },
      { path: 'toast', component: broken.Toast },
      { path: 'skeleton', component: broken.Skeleton },
      { path: 'waits', component: broken.Waits },
      { path: 'spins', component: broken.Spins },
      { path: 'reloads', component: broken.Reloads },
      guarded('circle', to('/broken/circle?again')),
      guarded('shut', () => false),
      guarded('sent-back', to('/login')),
      guarded('provider', () => (location.assign(`${REAL}/oauth/authorize`), false)),
      { path: 'dangling', redirectTo: '/nowhere' },
      { path: 'chunk', loadChildren: () => Promise.reject(new Error('The chunk is gone.')) },
    ],
  },
  {
    path: 'made-up',
    children: [
      { path: 'date-in-row', component: madeUp.DateInRow },
      { path: 'picture-in-row', component: madeUp.PictureInRow },
      { path: 'json-in-sample', component: madeUp.JsonInSample },
      { path: 'date-in-sample', component: madeUp.DateInSample },
      { path: 'look-up', component: madeUp.LookUp },
    ],
  },
  { path: 'last', canActivate: [signedIn], loadComponent: () => import('./sound').then(({ Welcome }) => Welcome) },
];
