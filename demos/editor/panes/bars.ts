import {
  Button,
  Control,
  Label,
  MenuButton,
  setSemantics,
  ToggleButton,
  type LayoutGroup,
  type MenuBar,
  type MenuItem,
  type SkinPainter,
} from 'multiplane/ui';
import type { Commands } from '../commands';
import { caption, heading, row, wide, withIcon } from '../controls/parts';
import { ICONS } from '../icons';
import { labelOf } from '../model/objects';
import type { Tool } from '../stage/view';
import { COLORS, FLOATING_SKIN, PANE_SKIN } from '../theme';
import type { Workspace } from '../workspace';

const HINTS: Partial<Record<Tool, string>> = {
  select: 'Drag to select or move. Hold Space to pan, and turn the wheel with {command} to zoom.',
  pan: 'Drag, or press the arrows, to pan.',
  text: 'Click where the text should start, or press Enter.',
};
const DRAW_HINT = 'Drag to draw, or press Enter. Shift makes it even, and Alt draws from the middle.';
const MOVE_HINT = 'Shift constrains a drag, Alt drags a copy, and {command} turns snapping off.';

class Logo extends Control {
  protected override paint(painter: SkinPainter): void {
    painter.box(0, 0, 26, 26, { fill: COLORS.accent, cornerRadius: 7 });
    painter.icon(ICONS.logo, 4, 4, 18, COLORS.desk);
  }
}

/** Calls back now, and whenever what the bars show may have changed. A drag in progress changes none of it. */
function watch({ model, view, session }: Workspace, refresh: () => void): void {
  for (const type of ['change', 'select', 'settle'] as const)
    model.on(type, () => model.isDragging || refresh());
  view.on('change', refresh);
  session.on('change', refresh);
  refresh();
}

/** A button for a command, which shows whether that is enabled and selected. */
function buttonFor(workspace: Workspace, item: MenuItem, name = item.text!, after?: () => void): Button {
  const button =
    item.type === undefined ? new Button() : Object.assign(new ToggleButton(), { toggleable: false });
  withIcon(button, item.icon!, name, item.shortcutText);
  button.on('trigger', () => {
    item.onTrigger?.(item);
    after?.();
  });
  watch(workspace, () => {
    button.enabled = item.enabled !== false;
    if (button instanceof ToggleButton) button.selected = item.selected === true;
  });
  return button;
}

export function createHeader(workspace: Workspace, menuBar: MenuBar, commands: Commands): LayoutGroup {
  const { model, session } = workspace;
  const [title, state] = [Object.assign(heading('', 1), { maxWidth: 240 }), caption('')];
  watch(workspace, () => {
    title.text = session.name;
    state.text = model.isSaved ? '' : 'Edited';
  });
  const [exporter, saver] = [
    new Button('Export PNG'),
    Object.assign(new Button('Save'), { variant: 'primary' }),
  ];
  exporter.on('trigger', () => commands.exportPng.onTrigger?.(commands.exportPng));
  saver.on('trigger', () => commands.save.onTrigger?.(commands.save));
  const header = row(
    [
      Object.assign(new Logo(), { width: 30, height: 26 }),
      menuBar,
      wide(row([title, state], { horizontalAlign: 'center', verticalAlign: 'baseline', gap: 8 })),
      row([buttonFor(workspace, commands.undo, 'Undo'), buttonFor(workspace, commands.redo, 'Redo')], {
        gap: 0,
      }),
      exporter,
      saver,
    ],
    { padding: 8, paddingLeft: 10, paddingRight: 12 },
  );
  setSemantics(header, { role: 'group', name: 'Commands' });
  return Object.assign(header, { backgroundSkin: PANE_SKIN });
}

/** @param returnFocus - Gives the keys back to the canvas, once a tool has been chosen. */
export function createToolBar(
  workspace: Workspace,
  commands: Commands,
  returnFocus: () => void,
): LayoutGroup {
  const { view } = workspace;
  const divider = (): Control =>
    Object.assign(new Control(), {
      width: 1,
      height: 20,
      backgroundColor: 0x3d4457,
      layoutData: { marginLeft: 4, marginRight: 4 },
    });
  const tools = commands.tools.map((item) =>
    Object.assign(buttonFor(workspace, item, item.text, returnFocus), { variant: 'tool' }),
  );
  const switches = [commands.grid, commands.snap].map((item) =>
    Object.assign(buttonFor(workspace, item), { width: 30, height: 30 }),
  );
  const zoom = Object.assign(new MenuButton('100%', commands.zooms), {
    variant: 'quiet',
    width: 74,
    height: 30,
    gap: 2,
  });
  zoom.setPadding(0, 6, 0, 8);
  view.on('move', () => {
    zoom.text = `${Math.round(view.zoom * 100)}%`;
    setSemantics(zoom, { name: `Zoom ${zoom.text}` });
  });
  const bar = row([...tools, divider(), ...switches, divider(), zoom], { gap: 2, padding: 5 });
  setSemantics(bar, { role: 'toolbar', name: 'Tools' });
  return Object.assign(bar, { backgroundSkin: FLOATING_SKIN });
}

export function createStatusBar(workspace: Workspace): LayoutGroup {
  const { model, view, session, host } = workspace;
  const [hint, counts, kept] = [
    wide(caption('')),
    Object.assign(caption(''), { maxWidth: 260 }),
    new Label(),
  ];
  watch(workspace, () => {
    const { selection, content } = model;
    const { tool } = view.settings;
    const text = tool === 'select' && selection.length > 0 ? MOVE_HINT : (HINTS[tool] ?? DRAW_HINT);
    const total = `${content.count.toLocaleString('en')} ${content.count === 1 ? 'object' : 'objects'}`;
    hint.text = text.replace('{command}', host.commandKey);
    counts.text =
      selection.length === 0
        ? total
        : selection.length === 1
          ? `${labelOf(content.data(selection[0]))} selected`
          : `${selection.length.toLocaleString('en')} of ${total} selected`;
    kept.variant = session.state === 'failed' ? 'warning' : 'detail';
    kept.fontSize = 11;
    kept.text = {
      kept: 'Kept in this browser',
      keeping: 'Keeping in this browser',
      failed: 'This browser cannot keep your work. Save it.',
    }[session.state];
  });
  setSemantics(counts, { role: 'status' });
  Object.assign(kept, { minWidth: 124, textAlign: 'end' });
  return Object.assign(
    row([hint, counts, kept], { gap: 16, padding: 5, paddingLeft: 12, paddingRight: 12 }),
    { backgroundSkin: PANE_SKIN },
  );
}
