import { HttpStatusCode } from '@angular/common/http';
import { badValue } from 'ngx-mock-api/internal';

/** The phrases that cannot be read off Angular's names for the codes. */
const IRREGULAR_PHRASES: Record<number, string> = {
  200: 'OK',
  203: 'Non-Authoritative Information',
  207: 'Multi-Status',
  226: 'IM Used',
  414: 'URI Too Long',
  418: "I'm a Teapot",
  505: 'HTTP Version Not Supported',
};

export function standardPhrase(status: number): string {
  return IRREGULAR_PHRASES[status] ?? HttpStatusCode[status]?.replace(/\B[A-Z]/g, ' $&') ?? '';
}

export function checkStatus(status: number, lowest: number): void {
  if (!(Number.isInteger(status) && status >= lowest && status <= 599)) {
    throw badValue('The status', status, `${lowest} to 599, or use disconnect() for a network failure`);
  }
}

export function isSuccess(status: number): boolean {
  return status >= 200 && status < 300;
}
