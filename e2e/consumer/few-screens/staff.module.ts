import { NgModule } from '@angular/core';
import { RouterModule } from '@angular/router';
import { Faulty, Person } from './screens';

@NgModule({
  imports: [
    RouterModule.forChild([
      { path: 'faulty', component: Faulty },
      { path: 'people/:name', component: Person },
      { path: 'shut', component: Person, canActivate: [() => false] },
    ]),
  ],
  exports: [RouterModule],
})
class StaffRoutingModule {}

@NgModule({ imports: [StaffRoutingModule] })
export class StaffModule {}
