import { InteractiveObject, type Application, type DocumentObject } from 'multiplane';
import { ScrollContainer, setSemantics, TextInput, VerticalLayout, type Control } from 'multiplane/ui';
import { colorField } from '../controls/color-field';
import { CommitInput } from '../controls/commit-input';
import type { Binding } from '../controls/field';
import { NumberField } from '../controls/number-field';
import { caption, iconButton, row } from '../controls/parts';
import { checkField, textField, toggleField } from '../controls/simple-fields';
import { ICONS } from '../icons';
import { capitalised, kindOf, LIMITS } from '../model/objects';
import { align } from '../model/operations';
import type { ViewSettings } from '../stage/view';
import { PANE_SKIN } from '../theme';
import type { Workspace } from '../workspace';
import { bindKey, bindSheet } from './bindings';
import { filterSection, filterTypesOf } from './filter-section';
import { Form } from './form';
import { layoutSection, pictureSection, shapeSection, textSection } from './object-sections';

export const ALIGNMENTS = [
  ['Align left', ICONS.alignLeft, 'x', 0],
  ['Align centres', ICONS.alignCenter, 'x', 0.5],
  ['Align right', ICONS.alignRight, 'x', 1],
  ['Align top', ICONS.alignTop, 'y', 0],
  ['Align middles', ICONS.alignMiddle, 'y', 0.5],
  ['Align bottom', ICONS.alignBottom, 'y', 1],
] as const;

/** During a drag the fields wait until the pointer has rested this long, in milliseconds. */
const REST = 100;

/** The properties that all the selected objects have, or with none selected the document's. */
export class Inspector extends ScrollContainer {
  readonly #workspace: Workspace;
  #form = new Form();
  /** What the form was built for. While that is the same, only its values change. */
  #plan: readonly unknown[] = [];
  #textInput: TextInput | null = null;

  constructor(workspace: Workspace, app: Application) {
    super();
    const { model, view } = (this.#workspace = workspace);
    Object.assign(this, { backgroundSkin: PANE_SKIN, scrollPolicyX: 'off', fixedScrollBars: false });
    this.layout = new VerticalLayout({ horizontalAlign: 'justify' });
    setSemantics(this, { role: 'region', name: 'Inspector' });
    let timer = -1;
    const follow = (): void => {
      app.clearTimeout(timer);
      if (model.isDragging) timer = app.setTimeout(() => this.#refresh(), REST);
      else this.#refresh();
    };
    for (const type of ['change', 'select', 'settle'] as const) model.on(type, follow);
    view.on('change', follow);
    view.on('editText', () => {
      this.#refresh();
      this.#textInput?.focus();
      this.#textInput?.selectAll();
    });
    this.#refresh();
  }

  override focus(): void {
    this.#stops.at(0)?.focus();
  }

  get #stops(): InteractiveObject[] {
    return this.#form.root.findAll((each) =>
      each instanceof InteractiveObject && each.tabEnabled && each.visible ? each : null,
    );
  }

  #refresh(): void {
    const { content, selection } = this.#workspace.model;
    const objects = selection.map((id) => content.data(id));
    const kinds = new Set(objects.map((object) => `${kindOf(object)} ${filterTypesOf(object)}`));
    const plan = [[...kinds].join(), objects.length > 1 && objects.length, content.sheet.assets];
    if (plan.some((part, i) => part !== this.#plan[i])) this.#rebuild(objects);
    else this.#form.refresh();
    this.#plan = plan;
  }

  #rebuild(objects: readonly DocumentObject[]): void {
    const old = this.#form.root;
    const focused = this.#stops.findIndex((stop) => stop.hasFocus);
    [this.#form, this.#textInput] = [new Form(), null];
    if (objects.length === 0) this.#describeDocument();
    else this.#describeObjects(objects);
    // What was typed and not confirmed was for other objects.
    for (const input of old.findAll((each) => (each instanceof CommitInput ? each : null))) input.revert();
    old.dispose();
    this.#form.refresh();
    this.addChild(this.#form.root);
    // The keyboard keeps its place, as when a filter is added or removed.
    if (focused >= 0) (this.#stops.at(focused) ?? this.#stops.at(-1))?.focus();
  }

  #describeObjects(objects: readonly DocumentObject[]): void {
    const [form, workspace] = [this.#form, this.#workspace];
    const { model, projection } = workspace;
    const all = (...types: DocumentObject['type'][]): boolean =>
      objects.every(({ type }) => types.includes(type));
    const switches = form.keep(
      toggleField(bindKey(model, 'Lock', 'locked'), ICONS.locked, 'Locked', true, false),
      toggleField(bindKey(model, 'Visibility', 'visible'), ICONS.hidden, 'Hidden', false, true),
    );
    const title =
      objects.length > 1 ? `${objects.length.toLocaleString('en')} objects` : capitalised(kindOf(objects[0]));
    form.section(title, ...switches);
    form.row(textField(bindKey(model, 'Name', 'name'), new TextInput(), LIMITS.name));

    form.section('Layout');
    const aligners = ALIGNMENTS.map(([name, icon, axis, share]): Control =>
      iconButton(icon, name, () => model.edit(name, (edit) => align(edit, axis, share, projection.measure))),
    );
    form.add(row(aligners, { horizontalAlign: 'justify' }));
    layoutSection(form, model, objects);
    if (all('shape')) shapeSection(form, model, objects);
    if (all('text')) this.#textInput = textSection(form, model);
    if (all('bitmap', 'panel')) pictureSection(form, workspace, all('panel'));
    filterSection(form, model, objects);
  }

  #describeDocument(): void {
    const form = this.#form;
    const { model, view } = this.#workspace;
    const setting = <Key extends keyof ViewSettings>(name: string, key: Key): Binding<ViewSettings[Key]> => ({
      name,
      read: () => view.settings[key],
      write: (change) => view.set({ [key]: change(view.settings[key]) }),
    });
    const side = { range: [1, LIMITS.side], isWhole: true } as const;
    form.section('Document');
    form.row(
      new NumberField('W', bindSheet(model, 'Document width', 'width'), side),
      new NumberField('H', bindSheet(model, 'Document height', 'height'), side),
    );
    form.labelled('Colour', colorField(bindSheet(model, 'Background', 'background'), true));
    form.section('Grid and snapping');
    form.row(
      new NumberField('Grid size', setting('Grid size', 'gridSize'), { range: [1, 1024], isWhole: true }),
    );
    form.row(checkField(setting('Show the grid', 'showsGrid')));
    form.row(checkField(setting('Snap to the grid', 'snapsToGrid')));
    form.row(checkField(setting('Snap to objects', 'snapsToObjects')));
    form.section('Getting started');
    for (const text of [
      'Select an object to edit it here. A double click goes into a group.',
      'Drop your own pictures, atlases or documents anywhere.',
      'F1 lists the shortcuts.',
    ])
      form.add(Object.assign(caption(text), { wordWrap: true }));
  }
}
