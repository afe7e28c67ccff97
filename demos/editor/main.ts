import { Application } from 'multiplane';
import { byId, showFault } from '../common/page';
import { createPageHost } from './browser/page-host';
import { Editor } from './editor';

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage') });
  const editor = new Editor(app, createPageHost());
  const { model, session } = editor.workspace;
  session.on('change', () => {
    document.title = `${model.isSaved ? '' : '• '}${session.name} · multiplane editor`;
  });
  addEventListener('beforeunload', (event) => {
    if (session.state !== 'kept' && !model.isSaved) event.preventDefault();
  });
  await editor.start();
}

start().catch(showFault);
