import { badValue, httpUrl, isLoopback } from 'ngx-mock-api/internal';
import type { IncomingHttpHeaders } from 'node:http';

export interface Allowed {
  readonly allowOrigins?: readonly string[];
  readonly allowHosts?: readonly string[];
}

/**
 * Any site that the developer has open can send requests to this machine, and by a name of its own can even read the
 * answers. So both the name by which the server was called and the calling page have to be of this machine.
 */
export class Access {
  readonly origins: ReadonlySet<string>;
  readonly #hosts: ReadonlySet<string>;
  /** Nearly every request has the same, and parsing it is a twentieth of the work on one. */
  #lastAllowedHost?: string;

  constructor({ allowOrigins = [], allowHosts = [] }: Allowed) {
    const originOf = (given: string): string => {
      // An app in a web view has a scheme of its own.
      const origin = httpUrl(given)?.origin ?? /^[a-z][\w+.-]*:\/\/[\w.:-]+(?=\/?$)/i.exec(given)?.[0];
      if (!origin || origin.includes('*'))
        throw badValue('An origin to allow', given, 'one such as https://app.example.com');
      return origin;
    };
    const nameOf = (given: string): string => {
      const name = hostnameOf(given);
      if (!name) throw badValue('A host to allow', given, 'a name or an address, such as 192.168.1.20');
      return name;
    };
    this.origins = new Set(allowOrigins.map(originOf));
    this.#hosts = new Set(allowHosts.map(nameOf));
  }

  /** Why a request may not be answered, if so. */
  objectionTo({ host = '', origin }: IncomingHttpHeaders): string | undefined {
    if (!this.#allowsHost(host))
      return `The host ${JSON.stringify(host)} is not this machine. To allow it, pass --allow-host.`;
    if (origin === undefined || this.origins.has(origin)) return undefined;
    const page = httpUrl(origin);
    if (page && (isLoopback(page.hostname) || page.host === host.toLowerCase())) return undefined;
    return `The origin ${JSON.stringify(origin)} is not this machine. To allow it, pass --allow-origin.`;
  }

  #allowsHost(host: string): boolean {
    if (host === this.#lastAllowedHost) return true;
    const name = hostnameOf(host);
    if (!name || !(isLoopback(name) || this.#hosts.has(name))) return false;
    this.#lastAllowedHost = host;
    return true;
  }
}

function hostnameOf(host: string): string | undefined {
  return /^(\[[\da-f:.]+\]|[\w.-]+)(:\d{1,5})?$/i.test(host) ? httpUrl(`http://${host}`)?.hostname : undefined;
}
