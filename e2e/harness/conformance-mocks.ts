export { plannedMocks as mocks } from '../../projects/ngx-mock-api/conformance/answer-plan';
