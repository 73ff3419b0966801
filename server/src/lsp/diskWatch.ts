import type { Session } from './session';

/** Milliseconds between looks at the disk. */
const INTERVAL = 250;

/**
 * Tells the session of each spec in use, import or data file that has new contents on the disk. It polls, which needs
 * nothing of the client, and holds for a file that is missing, replaced by a rename, behind a link or on a network drive.
 */
export function watchDisk(session: Session): void {
  const { workspace } = session;
  const look = (): void => {
    const specs = workspace.inUse();
    const wanted = new Set(specs.flatMap((file) => [file, ...(workspace.analysis(file)?.dependencies ?? [])]));
    for (const file of workspace.files.takeChanges(wanted))
      if (!workspace.documents.has(file)) session.changedOnDisk(file);
    // An editor sends no save when it reloads a file that git or another program changed.
    for (const [file, document] of workspace.documents) {
      const [disk, text] = [workspace.files.readDisk(file, 'spec'), document.getText()];
      if ('text' in disk && disk.text === text && workspace.settle(file)) session.changedOnDisk(file);
    }
  };
  setInterval(() => session.guard(look), INTERVAL).unref();
}
