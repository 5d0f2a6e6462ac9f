import { respond } from 'ngx-mock-api';
import { from, mergeMap, of } from 'rxjs';
import type { Answer } from '../answers/generated-answers';
import type { UploadedFiles } from './uploaded-files';

/** Below each server of a backend. */
export const FILES_PATH = '/__files';

export function answerWithFile(id: string, files: UploadedFiles, otherwise: () => Answer): Answer {
  const file = files.read(id);
  return (file && 'then' in file ? from(file) : of(file)).pipe(
    mergeMap((found) => (found ? respond(found, { headers: headersOf(found) }) : otherwise())),
  );
}

function headersOf({ name, type }: File): Record<string, string> {
  const plain = name.replace(/[^\w .()-]/g, '_');
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  return {
    'Content-Type': type || 'application/octet-stream',
    'Content-Disposition': `inline; filename="${plain}"; filename*=UTF-8''${encoded}`,
    // A page that someone has uploaded must not run as the server's own.
    'Content-Security-Policy': 'sandbox',
    'X-Content-Type-Options': 'nosniff',
  };
}
