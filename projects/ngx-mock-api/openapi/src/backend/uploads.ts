import { type MockRequest, ɵcontextOf as contextOf } from 'ngx-mock-api';
import { isBlob, isJsonType, isMultipart, isObject } from 'ngx-mock-api/internal';
import type { Operation } from '../document/operation';
import { segmentsOfPath } from '../document/paths';
import { FILES_PATH } from '../files/file-answer';
import type { UploadedFiles } from '../files/uploaded-files';
import type { Resource } from '../infer/types';
import { type Download, uploadSlotsOf } from '../infer/uploads';
import type { Records } from './records';
import { Refusal } from './refusal';
import { isSameKey, type Row } from './rows';

/** The property of a row that has the id of its file. One with a role has that after it, as in `_file:avatar`. */
const FILE_ID = '_file';

/** A file that came with a request. */
export class Upload {
  readonly id: string;
  /** Whether a record has been given it. */
  isTaken = false;

  constructor(
    readonly file: File,
    readonly field: string,
    readonly files: UploadedFiles,
  ) {
    this.id = files.newId();
  }

  /** What a record learns of it. What the request says itself goes before that, but for the file's own field. */
  propertiesFor(resource: Resource, operation: Operation, request: MockRequest): Row {
    const { file } = this;
    const reason = this.files.whyTooLarge(file);
    if (reason) throw new Refusal(413, reason, { hint: 'That is a limit of the mocks.', isByRule: true });
    this.isTaken = true;
    const { facts, role } = uploadSlotsOf(operation, resource, this.field, file.type);
    const known = { name: [file.name], size: [file.size], type: [file.type], url: this.#urlsFor(operation, request) };
    const values = [...facts].map(([name, fact]) => {
      const candidates: readonly unknown[] = known[fact];
      return [name, candidates.find((each) => resource.record.property(name).accepts(each))];
    });
    return { ...Object.fromEntries(values.filter(([, value]) => value !== undefined)), [idPropertyFor(role)]: this.id };
  }

  /** In the page, the bare path comes first, since it still holds when the app is served on another port. */
  #urlsFor({ path }: Operation, request: MockRequest): string[] {
    const { origin, pathname } = request.url;
    const base = pathname.split('/').filter(Boolean).slice(0, -segmentsOfPath(path).length);
    const own = `${base.map((segment) => `/${segment}`).join('')}${FILES_PATH}/${this.id}/${encodeURIComponent(this.file.name)}`;
    const { site } = contextOf(request);
    return site.url.origin === origin && !site.isOnServer ? [own, origin + own] : [origin + own];
  }
}

/** The first file of a form, or a body that is a file itself. */
export function uploadIn(request: MockRequest, files: () => UploadedFiles): Upload | undefined {
  const { body } = request;
  if (isBlob(body) && !isJsonType(request.headers.get('Content-Type') ?? body.type))
    return new Upload(asFile(body), '', files());
  // A file input that was left empty sends a file without a name, and Spring's clients send their JSON as a Blob.
  const isAFile = (value: unknown): value is File =>
    isBlob(value) && !!(value as File).name && !((value as File).name === 'blob' && isJsonType(value.type));
  const [first, ...others] = isMultipart(body) ? [...body].filter(([, value]) => isAFile(value)) : [];
  if (others.length) contextOf(request).call.note('A record keeps one file of a request, and this has more.');
  return first && new Upload(first[1] as File, first[0], files());
}

function asFile(blob: Blob): File {
  return 'name' in blob ? (blob as File) : new File([blob], 'file', { type: blob.type });
}

/** The id of the upload that a download asks for. `undefined` for a made-up record, which has none. */
export function fileIdFor(download: Download, keys: readonly string[], records: Records): string | undefined {
  const { collection, keyAt, list, role } = download;
  const owner = records.tableOf(collection).find(keys[keyAt]);
  if (!owner) return undefined;
  if (!records.ruled.isVisible(collection, owner)) throw records.hidden(collection, keys[keyAt]);
  const items = list === undefined ? [] : [owner[list]].flat().filter(isObject);
  const row = list === undefined ? owner : items.find((item) => isSameKey(item['id'], keys[keyAt + 1]));
  return (row?.[idPropertyFor(role)] ?? row?.[FILE_ID]) as string | undefined;
}

export function isFileId(name: string): boolean {
  return name.startsWith(FILE_ID);
}

function idPropertyFor(role: string): string {
  return role ? `${FILE_ID}:${role}` : FILE_ID;
}
