import type { Input, SampleName } from '../messages.js';
import { byId, say } from './dom.js';

const samples = [...document.querySelectorAll<HTMLButtonElement>('#samples button')];

/** Every file under an entry that was dropped, with its path. */
async function filesUnder(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile)
    return [[entry.fullPath, await new Promise((done, fail) => (entry as FileSystemFileEntry).file(done, fail))]];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = () => new Promise<FileSystemEntry[]>((done, fail) => reader.readEntries(done, fail));
  const found: [string, File][][] = [];
  // A folder is listed a hundred entries at a time.
  for (let some = await next(); some.length > 0; some = await next())
    found.push(...(await Promise.all(some.map(filesUnder))));
  return found.flat();
}

/** @param files - By paths that start with a slash and the folder's name. */
function folderOf(folder: string, files: [string, File][]): Input {
  return { folder, entries: new Map(files.map(([path, file]) => [path.slice(1 + folder.length), file])) };
}

/** Reports each sample that is picked, and files or a folder that are chosen or dropped anywhere on the page. */
export function watchInputs(open: (input: Input) => void): void {
  const openFiles = (files: FileList | null | undefined) => {
    if (files?.length) open({ files: [...files] });
  };
  for (const button of samples) button.addEventListener('click', () => open({ sample: button.value as SampleName }));

  const chooser = byId('file', HTMLInputElement);
  chooser.addEventListener('change', () => {
    openFiles(chooser.files);
    // Otherwise choosing the same file again is no change.
    chooser.value = '';
  });

  const folderChooser = byId('folder', HTMLInputElement);
  folderChooser.addEventListener('change', () => {
    const files = [...(folderChooser.files ?? [])].map((file): [string, File] => [`/${file.webkitRelativePath}`, file]);
    if (files.length > 0) open(folderOf(files[0][0].split('/')[1], files));
    folderChooser.value = '';
  });

  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dragging');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove('dragging');
    scrollTo(0, 0);
    const entry = event.dataTransfer?.items[0]?.webkitGetAsEntry();
    if (!entry?.isDirectory) return openFiles(event.dataTransfer?.files);
    filesUnder(entry).then(
      (files) => open(folderOf(entry.name, files)),
      // Chromium does not let a page that was opened from disk list a dropped folder.
      () => say('error', `The browser would not list ${entry.name}. Open it with "Choose a Zarr folder".`),
    );
  });
}

export function markOpen(input: Input): void {
  for (const button of samples)
    button.setAttribute('aria-pressed', String('sample' in input && input.sample === button.value));
}
