import { Color, createDocumentObject, encodePng, type DisplayObject, type Point } from 'multiplane';
import { Alert, setSemantics, TextInput } from 'multiplane/ui';
import { parseColor } from './controls/colors';
import { CommitInput } from './controls/commit-input';
import type { Intake } from './intake';
import { messageOf } from './model/assets';
import type { DraftEntry } from './model/drafts';
import { readDocument } from './model/library';
import { EMPTY_DOCUMENT } from './model/objects';
import type { Workspace } from './workspace';

/** The longest side that every GPU draws. */
const MAX_EXPORT = 8192;

async function isDocument(file: File): Promise<boolean> {
  if (!/\.json$/i.test(file.name)) return false;
  // A document names its format among its first keys or its last. Without its zeros, UTF-16 reads too.
  const ends = await new Blob([file.slice(0, 4096), file.slice(-4096)]).text();
  return ends.replaceAll('\0', '').includes('"multiplane-document"');
}

/** The File menu's work, and the dialogs that go with it. A failure is shown, and leaves the open document as it was. */
export class Filing {
  readonly #workspace: Workspace;
  readonly #intake: Intake;
  readonly #opener: DisplayObject;

  constructor(workspace: Workspace, intake: Intake, opener: DisplayObject) {
    this.#workspace = workspace;
    this.#intake = intake;
    this.#opener = opener;
  }

  /** Shows what some work rejects with, under a title. */
  async attempt(titleText: string, work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      void this.#ask(new Alert(messageOf(error), { titleText }));
    }
  }

  newDocument(): Promise<void> {
    return this.#replace((mayLose) => this.#workspace.session.open('Untitled', EMPTY_DOCUMENT, mayLose));
  }

  openSample(): Promise<void> {
    return this.#open('Title screen.json', () => this.#workspace.host.loadSample());
  }

  async chooseAndOpen(): Promise<void> {
    const file = (await this.#workspace.host.chooseFiles('.json,application/json', false)).at(0);
    if (file) await this.#open(file.name, () => Promise.resolve(file));
  }

  reopen(entry: DraftEntry): Promise<void> {
    return this.#replace((mayLose) => this.#workspace.session.reopen(entry, mayLose));
  }

  async chooseAndImport(): Promise<void> {
    await this.take(await this.#workspace.host.chooseFiles('image/*,.json,.xml,.atlas,.txt', true), null);
  }

  /** Opens a document, and imports anything else. */
  take(files: readonly File[], at: Point | null): Promise<void> {
    return this.attempt('Not everything could be added', async () => {
      if (files.length === 1 && (await isDocument(files[0])))
        await this.#open(files[0].name, () => Promise.resolve(files[0]));
      else await this.#intake.importFiles(files, at);
    });
  }

  save(name = this.#workspace.session.name): void {
    const { model, session, host } = this.#workspace;
    this.#commitTyping();
    const text = `${JSON.stringify(model.content.toData(), null, 2)}\n`;
    host.download(`${name}.json`, new Blob([text], { type: 'application/json' }));
    session.markSaved(name);
  }

  async saveAs(): Promise<void> {
    const content = Object.assign(new TextInput(this.#workspace.session.name), {
      maxChars: 120,
      restrict: '^/\\\\:*?"<>|',
    });
    setSemantics(content, { name: 'File name' });
    content.selectAll();
    const alert = new Alert('It is downloaded as one JSON file, with its pictures inside.', {
      titleText: 'Save as',
      content,
      buttons: ['Cancel', { text: 'Save', variant: 'primary' }],
    });
    let [name, isEntered] = [content.text, false];
    content.on('change', () => (name = content.text));
    content.on('trigger', () => {
      isEntered = true;
      alert.close();
    });
    if ((await this.#ask(alert)) === 'Save' || isEntered)
      this.save(name.trim().replace(/\.json$/i, '') || 'Untitled');
  }

  exportPng(resolution: number): Promise<void> {
    const { model, library, session, host } = this.#workspace;
    this.#commitTyping();
    return this.attempt('It could not be exported', async () => {
      const data = model.content.toData();
      const { width, height } = data;
      if (Math.max(width, height) * resolution > MAX_EXPORT)
        throw new Error(`At ${resolution}× a side would be over ${MAX_EXPORT} pixels. Export it smaller.`);
      const background = Color.fromHex(...parseColor(data.background ?? '#00000000'));
      const app = await host.createApplication({ width, height, resolution, background });
      try {
        for (const object of data.objects)
          app.scene.addChild(
            createDocumentObject(object, (asset, frame) => library.tileOf(data, asset, frame)),
          );
        app.step(0);
        const png = new Blob([await encodePng(await app.capture())], { type: 'image/png' });
        host.download(`${session.name}${resolution === 1 ? '' : `@${resolution}x`}.png`, png);
      } finally {
        app.dispose();
      }
    });
  }

  async forgetRecent(): Promise<void> {
    const { session } = this.#workspace;
    const { length } = session.recent.filter(({ isSaved }) => !isSaved);
    const text = `${length} of them ${length === 1 ? 'has' : 'have'} changes that are in no file.`;
    if (length === 0 || (await this.#confirm('Forget the recent documents?', text, 'Forget')))
      await this.attempt('They could not be forgotten', () => session.forgetRecent());
  }

  #commitTyping(): void {
    this.#opener.find((each) => (each instanceof CommitInput && each.hasFocus ? each : null))?.commit();
  }

  #open(fileName: string, read: () => Promise<Blob>): Promise<void> {
    const name = fileName.replace(/\.json$/i, '');
    return this.#replace(async (mayLose) =>
      this.#workspace.session.open(name, await readDocument(fileName, await read()), mayLose),
    );
  }

  #replace(open: (mayLose: () => Promise<boolean>) => Promise<boolean>): Promise<void> {
    const { model, session } = this.#workspace;
    return this.attempt('It could not be opened', async () => {
      const [name, wasSaved] = [session.name, model.isSaved];
      let isKept = true;
      const mayLose = (): Promise<boolean> => {
        isKept = false;
        return this.#confirm(
          `Lose the changes to "${name}"?`,
          'This browser cannot keep them, and they are in no file.',
          'Lose them',
        );
      };
      if ((await open(mayLose)) && !wasSaved && isKept)
        model.notify(`Your changes to "${name}" are kept under File, Open recent.`);
    });
  }

  async #confirm(titleText: string, text: string, yes: string): Promise<boolean> {
    return (
      (await this.#ask(
        new Alert(text, { titleText, buttons: ['Cancel', { text: yes, variant: 'danger' }] }),
      )) === yes
    );
  }

  #ask(alert: Alert): Promise<string | null> {
    return alert.show(this.#opener).finally(() => alert.dispose());
  }
}
