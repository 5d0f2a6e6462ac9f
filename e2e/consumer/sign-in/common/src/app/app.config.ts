import { ApplicationConfig } from '@angular/core';
import { provideRouter } from '@angular/router';
import { routes } from './app.routes';
import { signInProviders } from './sign-in';

export const appConfig: ApplicationConfig = { providers: [provideRouter(routes), signInProviders] };
