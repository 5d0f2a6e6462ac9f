import { ɵcheckSnapshotSize as checkSnapshotSize } from 'ngx-mock-api';
import { decodeFile, readBlob, reasonOf } from 'ngx-mock-api/internal';
import type { Context } from '../page/context';
import { button, element } from '../ui/dom';
import { downloadJson } from '../ui/hand-out';
import type { Notices } from './notices';

/** The buttons that save the state of the mocks as a file, and that take it from one. */
export function snapshotControls({ server, commands, kept, document }: Context, notices: Notices): Node[] {
  const exportState = (): void => {
    try {
      const snapshot = commands.snapshot();
      const text = JSON.stringify(snapshot, null, 2);
      checkSnapshotSize(new Blob([text]).size);
      downloadJson('mock-state.json', `${text}\n`);
    } catch (error) {
      notices.showProblem(`Nothing was exported. ${reasonOf(error)}`);
    }
  };
  const importState = async (file: File): Promise<void> => {
    try {
      checkSnapshotSize(file.size);
      commands.restore(decodeFile(new Uint8Array(await readBlob(file))));
    } catch (error) {
      return notices.showProblem(`${file.name} was not imported: ${reasonOf(error)}`);
    }
    const outlastsReload = kept.overrides.isStored && kept.data.isStored && !server.databases.unsaved.length;
    // The app has the old data and the old user in its memory.
    if (outlastsReload) document.location.reload();
    else notices.offerReload(`${file.name} was imported.`, false);
  };
  const onchange = (): void => {
    const [file] = Array.from(picker.files ?? []);
    // Or the same file could not be chosen again once it is mended.
    picker.value = '';
    if (file) void importState(file);
  };
  const picker = element('input', { type: 'file', accept: '.json,application/json', hidden: '', onchange });
  return [
    button('Export', exportState, { title: 'Saves the data, scenario, overrides, latency and user as one file' }),
    button('Import…', () => picker.click(), {
      title: "Takes an exported file in place of this tab's state, and reloads",
    }),
    picker,
  ];
}
