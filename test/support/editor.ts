import { Clipboard, Point } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { configureAccessibility } from 'multiplane/ui';
import { expect, onTestFinished, vi } from 'vitest';
import { Editor } from '../../demos/editor/editor';

/** Drafts that outlast an editor, as a browser's outlast a page. */
export function memoryDrafts() {
  const drafts = new Map();
  let count = 0;
  return {
    isFull: false,
    ownKey: null,
    list: async () => [...drafts.values()].map(({ entry }) => entry).reverse(),
    read: async (key) => structuredClone(drafts.get(key).data),
    async write(entry, data, replaces) {
      if (this.isFull) throw new Error('The quota is used up.');
      const key = (this.ownKey = String(++count));
      drafts.delete(replaces);
      drafts.set(key, { entry: { ...entry, key }, data });
      return key;
    },
    remove: async (keys) => keys.forEach((key) => drafts.delete(key)),
    watch() {},
  };
}

export const documentText = (objects, more = {}) =>
  JSON.stringify({ format: 'multiplane-document', version: 1, width: 400, height: 300, objects, ...more });

export const pictureAsset = (name, bytes) => ({
  name,
  type: 'picture',
  files: { [name]: Buffer.from(bytes).toString('base64') },
});

/** The whole editor in Node, on a document of 400 × 300 that shows at 100%. */
export async function openEditor(text = documentText([]), drafts = memoryDrafts()) {
  const app = await TestApplication.create({ width: 1040, height: 700, paint: 'onCapture' });
  onTestFinished(() => app.dispose());
  configureAccessibility(app.scene, { reducedMotion: true });
  const downloads = [];
  const editor = new Editor(app, {
    commandKey: 'Ctrl',
    drafts,
    chooseFiles: async () => [],
    download: (name, contents) => downloads.push(new File([contents], name)),
    copyText() {},
    loadSample: async () => new Blob([text]),
    createApplication: (options) => TestApplication.create(options),
  });
  await editor.start();
  app.step();
  const { model, view, session } = editor.workspace;
  const idOf = (name) => [...model.content.items].find(([id, { data }]) => id !== 0 && data.name === name)[0];
  /** From the document's space to the canvas's. */
  const at = (x, y): [number, number] => {
    const point = editor.viewport.localToGlobal(view.matrix.transformVector(new Point(x, y)));
    return [point.x, point.y];
  };
  const act = (work) => {
    work();
    app.step();
  };
  return {
    app,
    editor,
    model,
    view,
    session,
    downloads,
    at,
    object: (name) => model.content.pack(idOf(name)),
    selected: () => model.selection.map((id) => model.content.data(id).name),
    select: (...names) => act(() => model.select(names.map(idOf))),
    /** As `a b(c d)`, from the back to the front. */
    outline: () => outlineOf(model.content.toData().objects),
    click: (x, y, keys = {}) => act(() => app.input.click(...at(x, y), keys)),
    drag: (x0, y0, x1, y1, keys = {}) => act(() => app.input.drag(...at(x0, y0), ...at(x1, y1), keys)),
    press: (key, keys = {}) => act(() => app.input.press(key, keys)),
    choose(...path) {
      for (const name of path) act(() => app.input.click(app.getByRole('menuitem', { name })));
    },
    enter(name, typed) {
      act(() => app.input.click(app.getByRole('textbox', { name })));
      app.input.press('a', { ctrl: true });
      app.input.type(typed);
      act(() => app.input.press('Enter'));
    },
    drop: (files, x = 200, y = 150) =>
      app.input.drop(
        ...at(x, y),
        new Clipboard(
          {},
          Object.entries(files).map(([name, contents]) => new File([contents], name)),
        ),
      ),
    async until(test) {
      const check = () => {
        app.step();
        expect(test(), String(test)).toBeTruthy();
      };
      await vi.waitFor(check, { timeout: 60_000, interval: 5 });
    },
  };
}

const outlineOf = (objects) =>
  objects.map(({ name, children }) => (children ? `${name}(${outlineOf(children)})` : name)).join(' ');
