// Bundled by itself, and put into each page and frame before the app's own scripts.
import type { ɵProbe as Probe } from 'ngx-mock-api';
import { PAGE_PROBE } from 'ngx-mock-api/internal';
import { Agent } from './agent';
import { AGENT } from './globals';
import { sealPage } from './seal-page';

// A frame for a silent sign-in boots the app again, and nothing of that belongs to a screen.
const agent = window === top ? new Agent() : undefined;
sealPage((url) => agent?.noteSocket(url));
if (agent) Object.assign(window, { [AGENT]: agent, [PAGE_PROBE]: (probe: Probe) => agent.meet(probe) });
