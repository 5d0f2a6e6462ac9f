import { Routes } from '@angular/router';
import { Admin, Profile, Welcome } from './app';
import { hasItsRole, isSignedIn } from './sign-in';

export const routes: Routes = [
  { path: '', component: Welcome },
  { path: 'profile', component: Profile, canActivate: [isSignedIn] },
  {
    path: 'admin',
    canActivate: [isSignedIn],
    children: [{ path: '', component: Admin, canActivate: [hasItsRole], data: { role: 'shop-manager' } }],
  },
];
