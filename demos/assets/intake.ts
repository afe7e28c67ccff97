import { byId } from '../common/page';

/** Files by their paths, which start with the folder that was dropped, if one was. */
export type Delivery = Map<string, File>;

/** So that a home folder, dropped by mistake, does not hold the page for minutes. */
const MAX_FILES = 20_000;

const isClutter = (name: string): boolean =>
  name.startsWith('.') || name === 'node_modules' || name === '__MACOSX';

function add(files: Delivery, path: string, file: File): void {
  if (files.size === MAX_FILES)
    throw new RangeError(
      `That is more than ${MAX_FILES.toLocaleString('en')} files. Choose a smaller folder.`,
    );
  files.set(path.normalize(), file);
}

async function walk(entry: FileSystemEntry, files: Delivery): Promise<void> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return add(files, entry.fullPath.slice(1), file);
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder comes in batches, and an empty one is the last.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    await Promise.all(batch.filter(({ name }) => !isClutter(name)).map((child) => walk(child, files)));
  }
}

async function readDrop({ items }: DataTransfer): Promise<Delivery> {
  const files: Delivery = new Map();
  // The items are gone once the event is over, so all are taken before anything is awaited.
  const walks = Array.from(items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) await walk(entry, files);
    else if (file !== null) add(files, file.name, file);
  });
  await Promise.all(walks);
  return files;
}

function readChoice(chosen: readonly File[]): Delivery {
  const files: Delivery = new Map();
  for (const file of chosen) {
    const path = file.webkitRelativePath || file.name;
    if (!path.split('/').slice(1).some(isClutter)) add(files, path, file);
  }
  return files;
}

/** Takes files that are dropped anywhere on the page, or chosen with its buttons. */
export function acceptFiles(take: (files: Promise<Delivery>) => void): void {
  const invite = (on: boolean): boolean => document.body.classList.toggle('dragging', on);
  addEventListener('dragover', (event) => {
    if (invite(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget === null && invite(false));
  addEventListener('drop', (event) => {
    event.preventDefault();
    invite(false);
    if (event.dataTransfer !== null) take(readDrop(event.dataTransfer));
  });
  for (const chooser of [byId<HTMLInputElement>('files'), byId<HTMLInputElement>('folder')]) {
    chooser.addEventListener('change', () => {
      take(Promise.resolve(Array.from(chooser.files ?? [])).then(readChoice));
      // So that choosing the same file again is a change.
      chooser.value = '';
    });
  }
}
