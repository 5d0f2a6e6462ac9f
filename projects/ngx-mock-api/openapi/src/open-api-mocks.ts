import { type Mocks } from 'ngx-mock-api';
import { checkKeys } from 'ngx-mock-api/internal';
import { fromDocument } from './document/load';
import { routesFor } from './document/routes';
import { generatedAnswers } from './generated-answers';

/**
 * Answers every operation of an OpenAPI 2.0, 3.0 or 3.1 document, given as JSON or YAML text, or parsed.
 *
 * ```ts
 * provideMockApi({ mocks: [handWritten, openApiMocks(document, { base: '/api' })] });
 * ```
 */
export function openApiMocks(
  document: string | object,
  options: {
    /** Replaces the document's servers. */
    readonly base?: string;
    /** Another number gives other samples. */
    readonly seed?: number;
  } = {},
): Mocks {
  checkKeys(options, ['base', 'seed'], 'option');
  const { base, seed = 1 } = options;
  return fromDocument(document, (contract) =>
    routesFor(contract, base, (operation) => generatedAnswers(operation, seed)),
  );
}
