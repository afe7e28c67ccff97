import { Color, Point, TextField, type Application, type ClipboardEvent, type DragEvent } from 'multiplane';
import {
  AnchorLayout,
  bindShortcuts,
  Control,
  getPopUpManager,
  getUi,
  HDividedBox,
  LayoutGroup,
  Menu,
  MenuBar,
  RectangleSkin,
  setContextMenu,
  setSemantics,
  Toast,
  VDividedBox,
  type MenuItem,
} from 'multiplane/ui';
import { Commands } from './commands';
import { caption, column, heading, iconButton, row, tall, wide } from './controls/parts';
import { Filing } from './filing';
import type { Host } from './host';
import { Intake } from './intake';
import { objectFor, type Picture } from './model/library';
import { AssetList, PICTURE } from './panes/asset-list';
import { createHeader, createStatusBar, createToolBar } from './panes/bars';
import { rule } from './panes/form';
import { Inspector } from './panes/inspector';
import { SceneTree } from './panes/scene-tree';
import { showShortcuts } from './panes/shortcut-sheet';
import { Viewport } from './stage/viewport';
import { COLORS, createTheme, PANE_SKIN } from './theme';
import { Workspace } from './workspace';

const FILL = { left: 0, top: 0, right: 0, bottom: 0 };

const leavesOf = (items: readonly MenuItem[]): MenuItem[] =>
  items.flatMap((item) => (item.items ? leavesOf(item.items) : [item]));

/** Puts the panes together, and gives them the keys, the clipboard and what is dropped. */
export class Editor {
  readonly workspace: Workspace;
  readonly filing: Filing;
  readonly viewport: Viewport;
  readonly #root = column([]);
  readonly #intake: Intake;
  readonly #commands: Commands;
  readonly #tree: SceneTree;
  readonly #dropMark = new Control();

