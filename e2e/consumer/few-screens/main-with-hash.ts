import { provideHttpClient } from '@angular/common/http';
import { importProvidersFrom } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { RouterModule } from '@angular/router';
import { App } from './app';
import { routes } from './app.routes';
import { mockProviders } from './mock-providers.mock';

void bootstrapApplication(App, {
  providers: [provideHttpClient(), importProvidersFrom(RouterModule.forRoot(routes, { useHash: true })), mockProviders],
});
