import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationConfig } from '@angular/core';
import { API, toBackend } from './api';

export const appConfig: ApplicationConfig = {
  providers: [provideHttpClient(withInterceptors([toBackend])), { provide: API, useValue: '/api' }],
};
