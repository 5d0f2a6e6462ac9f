// For `ngx-mock-api/openapi`, whose backend keeps its data here. Nothing in this file carries a promise.
export {
  defineStore as ɵdefineStore,
  memberIn as ɵmemberIn,
  type Members as ɵMembers,
  type Singular as ɵSingular,
} from './define-db';
export { type Editor as ɵEditor, type Edits as ɵEdits, plainEdits as ɵplainEdits } from './storage/edits';
export { checkReplacements as ɵcheckReplacements, readSeed as ɵreadSeed, type Seed as ɵSeed } from './storage/seed';
export type { Store as ɵStore } from './storage/store';
export type { Table as ɵTable } from './storage/table';
