import type { Application, ApplicationOptions } from 'multiplane';
import type { DraftStore } from './model/drafts';

/** All that the editor needs of a browser. With another of these, it runs in Node. */
export interface Host {
  readonly commandKey: 'Ctrl' | 'Cmd';
  readonly drafts: DraftStore;
  /** Resolves to none if the user cancels. */
  chooseFiles(accept: string, multiple: boolean): Promise<File[]>;
  download(name: string, contents: Blob): void;
  copyText(text: string): void;
  loadSample(): Promise<Blob>;
  /** One that is not shown, to export a picture from. */
  createApplication(options: ApplicationOptions): Promise<Application>;
}
