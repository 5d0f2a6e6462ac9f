export type { ContractViolation } from './check/violation';
export { refuse } from './backend/refusal';
export { checkContract } from './check-contract';
export { openApiMocks } from './open-api-mocks';
export { type OpenApiBackend, openApiBackend } from './open-api-backend';
