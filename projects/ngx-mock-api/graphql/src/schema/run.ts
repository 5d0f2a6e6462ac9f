import type { Injector } from '@angular/core';
import type { OperationContext } from '../operations/handler';
import type { SentOperation } from '../operations/sent-operation';

/** An operation that is being answered. */
export interface Run {
  readonly sent: SentOperation;
  readonly context: OperationContext;
  /** Where its handler and its resolvers run. */
  readonly injector: Injector;
}
