// One object by itself, where nothing can hide an edit that it has missed.

import { DarkTheme, LightTheme, PixelTheme } from 'multiplane/themes';
import { Control, getUi } from 'multiplane/ui';
import { toolsFor } from '../support/kinds';
import { stillWidgets } from '../support/random-scene';
import { empty, frame, requireSame } from './scenes';

/** Sets each of a kind's settings, and makes `more` edits, in a random order. Returns how many changed the picture. */
export async function editAlone(kind, seed, more, app, fresh) {
  const tools = toolsFor(seed);
  const [ui, freshUi] = [getUi(app.scene), getUi(fresh.scene)];
  const theme = () => new (tools.pick([LightTheme, DarkTheme, PixelTheme]))();
  const object = kind.make(tools);
  const edits = [...(kind.settings ?? []), ...Array(more).fill(kind.edit)];
  if (object instanceof Control) edits.push(() => (freshUi.theme = ui.theme = theme()));
  [app.scene, fresh.scene].forEach(stillWidgets);
  app.scene.addChild(object);
  let before = await frame(app);
  let changes = 0;
  for (let count = 1; edits.length > 0; count++) {
    edits.splice(Math.floor(tools.random() * edits.length), 1)[0](object, tools);
    const picture = await frame(app);
    const clone = fresh.scene.addChild(kind.clone(object));
    if (object.color) clone.color = object.color;
    requireSame(
      picture,
      await frame(fresh),
      `${kind.Kind.name} alone with seed ${seed}, after edit ${count}`,
      { tolerance: 1 },
    );
    clone.dispose();
    if (picture.data.some((byte, at) => byte !== before.data[at])) changes++;
    before = picture;
  }
  [app, fresh].forEach(empty);
  return changes;
}
