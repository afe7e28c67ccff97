import { Bitmap, Clipboard, type DisplayObject, type MouseEvent } from 'multiplane';
import {
  ArrayCollection,
  DisplayObjectRecycler,
  ItemRenderer,
  ListView,
  Menu,
  setContextMenu,
  setSemantics,
  type ListViewItemState,
  type SkinPainter,
} from 'multiplane/ui';
import type { Intake } from '../intake';
import { removeAsset } from '../model/assets';
import { objectFor, type Picture } from '../model/library';
import type { Workspace } from '../workspace';

/** The format of a Picture that is being dragged. */
export const PICTURE = 'multiplane-editor/picture';

class PictureRow extends ItemRenderer<Picture> {
  protected override paint(painter: SkinPainter): void {
    const side = this.iconSize + 6;
    painter.box(this.paddingLeft - 3, (this.height - side) / 2, side, side, {
      fill: 0x394056,
      cornerRadius: 5,
    });
    super.paint(painter);
  }
}

function showPicture(
  row: PictureRow,
  { data: { asset, frame, tile, borders }, text }: ListViewItemState<Picture>,
): void {
  const details = [`${tile.width} × ${tile.height}`, borders && 'nine-slice', frame !== null && asset];
  Object.assign(row, {
    text,
    secondaryText: details.filter(Boolean).join(' · '),
    icon: tile,
    iconSize: 28,
    gap: 12,
  });
  row.setPadding(2, 8, 2, 15);
}

function ghostOf({ tile }: Picture, zoom: number): DisplayObject {
  const ghost = new Bitmap(tile.clone().setCenterRatio());
  ghost.setScale(Math.min(zoom, 200 / Math.max(tile.width, tile.height)));
  return Object.assign(ghost, { alpha: 0.7, smooth: true });
}

/** The document's pictures, and the frames of its atlases. Drag one to the canvas, or press Enter on it. */
export class AssetList extends ListView<Picture> {
  constructor(workspace: Workspace, intake: Intake) {
    super();
    const { model, library, view } = workspace;
    Object.assign(this, { rowHeight: 42, backgroundSkin: null, fixedScrollBars: false });
    this.itemToText = ({ asset, frame }) => frame ?? asset;
    this.itemRendererRecycler = DisplayObjectRecycler.withClass(PictureRow, showPicture);
    setSemantics(this, { name: 'Pictures' });

    let shown: unknown = null;
    const follow = (): void => {
      const { assets } = model.content.sheet;
      if (assets !== shown)
        this.dataProvider = new ArrayCollection(assets.flatMap((asset) => library.picturesOf(asset)));
      shown = assets;
    };
    model.on('open', follow);
    model.on('change', follow);

    const place = (asPanel?: boolean): void => {
      const picture = this.selectedItem;
      if (picture !== null) intake.place(objectFor(picture, asPanel), picture);
    };
    const remove = (): void => {
      const name = this.selectedItem?.asset;
      if (name !== undefined) model.edit('Remove asset', (edit) => removeAsset(edit, name));
    };
    this.on('trigger', ({ clickCount }) => clickCount % 2 === 0 && place());
    this.on('keyDown', (event) => {
      if (event.key !== 'Delete' && event.key !== 'Backspace') return;
      event.preventDefault();
      remove();
    });
    const pressed = ({ target }: MouseEvent): Picture | null =>
      target instanceof PictureRow ? target.data : null;
    this.on('mouseDown', (event) => {
      const picture = pressed(event);
      if (picture === null || event.pointerType === 'touch') return;
      this.doDrag(new Clipboard({ [PICTURE]: picture }), {
        threshold: 5,
        image: ghostOf(picture, view.zoom),
      });
    });
    this.on('rightMouseDown', (event) => (this.selectedItem = pressed(event)));
    const menu = new Menu([
      { text: 'Place as a bitmap', onTrigger: () => place(false) },
      { text: 'Place as a nine-slice panel', onTrigger: () => place(true) },
      { type: 'separator' },
      { text: 'Remove asset', shortcutText: 'Delete', onTrigger: remove },
    ]);
    setContextMenu(this, () => (this.selectedItem === null ? null : menu));
  }
}
