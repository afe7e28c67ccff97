import type { DisplayObject } from 'multiplane';
import {
  Button,
  getPopUpManager,
  Label,
  LayoutGroup,
  type PopUpSide,
  setSemantics,
  VerticalLayout,
} from 'multiplane/ui';

export function example(parent: DisplayObject): {
  side: PopUpSide;
  modal: boolean;
  centred: boolean;
} {
  const settings = { side: 'bottom' as PopUpSide, modal: true, centred: false };
  const button = new Button('Open', parent);

  const popUp = new LayoutGroup();
  popUp.layout = new VerticalLayout({ padding: 20, gap: 12, horizontalAlign: 'center' });
  setSemantics(popUp, { role: 'dialog', labelledBy: new Label('Any object will do', popUp) });
  const close = new Button('Close', popUp);
  close.on('trigger', () => popUp.remove());

  button.on('trigger', () => {
    const { side, modal, centred } = settings;
    const anchor = centred ? null : button;
    popUp.backgroundSkin = button.theme.skins.popUp;
    getPopUpManager(button).addPopUp(popUp, { opener: button, anchor, side, modal });
    close.focus();
  });
  return settings;
}
