import { Application } from 'multiplane';
import { element } from '../../common/page';
import type { Host } from '../host';
import { IndexedDrafts } from './indexed-drafts';

export function createPageHost(): Host {
  // One input for good: a browser may collect one that is in no page before the user has chosen.
  const input = document.body.appendChild(element('input', { type: 'file', hidden: true }));
  return {
    commandKey: /^(Mac|iP)/.test(navigator.platform) ? 'Cmd' : 'Ctrl',
    drafts: new IndexedDrafts(),
    chooseFiles: (accept, multiple) =>
      new Promise((resolve) => {
        Object.assign(input, { accept, multiple, value: '' });
        input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
        input.click();
      }),
    download(name, contents) {
      const href = URL.createObjectURL(contents);
      element('a', { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    // Without the system's clipboard, the editor's own still works.
    copyText: (text) => void navigator.clipboard?.writeText(text).catch(() => {}),
    async loadSample() {
      const response = await fetch(new URL('../sample.json', import.meta.url));
      if (!response.ok) throw new Error(`The sample did not load (${response.status}).`);
      return response.blob();
    },
    createApplication: (options) => Application.create({ ...options, autoStart: false }),
  };
}
