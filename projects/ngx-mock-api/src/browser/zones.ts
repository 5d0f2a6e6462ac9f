export interface ZoneLike {
  run<T>(task: () => T): T;
}

/** zone.js's `Zone`, where the app has it. */
export function zones(): { current: ZoneLike; root: ZoneLike } | undefined {
  return (globalThis as { Zone?: ReturnType<typeof zones> }).Zone;
}

export function runInZone(zone: ZoneLike | undefined, task: () => void): void {
  if (zone && zone !== zones()?.current) zone.run(task);
  else task();
}
