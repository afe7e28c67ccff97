import { Application, LoadingScreen, type TextAlign, type TextField } from 'multiplane';
import { clamp } from '../common/clamp';
import { byId, showFault } from '../common/page';
import { WorldFonts } from './fonts';
import { Grip } from './grip';
import { Lens, MARGIN } from './lens';
import { SAMPLES } from './samples';
import { PADDING, Sheet } from './sheet';

const NIGHT = 0x0a0c1b;
const [MIN_WIDTH, FIRST_WIDTH] = [120, 680];
const DIRECTIONS = { ltr: 'Left to right', rtl: 'Right to left', none: '–' };

function show(id: string, text: string | number): void {
  if (byId(id).textContent !== String(text)) byId(id).textContent = String(text);
}

function describe({ text, openingDirection }: TextField): void {
  show('characters', [...new Intl.Segmenter().segment(text)].length.toLocaleString('en'));
  show('direction', DIRECTIONS[openingDirection ?? 'none']);
}

async function start(): Promise<void> {
  const app = await Application.create({ parent: byId('stage'), background: NIGHT });
  const { scene } = app;
  const fonts = new WorldFonts(app.fonts);
  const screen = Object.assign(new LoadingScreen(fonts.loader, scene), {
    color: 0xffd27a,
    backgroundColor: NIGHT,
  });
  await screen.until(fonts.cover(SAMPLES.map(({ text }) => text).join('')));

  const sheet = new Sheet(scene);
  const { field } = sheet;
  field.maxChars = 20_000;
  field.on('change', () => {
    describe(field);
    fonts.cover(field.text).then(() => showFault(null), showFault);
  });
  describe(field);

  let wanted = FIRST_WIDTH;
  const lens = new Lens(scene, sheet);
  const grip = new Grip(scene, sheet, (textWidth) => (wanted = Math.round(textWidth)));
  const [width, zoom] = [byId<HTMLInputElement>('width'), byId<HTMLInputElement>('zoom')];
  width.oninput = () => (wanted = width.valueAsNumber);
  zoom.oninput = () => (lens.zoom = 2 ** zoom.valueAsNumber);
  byId('align').onchange = ({ target }) => sheet.align((target as HTMLInputElement).value as TextAlign);

  let isFirstFrame = true;
  app.on('update', ({ dt }) => {
    const most = Math.max(Math.floor(scene.width) - 2 * (MARGIN + PADDING), MIN_WIDTH);
    sheet.textWidth = clamp(wanted, MIN_WIDTH, most);
    sheet.layOut();
    lens.settle(grip.held, isFirstFrame ? Infinity : dt);
    grip.follow();
    isFirstFrame = false;

    Object.assign(width, { min: MIN_WIDTH, max: most, value: sheet.textWidth });
    zoom.valueAsNumber = Math.log2(lens.zoom);
    show('widthShown', `${sheet.textWidth} px`);
    show('zoomShown', `${Math.round(lens.zoom * 100).toLocaleString('en')}%`);
    show('lines', sheet.numLines);
    show('fonts', fonts.count);
  });
}

start().catch(showFault);
