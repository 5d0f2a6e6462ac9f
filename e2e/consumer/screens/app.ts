import { Component } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: `
    <nav><a routerLink="/books">Books</a> <a routerLink="/members/nobody">My profile</a></nav>
    <router-outlet />
    <footer>A library</footer>
  `,
})
export class App {}
