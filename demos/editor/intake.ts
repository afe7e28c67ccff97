import type { Clipboard, DocumentData, DocumentObject, Point } from 'multiplane';
import { addAssets, readAssets } from './model/assets';
import { clip, looksLikeDocument, paste } from './model/clipping';
import { objectFor, readDocument, type Picture } from './model/library';
import { newText, withChanges } from './model/objects';
import { add } from './model/operations';
import type { Workspace } from './workspace';

function centred(object: DocumentObject, { tile }: Picture, { x, y }: Point): DocumentObject {
  const [dx, dy] =
    'width' in object
      ? [object.width / 2, object.height / 2]
      : [tile.dx + tile.width / 2, tile.dy + tile.height / 2];
  return withChanges(object, { x: Math.round(x - dx), y: Math.round(y - dy) });
}

/** Brings things into the open document: files, the clipboard, and its own assets. */
export class Intake {
  readonly #workspace: Workspace;
  /** What was last copied here. Menus paste it, since only a key may read the system's clipboard. */
  #copied: { readonly text: string; readonly data: DocumentData } | null = null;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  get hasCopy(): boolean {
    return this.#copied !== null;
  }

  place(object: DocumentObject, picture: Picture, at: Point = this.#workspace.view.middle): void {
    this.#workspace.model.edit(`Add ${object.type}`, (edit) => {
      edit.selection = [];
      add(edit, [centred(object, picture, at)]);
    });
  }

  /** @param at - Where to place the single pictures among them, if anywhere. */
  async importFiles(files: readonly File[], at: Point | null): Promise<void> {
    const { model, library } = this.#workspace;
    const { assets, faults } = await readAssets(files);
    await library.load(assets);
    model.edit('Import', (edit) => {
      const pictures = addAssets(edit, assets, library)
        .filter(({ type }) => type === 'picture')
        .flatMap((asset) => library.picturesOf(asset));
      if (at === null || pictures.length === 0) return;
      edit.selection = [];
      add(
        edit,
        pictures.map((picture, i) => centred(objectFor(picture), picture, at.clone().offset(i * 24, i * 24))),
      );
    });
    const atlases = assets.filter(({ type }) => type === 'atlas').map(({ name }) => `"${name}"`);
    if (faults.length > 0) throw new Error(faults.slice(0, 5).join('\n\n'));
    if (atlases.length > 0) model.notify(`The frames of ${atlases.join(' and ')} are in the asset list.`);
  }

  /** Returns the text for the system's clipboard, or null if nothing is selected. */
  copy(): string | null {
    const { content, selection } = this.#workspace.model;
    if (selection.length === 0) return null;
    const data = clip(content, selection);
    this.#copied = { text: JSON.stringify(data), data };
    return this.#copied.text;
  }

  /** Objects go where they were copied from. Pictures and plain text go in the middle of the view. */
  async paste(clipboard?: Clipboard): Promise<void> {
    const { model, library, view } = this.#workspace;
    const text = clipboard?.text ?? this.#copied?.text ?? '';
    if (clipboard?.files.length) return this.importFiles(clipboard.files, view.middle);
    if (!looksLikeDocument(text)) {
      const { x, y } = view.middle;
      const object = withChanges(newText(text), { x: Math.round(x), y: Math.round(y) });
      if (text.trim() !== '') model.edit('Paste', (edit) => add(edit, [object]));
      return;
    }
    let data = text === this.#copied?.text ? this.#copied.data : null;
    if (data === null) await library.load((data = await readDocument('the clipboard', text)).assets);
    const pasted = data;
    model.edit('Paste', (edit) => paste(edit, pasted, library));
  }
}
