import { Bounds, Event, Matrix } from 'multiplane';
import type { MenuItem } from 'multiplane/ui';
import type { Filing } from './filing';
import { ICONS } from './icons';
import type { Intake } from './intake';
import { ROOT, type Id } from './model/content';
import type { Edit } from './model/edit';
import { capitalised } from './model/objects';
import * as operations from './model/operations';
import { DEGREE } from './model/placement';
import { ALIGNMENTS } from './panes/inspector';
import { insert } from './stage/tool-gestures';
import type { Tool } from './stage/view';
import type { Workspace } from './workspace';

/** What commands need of the panes. */
export interface Shell {
  rename(): void;
  focusCanvas(): void;
  focusNextPane(way: 1 | -1): void;
  showShortcuts(): void;
}

const LINE: MenuItem = { type: 'separator' };

const TOOL_KEYS: Record<Tool, string> = {
  select: 'V',
  pan: 'H',
  rectangle: 'R',
  ellipse: 'O',
  polygon: 'P',
  star: 'S',
  text: 'T',
};

/** Makes members of an item read the editor's state whenever a menu, a button or a key asks. */
function live(item: MenuItem, getters: { [Key in keyof MenuItem]?: () => MenuItem[Key] }): MenuItem {
  // A menu sets `selected` before `onTrigger`, which then changes what the getter reads.
  for (const [key, get] of Object.entries(getters)) Object.defineProperty(item, key, { get, set: () => {} });
  return item;
}

/** Everything that the user can ask for, as items that the menus, the buttons and the shortcuts share. */
export class Commands {
  readonly menus: MenuItem[];
  readonly contextMenu: MenuItem[];
  /** Second keys for some commands, which no menu shows. */
  readonly aliases: MenuItem[];
  readonly tools: MenuItem[];
  readonly zooms: MenuItem[];
  readonly save: MenuItem;
  readonly exportPng: MenuItem;
  readonly undo: MenuItem;
  readonly redo: MenuItem;
  readonly grid: MenuItem;
  readonly snap: MenuItem;
  readonly remove: MenuItem;

  readonly #workspace: Workspace;

