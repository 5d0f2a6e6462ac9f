import type { ɵCall as Call } from 'ngx-mock-api';

/** Most documents list no 404, though their servers send one. The guard lets a backend's own refusal pass, by its status. */
export const undocumentedRefusals = /* @__PURE__ */ new WeakMap<Call, number>();
