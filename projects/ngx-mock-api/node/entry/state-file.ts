import { ɵcheckSnapshotSize as checkSnapshotSize, type ɵCommands as Commands } from 'ngx-mock-api';
import { decodeFile, mockError, reasonOf } from 'ngx-mock-api/internal';
import { readFileSync, statSync } from 'node:fs';

/** Reads the file of a snapshot now, and gives a function that restores it. */
export function readStateFile(path: string): (commands: Commands) => void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw mockError(`${path} is no file. Name one that Export in the panel has saved.`);
  const naming = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw mockError(`${path}: ${reasonOf(error)}`);
    }
  };
  naming(() => checkSnapshotSize(stats.size));
  const text = naming(() => decodeFile(readFileSync(path)));
  return (commands) => naming(() => commands.restore(text));
}