  constructor(workspace: Workspace, filing: Filing, intake: Intake, shell: Shell) {
    const { model, view, host, projection } = (this.#workspace = workspace);
    const item = this.#item.bind(this);
    const edit = this.#edit.bind(this);
    const ifAny = (command: MenuItem): MenuItem =>
      live(command, { enabled: () => model.selection.length > 0 });
    const check = (
      text: string,
      keys: string,
      key: 'showsGrid' | 'snapsToGrid' | 'snapsToObjects',
    ): MenuItem =>
      live(
        { ...item(text, keys, () => view.set({ [key]: !view.settings[key] })), type: 'check' },
        { selected: () => view.settings[key] },
      );

    this.save = item('Save', 'Mod+S', () => filing.save());
    this.exportPng = item('Export PNG', 'Mod+E', () => filing.exportPng(1));
    [this.undo, this.redo] = (['undo', 'redo'] as const).map((way) =>
      live(
        { ...item('', way === 'undo' ? 'Mod+Z' : 'Mod+Shift+Z', () => model[way]()), icon: ICONS[way] },
        {
          enabled: () => model[`${way}Label`] !== null,
          text: () => `${capitalised(way)} ${model[`${way}Label`]?.toLowerCase() ?? ''}`.trim(),
        },
      ),
    );
    this.remove = edit('Delete', 'Delete', (each) => each.remove(each.selection));
    this.grid = Object.assign(check('Show the grid', 'G', 'showsGrid'), { icon: ICONS.grid });
    this.snap = Object.assign(check('Snap to the grid', 'Shift+G', 'snapsToGrid'), { icon: ICONS.magnet });
    this.tools = (Object.keys(TOOL_KEYS) as Tool[]).map((tool) =>
      live(
        {
          ...item(capitalised(tool), TOOL_KEYS[tool], () => view.set({ tool })),
          type: 'radio',
          icon: ICONS[tool],
        },
        { selected: () => view.settings.tool === tool },
      ),
    );
    this.zooms = [
      item('Zoom in', '+', () => view.stepZoom(1)),
      item('Zoom out', '-', () => view.stepZoom(-1)),
      item('Fit the document', '0', () => this.fitDocument()),
      item('Actual size', '1', () => view.zoomTo(1)),
      ifAny(
        item('Fit the selection', '2', () =>
          view.fit(operations.boundsOfAll(model.selection, projection.measure), 8),
        ),
      ),
    ];

    const copy = (): void => host.copyText(intake.copy() ?? '');
    const editing = [
      ifAny(item('Cut', 'Mod+X', () => [copy(), this.cut()])),
      ifAny(item('Copy', 'Mod+C', copy)),
      live(
        item('Paste', 'Mod+V', () => filing.attempt('It could not be pasted', () => intake.paste())),
        { enabled: () => intake.hasCopy },
      ),
      edit('Duplicate', 'Mod+D', (each) => operations.duplicate(each, 16)),
      this.remove,
      ifAny(item('Rename', 'F2', () => shell.rename())),
    ];
    const arranging = this.#arranging();
    const inserts = (['rectangle', 'ellipse', 'polygon', 'star', 'text'] as const).map((kind) => ({
      ...item(capitalised(kind), '', () => [shell.focusCanvas(), insert(workspace, kind, view.middle)]),
      icon: ICONS[kind],
    }));
    const importer = {
      ...item('Pictures or an atlas…', 'Mod+I', () => filing.chooseAndImport()),
      icon: ICONS.bitmap,
    };
    this.menus = [
      { text: 'File', items: this.#fileMenu(filing) },
      { text: 'Edit', items: [this.undo, this.redo, LINE, ...editing] },
      { text: 'Select', items: this.#selecting() },
      { text: 'Insert', items: [...inserts, LINE, importer] },
      { text: 'Object', items: arranging },
      {
        text: 'View',
        items: [
          { text: 'Tool', items: this.tools },
          LINE,
          ...this.zooms,
          LINE,
          this.grid,
          this.snap,
          check('Snap to objects', '', 'snapsToObjects'),
          LINE,
          item('Next pane', 'F6', () => shell.focusNextPane(1)),
          item('Previous pane', 'Shift+F6', () => shell.focusNextPane(-1)),
          item('Keyboard shortcuts', 'F1', () => shell.showShortcuts()),
        ],
      },
    ];
    this.contextMenu = [...editing, LINE, ...arranging];
    this.aliases = [
      item('Redo', 'Mod+Y', () => model.redo()),
      item('Delete', 'Backspace', () => this.remove.onTrigger?.(this.remove)),
      item('Zoom in', '=', () => view.stepZoom(1)),
    ];
  }

  fitDocument(): void {
    const { width, height } = this.#workspace.model.content.sheet;
    this.#workspace.view.fit(
      new Bounds().addRect(0, 0, width, height),
      Math.max(width, height) < 400 ? 4 : 1,
    );
  }

  cut(): void {
    this.#workspace.model.edit('Cut', (edit) => edit.remove(edit.selection));
  }

  /** @param keys - `Mod` is Ctrl, or Cmd on a Mac. */
  #item(text: string, keys: string, run: () => unknown): MenuItem {
    return {
      text,
      shortcutText: keys.replace('Mod', this.#workspace.host.commandKey),
      onTrigger: () => void run(),
    };
  }

  #edit(text: string, keys: string, change: (edit: Edit) => void, least = 1): MenuItem {
    const { model } = this.#workspace;
    return live(
      this.#item(text, keys, () => model.edit(text, change)),
      { enabled: () => model.selection.length >= least },
    );
  }

  #fileMenu(filing: Filing): MenuItem[] {
    const { session } = this.#workspace;
    const item = this.#item.bind(this);
    const recent = (): MenuItem[] => [
      ...session.recent.map((entry) => {
        const when = new Date(entry.time).toLocaleString('en-GB', {
          dateStyle: 'medium',
          timeStyle: 'short',
        });
        return item(`${entry.name} · ${when}${entry.isSaved ? '' : ' · unsaved'}`, '', () =>
          filing.reopen(entry),
        );
      }),
      LINE,
      item('Forget these', '', () => filing.forgetRecent()),
    ];
    return [
      item('New', '', () => filing.newDocument()),
      item('Open…', 'Mod+O', () => filing.chooseAndOpen()),
      live({ text: 'Open recent' }, { items: recent, enabled: () => session.recent.length > 0 }),
      item('Open the sample', '', () => filing.openSample()),
      LINE,
      this.save,
      item('Save as…', 'Mod+Shift+S', () => filing.saveAs()),
      LINE,
      this.exportPng,
      item('Export PNG at 2×', '', () => filing.exportPng(2)),
    ];
  }

