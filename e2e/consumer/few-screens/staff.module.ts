import { HttpClient } from '@angular/common/http';
import { inject, NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
import { catchError, of } from 'rxjs';
import { Faulty, Person, Till } from './screens';

const isClerk = () =>
  inject(HttpClient)
    .get<boolean>('/api/till')
    .pipe(catchError(() => of(false)));

@NgModule({
  imports: [
    RouterModule.forChild([
      { path: 'faulty', component: Faulty },
      { path: 'people/:name', component: Person },
      { path: 'till', component: Till, canActivate: [isClerk] },
      { path: 'shut', component: Person, canActivate: [() => false] },
    ]),
  ],
  exports: [RouterModule],
})
class StaffRoutingModule {}

@NgModule({ imports: [StaffRoutingModule] })
export class StaffModule {}
