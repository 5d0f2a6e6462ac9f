import { Routes } from '@angular/router';
import { Home } from './screens';

export const routes: Routes = [
  { path: '', pathMatch: 'full', redirectTo: 'home' },
  { path: 'home', component: Home },
  { path: 'staff', loadChildren: () => import('./staff.module').then(({ StaffModule }) => StaffModule) },
];
