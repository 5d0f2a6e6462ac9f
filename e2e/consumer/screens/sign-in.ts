import { HttpClient } from '@angular/common/http';
import { Component, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import { CanActivateFn, Router } from '@angular/router';

// Only in memory, so that each reload signs out.
let isSignedIn = false;

export const signedIn: CanActivateFn = () => isSignedIn || inject(Router).parseUrl('/login');

@Component({
  imports: [FormsModule],
  template: `
    <form #form="ngForm" (ngSubmit)="signIn(form.value)">
      <label>Email <input name="email" type="email" ngModel required email /></label>
      <label>Password <input name="password" type="password" ngModel required /></label>
      <button type="button" onclick="fetch('/api/clicked', { method: 'POST' })">Show</button>
      <button type="submit" [disabled]="form.invalid">Sign in</button>
    </form>
  `,
})
export class SignIn {
  readonly #http = inject(HttpClient);
  readonly #router = inject(Router);

  signIn(credentials: object) {
    this.#http.post('/api/session', credentials).subscribe(() => {
      isSignedIn = true;
      void this.#router.navigateByUrl('/books');
    });
  }
}
