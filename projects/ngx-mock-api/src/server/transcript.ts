import type { MockMessage } from './mock-connection';

const MOST_MESSAGES = 1000;
const MOST_BYTES = 2 ** 20;

/** The latest messages of one connection. */
export class Transcript {
  readonly messages: MockMessage[] = [];
  /** All that there have been, kept or not. */
  count = 0;
  /** Of those that are kept. A character counts as a byte. */
  bytes = 0;

  get isWhole(): boolean {
    return this.count === this.messages.length;
  }

  add(message: MockMessage): void {
    this.messages.push(message);
    this.count++;
    this.bytes += message.data.length;
    while (this.messages.length > MOST_MESSAGES || (this.bytes > MOST_BYTES && this.messages.length > 1)) {
      this.bytes -= this.messages.shift()?.data.length ?? 0;
    }
  }

  forget(): void {
    this.messages.length = 0;
    this.bytes = 0;
  }
}
