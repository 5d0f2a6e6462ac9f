// A page without an app of its own, on which a test starts whichever mocks it needs.
import { HttpClient, provideHttpClient } from '@angular/common/http';
import { importProvidersFrom, InjectionToken } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import * as core from 'ngx-mock-api';
import * as auth from 'ngx-mock-api/auth';
import * as devtools from 'ngx-mock-api/devtools';
import * as fixtures from 'ngx-mock-api/fixtures';
import * as graphql from 'ngx-mock-api/graphql';
import * as network from 'ngx-mock-api/network';
import * as openapi from 'ngx-mock-api/openapi';
import * as rest from 'ngx-mock-api/rest';
import * as sockets from 'ngx-mock-api/sockets';
import * as rxjs from 'rxjs';

async function start(...providers: any[]) {
  const app = await createApplication({ providers: [provideHttpClient(), ...providers] });
  const http = app.injector.get(HttpClient);
  const send = async (method: string, url: string, options: object = {}) => {
    const answer = await rxjs
      .firstValueFrom(http.request(method, url, { ...options, observe: 'response' }))
      .catch((error) => error);
    const body = answer.ok ? answer.body : answer.error;
    const total = answer.headers.get('X-Total-Count');
    return { status: answer.status, total, body: body instanceof ArrayBuffer ? [...new Uint8Array(body)] : body };
  };
  return Object.assign(window, { app, send }).app;
}

const entryPoints = [rxjs, core, auth, devtools, fixtures, graphql, network, openapi, rest, sockets];
const others = { importProvidersFrom, InjectionToken, loadMaterial: () => import('./material') };
Object.assign(window, { start, lib: Object.assign(others, ...entryPoints) });
