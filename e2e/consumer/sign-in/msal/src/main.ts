import { bootstrapApplication } from '@angular/platform-browser';
import { App } from './app/app';
import { appConfig } from './app/app.config';
import { startClient } from './app/sign-in';

void startClient().then(() => bootstrapApplication(App, appConfig));
