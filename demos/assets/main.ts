import { Application, Color, LoadingScreen } from 'multiplane';
import { byId, element, showFault } from '../common/page';
import { ACCENT, count, group, NIGHT } from './exhibit';
import { acceptFiles, type Delivery } from './intake';
import { KINDS, Library, type Asset, type Kind } from './library';
import { folderOf, nameOf } from './shelf';
import { isMissing, Stage } from './stage';

const HEADINGS: Record<Kind, string> = { map: 'Maps', atlas: 'Atlases', picture: 'Pictures' };

const library = new Library();
const buttons = new Map<Asset, HTMLButtonElement>();

async function choose(stage: Stage, asset: Asset): Promise<void> {
  if (stage.asset !== null) buttons.get(stage.asset)?.removeAttribute('aria-current');
  buttons.get(asset)?.setAttribute('aria-current', 'true');
  await stage.open(asset);
  markFault(stage);
}

function markFault({ asset, fault }: Stage): void {
  if (asset !== null) buttons.get(asset)?.classList.toggle('failed', fault !== null);
}

function list(stage: Stage): void {
  const { assets } = library;
  const buttonOf = (asset: Asset): HTMLButtonElement => {
    const { path } = asset;
    const lines = [element('span', {}, nameOf(path)), element('small', {}, folderOf(path).slice(0, -1))];
    const button =
      buttons.get(asset) ?? element('button', { title: path, onclick: () => choose(stage, asset) }, ...lines);
    buttons.set(asset, button);
    return button;
  };
  const groups = KINDS.map((kind) =>
    group(HEADINGS[kind], assets.filter((asset) => asset.kind === kind).map(buttonOf)),
  );
  byId('assets').replaceChildren(...groups);
}

async function take(stage: Stage, delivery: Delivery): Promise<void> {
  // What is dropped for a missing file must not replace another of the same name.
  const near = isMissing(stage.fault) ? null : folderOf(stage.asset?.path ?? '');
  const { assets, replaced, faults } = await library.add(delivery, near);
  const { fault, updates } = stage;
  list(stage);
  await stage.reload();
  markFault(stage);

  // Files that mend or change what is shown leave it on the stage, unless they bring another atlas or map.
  const isMended = fault !== null && fault.message !== stage.fault?.message;
  const isConcerned = isMended || stage.updates > updates;
  const next = assets.find((asset) => asset === stage.asset) ?? assets.at(0);
  const isAnother = next !== undefined && next !== stage.asset;
  if (isAnother && !(isConcerned && (next.kind === 'picture' || replaced.includes(next.path))))
    await choose(stage, next);

  const added = delivery.size - replaced.length;
  const news = [
    added > 0 && `Added ${count(added, 'file')}.`,
    replaced.length > 0 &&
      `Replaced ${replaced.length === 1 ? nameOf(replaced[0]) : count(replaced.length, 'file')}.`,
    assets.length + replaced.length + faults.length === 0 &&
      !isConcerned &&
      'There was no atlas, map or picture.',
  ];
  byId('news').textContent = news.filter(Boolean).join(' ');
  if (faults.length > 0) stage.showTrouble(faults[0], 'Your other files are kept.');
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: new Color(0, 0, 0, 0) });
  const stage = new Stage(app, library.loader);
  const screen = Object.assign(new LoadingScreen(library.loader, app.scene), {
    color: ACCENT,
    backgroundColor: NIGHT,
  });
  const openSamples = async (): Promise<void> => {
    const [first] = await library.addSamples();
    list(stage);
    await choose(stage, first);
  };
  // One delivery at a time, in the order that they came.
  let queue = screen.until(openSamples());
  acceptFiles((files) => {
    queue = Promise.all([files, queue])
      .then(([delivery]) => take(stage, delivery))
      .catch((error: Error) => stage.showTrouble(error, 'Your other files are kept.'));
  });
  await queue;
}

start().catch((error) => {
  showFault(error);
  byId('trouble').hidden = false;
});
