import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { RouterLink, RouterOutlet } from '@angular/router';
import { injectSignOut } from './sign-in';

@Component({
  selector: 'app-root',
  imports: [RouterLink, RouterOutlet],
  template: '<a routerLink="/profile">Profile</a> <button (click)="signOut()">Sign out</button> <router-outlet />',
})
export class App {
  readonly signOut = injectSignOut();
}

@Component({ template: '<h1>Welcome</h1>' })
export class Welcome {}

/** The backend answers only if the library's interceptor has added the token. */
@Component({ template: '<h1>{{ me()?.name }}</h1>' })
export class Profile {
  readonly me = toSignal(inject(HttpClient).get<{ name: string; email: string }>('/api/me'));
}

@Component({ template: '<h1>Settings</h1><p>For those who manage the shop</p>' })
export class Admin {}