  constructor(app: Application, host: Host) {
    getUi(app.scene).theme = createTheme();
    app.background = COLORS.desk;
    const workspace = (this.workspace = new Workspace(host));
    const { model } = workspace;
    const root = Object.assign(this.#root, { autoSizeMode: 'stage', backgroundSkin: PANE_SKIN });
    this.#intake = new Intake(workspace);
    this.filing = new Filing(workspace, this.#intake, root);
    this.viewport = new Viewport(workspace);
    this.#tree = new SceneTree(model);
    const assets = new AssetList(workspace, this.#intake);
    const inspector = Object.assign(new Inspector(workspace, app), {
      width: 256,
      minWidth: 232,
      maxWidth: 480,
    });
    const menuBar = new MenuBar();
    const panes = [menuBar, this.#tree, assets, this.viewport, inspector];
    const commands = (this.#commands = new Commands(workspace, this.filing, this.#intake, {
      rename: () => this.#tree.rename(),
      focusCanvas: () => this.viewport.focus(),
      focusNextPane(way) {
        const { focus } = app.scene;
        const at = panes.findIndex((pane) => focus !== null && (pane === focus || pane.contains(focus)));
        panes.at((at + way) % panes.length)?.focus();
      },
      showShortcuts: () => showShortcuts(root, commands.menus),
    }));
    menuBar.items = commands.menus;
    menuBar.on('trigger', () => menuBar.hasFocus && this.viewport.focus());
    setSemantics(menuBar, { name: 'Menus' });

    const body = tall(new HDividedBox());
    for (const pane of [this.#createSidebar(assets), this.#createStage(), inspector]) body.addChild(pane);
    for (const part of [
      createHeader(workspace, menuBar, commands),
      rule(),
      body,
      rule(),
      createStatusBar(workspace),
    ])
      root.addChild(part);
    app.scene.addChild(root);

    this.#bindKeys(app);
    this.#takeClipboard(app);
    this.#takeDrops();
    const menu = new Menu(commands.contextMenu);
    for (const pane of [this.viewport, this.#tree]) setContextMenu(pane, menu);
    model.on('open', () => commands.fitDocument());
    model.on('notice', ({ text }) => new Toast(text).show(root));
    commands.fitDocument();
  }

  /** Opens what was being worked on, or else the sample. */
  async start(): Promise<void> {
    let hasResumed = false;
    await this.filing.attempt('Your last document could not be opened', async () => {
      hasResumed = await this.workspace.session.resume();
    });
    if (!hasResumed) await this.filing.openSample();
    if (!getPopUpManager(this.#root).hasModalPopUps) this.viewport.focus();
  }

  #createSidebar(assets: AssetList): Control {
    const { model } = this.workspace;
    const pane = (
      name: string,
      list: Control,
      emptyText: string,
      isEmpty: () => boolean,
      ...buttons: Control[]
    ): Control => {
      const head = Object.assign(
        row([wide(heading(name, 2)), ...buttons], { paddingLeft: 12, paddingRight: 6 }),
        { height: 38 },
      );
      const note = Object.assign(caption(emptyText), { wordWrap: true });
      note.setPadding(2, 12);
      for (const type of ['open', 'change'] as const) model.on(type, () => (note.visible = isEmpty()));
      const group = Object.assign(column([head, note, tall(list)]), {
        minHeight: 90,
        backgroundSkin: PANE_SKIN,
      });
      setSemantics(group, { role: 'region', name });
      return group;
    };
    const importer = iconButton('plus', 'Add pictures or an atlas', () => void this.filing.chooseAndImport());
    const sidebar = Object.assign(new VDividedBox(), { width: 236, minWidth: 160, maxWidth: 480 });
    const scene = pane(
      'Scene',
      this.#tree,
      'Draw a shape, or drop a picture on the canvas.',
      () => model.content.count === 0,
    );
    const library = pane(
      'Assets',
      assets,
      'Drop pictures here, or an atlas with its pages.',
      () => model.content.sheet.assets.length === 0,
      importer,
    );
    sidebar.addChild(scene).layoutData = { percentHeight: 56 };
    sidebar.addChild(library).layoutData = { percentHeight: 44 };
    setSemantics(sidebar, { role: 'group', name: 'Sidebar' });
    return sidebar;
  }

  #createStage(): Control {
    const stage = Object.assign(new LayoutGroup(), { layout: new AnchorLayout(), minWidth: 300 });
    const tools = createToolBar(this.workspace, this.#commands, () => this.viewport.focus());
    const backgroundSkin = new RectangleSkin({
      fill: Color.fromHex(COLORS.accent, 0.08),
      border: { width: 2, color: COLORS.accent },
    });
    stage.addChild(this.viewport).layoutData = FILL;
    stage.addChild(tools).layoutData = { horizontalCenter: 10, bottom: 14 };
    stage.addChild(
      Object.assign(this.#dropMark, { backgroundSkin, visible: false, mouseEnabled: false }),
    ).layoutData = FILL;
    setSemantics(stage, { role: 'region', name: 'Viewport' });
    return stage;
  }

  /** Keys with Ctrl or Cmd, and function keys, work anywhere. The rest would be in the way of typing and of screen readers. */
  #bindKeys({ scene }: Application): void {
    const { menus, aliases } = this.#commands;
    const all = [...leavesOf(menus), ...aliases].filter(({ shortcutText }) => shortcutText);
    const keys = (pattern: RegExp): MenuItem[] =>
      all.filter(({ shortcutText }) => pattern.test(shortcutText!));
    bindShortcuts(scene, keys(/^(Ctrl|Cmd)\+|F\d$/));
    bindShortcuts(this.viewport, all);
    bindShortcuts(this.#tree, keys(/^(Delete|Backspace|Escape)$/));
  }

  #takeClipboard({ scene }: Application): void {
    const isOurs = ({ target }: ClipboardEvent): boolean =>
      !(target instanceof TextField) && !getPopUpManager(this.#root).hasModalPopUps;
    for (const type of ['copy', 'cut'] as const) {
      scene.on(type, (event) => {
        const text = isOurs(event) ? this.#intake.copy() : null;
        if (text === null) return;
        event.clipboard.text = text;
        if (type === 'cut') this.#commands.cut();
      });
    }
    scene.on('paste', (event) => {
      if (isOurs(event))
        void this.filing.attempt('It could not be pasted', () => this.#intake.paste(event.clipboard));
    });
  }

  #takeDrops(): void {
    const [root, viewport] = [this.#root, this.viewport];
    const offer = (event: DragEvent): void => {
      const isFiles = event.clipboard.hasFormat('Files');
      if (isFiles || (event.clipboard.hasFormat(PICTURE) && event.target === viewport))
        event.acceptDrop('copy');
      this.#dropMark.visible = isFiles;
    };
    root.on('nativeDragEnter', offer);
    root.on('nativeDragOver', offer);
    root.on('nativeDragExit', () => (this.#dropMark.visible = false));
    root.on('nativeDragDrop', ({ clipboard, stageX, stageY }) => {
      const { x, y } = viewport.globalToLocal(new Point(stageX, stageY));
      const at = viewport.containsPoint(x, y) ? this.workspace.view.toDocument(x, y) : null;
      const picture = clipboard.getData(PICTURE) as Picture | undefined;
      this.#dropMark.visible = false;
      if (at !== null) viewport.focus();
      if (picture && at !== null) this.#intake.place(objectFor(picture), picture, at);
      else if (clipboard.files.length > 0) void this.filing.take(clipboard.files, at);
    });
  }
}
