/** Not counted up, so that a client from before a restart does not take over the session of another. */
export function newConnectionId(): string {
  return Math.random().toString(36).slice(2);
}