  #selecting(): MenuItem[] {
    const { model, view } = this.#workspace;
    const parentOf = (id: Id | undefined): Id => (id === undefined ? ROOT : model.content.item(id).parent);
    const siblings = (): readonly Id[] => model.content.item(parentOf(model.selection.at(0))).children;
    const step = (way: number): void => {
      const all = siblings();
      const at = model.selection.length === 0 && way > 0 ? -1 : Math.max(all.indexOf(model.selection[0]), 0);
      if (all.length > 0) model.select([all.at((at + way) % all.length)!]);
    };
    const enter = (): void => {
      const inner = model.selection.flatMap((id) => model.content.item(id).children.slice(-1));
      if (inner.length > 0) model.select(inner);
      else view.dispatchEvent(new Event('editText'));
    };
    const leave = (): void => model.select(model.selection.map((id) => parentOf(id) || id));
    const ifAny = { enabled: () => model.selection.length > 0 };
    return [
      this.#item('All', 'Mod+A', () => model.select(siblings().filter((id) => model.content.isWorkable(id)))),
      live(
        this.#item('None', 'Escape', () => model.select([])),
        ifAny,
      ),
      LINE,
      // As down the tree, which has the frontmost at the top.
      this.#item('Next object', 'N', () => step(-1)),
      this.#item('Previous object', 'Shift+N', () => step(1)),
      live(this.#item('Inside the group', 'Enter', enter), ifAny),
      live(this.#item('The group around', 'Shift+Enter', leave), ifAny),
    ];
  }

  #arranging(): MenuItem[] {
    const { measure } = this.#workspace.projection;
    const edit = this.#edit.bind(this);
    const inPlace = (text: string, keys: string, change: Matrix): MenuItem =>
      edit(text, keys, (each) => operations.transformInPlace(each, change, measure));
    return [
      edit('Group', 'Mod+G', (each) => operations.group(each, measure)),
      edit('Ungroup', 'Mod+Shift+G', operations.ungroup),
      LINE,
      {
        text: 'Order',
        items: [
          edit('Bring to front', ']', (each) => operations.restack(each, Infinity)),
          edit('Bring forward', 'Mod+]', (each) => operations.restack(each, 1)),
          edit('Send backward', 'Mod+[', (each) => operations.restack(each, -1)),
          edit('Send to back', '[', (each) => operations.restack(each, -Infinity)),
        ],
      },
      {
        text: 'Align',
        items: [
          ...ALIGNMENTS.map(([text, icon, axis, share]) =>
            Object.assign(
              edit(text, '', (each) => operations.align(each, axis, share, measure)),
              { icon },
            ),
          ),
          LINE,
          edit('Space evenly across', '', (each) => operations.distribute(each, 'x', measure), 3),
          edit('Space evenly down', '', (each) => operations.distribute(each, 'y', measure), 3),
        ],
      },
      {
        text: 'Transform',
        items: [
          inPlace('Turn left', ',', new Matrix().rotate(-15 * DEGREE)),
          inPlace('Turn right', '.', new Matrix().rotate(15 * DEGREE)),
          inPlace('Flip across', 'Shift+H', new Matrix(-1, 0, 0, 1)),
          inPlace('Flip upside down', 'Shift+V', new Matrix(1, 0, 0, -1)),
        ],
      },
      LINE,
      edit('Show or hide', 'Mod+Shift+H', (each) => operations.toggle(each, 'visible')),
      edit('Lock or unlock', 'Mod+Shift+L', (each) => operations.toggle(each, 'locked')),
    ];
  }
}
