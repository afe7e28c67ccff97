import { Application, MouseEvent, type DisplayObject } from 'multiplane';
import { byId, element, showFault } from '../common/page';
import { Log } from './log';
import { Objects, Plate } from './objects';
import { Player } from './player';
import { GROUPS, Recorder } from './recorder';

function checkbox(ariaLabel: string, checked: boolean, apply: (checked: boolean) => void): HTMLElement {
  const input = element('input', {
    type: 'checkbox',
    ariaLabel,
    checked,
    onchange: () => apply(input.checked),
  });
  apply(checked);
  return input;
}

function showGroups(recorder: Recorder): void {
  for (const [name, types] of Object.entries(GROUPS)) {
    let stop: (() => void) | undefined;
    const input = checkbox(name, name === 'Presses', (checked) => {
      stop?.();
      if (checked) stop = recorder.watch(types);
    });
    byId('groups').append(element('label', { title: types.join(', ') }, input, name));
  }
}

function showSwitches(object: DisplayObject, { stops }: Recorder): void {
  const name = object.name ?? '';
  const flags = (['mouseEnabled', 'mouseChildren'] as const).map((flag) =>
    object instanceof Plate ? checkbox(`${name}: ${flag}`, true, (checked) => (object[flag] = checked)) : '',
  );
  const stoppers = (['capture', 'bubble'] as const).map((phase) =>
    checkbox(`${name}: stop in ${phase}`, false, (checked) =>
      stops[phase][checked ? 'add' : 'delete'](object),
    ),
  );
  let indent = '';
  for (let above = object.parent; above !== null; above = above.parent) indent += ' ';
  const cells = [...flags, ...stoppers].map((input) => element('td', {}, input));
  byId('switches').append(element('tr', {}, element('th', {}, element('code', {}, indent + name)), ...cells));
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: 0x0a0c1b });
  app.scene.defaultSmooth = true;
  const objects = new Objects(app.scene);
  const listeners = [app.scene, ...objects.plates];
  const recorder = new Recorder(listeners);
  const player = new Player(objects);
  const log = new Log((trace) => {
    player.stop();
    player.enqueue(trace);
  });

  showGroups(recorder);
  for (const object of listeners) showSwitches(object, recorder);
  byId('clear').addEventListener('click', () => log.clear());
  const pace = byId<HTMLInputElement>('pace');
  const setPace = (): void => {
    player.pace = pace.valueAsNumber / 1000;
    byId('shown-pace').textContent = `${pace.value} ms`;
  };
  pace.addEventListener('input', setPace);
  setPace();

  const stillness = matchMedia('(prefers-reduced-motion: reduce)');
  // So that the page opens on a flow, and not on an empty diagram.
  if (!stillness.matches) app.scene.getObjectByName('yes')?.dispatchEvent(new MouseEvent('click'));
  for (const trace of recorder.take()) player.enqueue({ ...trace, detail: 'for example' });

  app.on('update', ({ dt }) => {
    for (const trace of recorder.take()) if (log.add(trace)) player.enqueue(trace);
    player.advance(dt);
    objects.fade(stillness.matches ? Infinity : dt);
  });
}

start().catch(showFault);
