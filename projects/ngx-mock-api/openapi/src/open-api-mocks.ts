import { type Mocks } from 'ngx-mock-api';
import { checkKeys } from 'ngx-mock-api/internal';
import { generatedAnswers } from './answers/generated-answers';
import { watchApp } from './diagnosis/watch-app';
import { mocksFrom } from './document/mocks-from';
import { DOCUMENT_OPTIONS, type DocumentOptions, readContract } from './document/read-contract';
import { operationsOf } from './document/operation';
import { routesFor } from './document/routes';

/**
 * Answers every operation of an OpenAPI 2.0 or 3.x document, given as JSON or YAML text, or parsed.
 *
 * ```ts
 * provideMockApi({ mocks: [handWritten, openApiMocks(document, { base: '/api' })] });
 * ```
 */
export function openApiMocks(
  document: string | object,
  options: DocumentOptions & {
    /** Another number gives other samples. */
    readonly seed?: number;
  } = {},
): Mocks {
  checkKeys(options, [...DOCUMENT_OPTIONS, 'seed'], 'option');
  const { base, ignoreCase, seed = 1 } = options;
  return mocksFrom(readContract(document, options), (contract) =>
    routesFor(contract, operationsOf(contract), {
      base,
      ignoreCase,
      handlerFor: (operation) => generatedAnswers(operation, seed),
      setUp: watchApp,
    }),
  ).mocks;
}
