import { readFileSync } from 'node:fs';
import { TestApplication } from 'multiplane/testing';
import { getPopUpManager, getUi, MenuButton, type Slider } from 'multiplane/ui';
import { describe, expect, it } from 'vitest';
import { PAGES } from '../../demos/gallery/catalogue';
import { Gallery } from '../../demos/gallery/gallery';
import { THEMES, type ThemeName } from '../../demos/gallery/themes';

/** The picture is small, as painting it is most of the cost. The layout is that of the full size. */
async function openGallery(width = 1100, height = 700) {
  const app = await TestApplication.create({ width, height, resolution: 0.25, paint: 'onCapture' });
  const copied: string[] = [];
  const gallery: Gallery = new Gallery(app, {
    codeFont: null,
    navigate: (id) => gallery.show(id),
    copy: async (text) => void copied.push(text),
    leave() {},
  });
  gallery.show('');
  const title = () => app.screenReader.read(app.getByRole('heading', { level: 1 }))?.name;
  return { app, gallery, copied, title };
}

describe('every page', async () => {
  const { app, gallery, title } = await openGallery(375, 500);

  it.each(PAGES)(
    '$id builds in each theme and both directions, fits a phone, and then rests',
    async (page) => {
      gallery.show(page.id);
      expect(title()).toBe(page.title);
      expect(page.source).toBe(readFileSync(`demos/gallery/examples/${page.id}.ts`, 'utf8'));
      for (const name of Object.keys(THEMES)) {
        gallery.themeName = name as ThemeName;
        for (const isRightToLeft of [gallery.isRightToLeft, !gallery.isRightToLeft]) {
          gallery.isRightToLeft = isRightToLeft;
          gallery.validateNow();
        }
        const stage = app.getByRole<Gallery>('region', { name: 'Example' });
        expect(Math.max(...[...stage].map((child) => child.getSize().width))).toBeLessThanOrEqual(
          stage.width,
        );
      }
      for (let i = 0; i < 3; i++) {
        app.step(5000);
        await new Promise((resolve) => setTimeout(resolve));
      }
      app.step();
      expect([app.stats.drawCalls, getUi(app.scene).stats]).toEqual([
        0,
        { updates: 0, measures: 0, layouts: 0 },
      ]);
    },
  );

  it.each(PAGES)('$id takes every setting of its properties', (page) => {
    gallery.show(page.id);
    const within = app.queryByRole('region', { name: 'Properties' });
    expect(within !== null).toBe(page.properties !== undefined);
    if (within === null) return;
    const { screenReader } = app;
    const edit = (change: () => unknown) => (change(), gallery.validateNow());
    for (const slider of app.queryAllByRole<Slider>('slider', { within }))
      for (const value of [slider.minValue, slider.maxValue]) edit(() => (slider.value = value));
    for (const button of app.queryAllByRole('button', { within })) {
      if (!(button instanceof MenuButton)) continue;
      for (const item of button.menu.items) {
        edit(() => item.onTrigger?.(item));
        expect(button.text).toBe(item.text);
      }
    }
    for (const toggle of app.queryAllByRole('switch', { within }))
      edit(() => screenReader.perform(toggle, 'activate'));
  });
});

describe('the gallery', () => {
  it('finds a page by any of its words, and opens the best for Enter', async () => {
    const { app, title } = await openGallery();
    app.input.press('/');
    app.input.type('CHECKBOX');
    const within = app.getByRole('navigation');
    expect(app.getAllByRole('link', { within }).map((link) => app.screenReader.read(link)?.name)).toContain(
      'Check',
    );
    expect(app.queryByRole('link', { within, name: 'Slider' })).toBeNull();
    app.input.press('Enter');
    expect(app.getByRole('heading', { level: 1, focused: true }) && title()).toBe('Check');
  });

  it('has properties that set the example, and follow it', async () => {
    const { app, gallery } = await openGallery();
    gallery.show('toggle-switch');
    const example = () => app.getByRole('switch', { within: app.getByRole('region', { name: 'Example' }) });
    app.input.click(example());
    expect(app.screenReader.read(app.getByRole('switch', { name: 'selected' }))?.checked).toBe(false);
    app.input.click(app.getByRole('switch', { name: 'enabled' }));
    expect(app.screenReader.read(example())?.disabled).toBe(true);
  });

  it('copies the source, and says so', async () => {
    const { app, copied } = await openGallery();
    app.screenReader.perform(app.getByRole('button', { name: 'Copy the source' }), 'activate');
    await Promise.resolve();
    expect([copied, app.screenReader.announcements.at(-1)?.text]).toEqual([
      [PAGES[0].source],
      'Source copied',
    ]);
  });

  it('keeps its navigation in a drawer on a phone, and takes it back in a wider window', async () => {
    const { app, title } = await openGallery(375, 600);
    expect(app.queryByRole('searchbox')).toBeNull();
    app.input.tap(app.getByRole('button', { name: 'Pages' }));
    app.input.tap(app.getByRole('link', { name: 'Check' }));
    expect([title(), app.queryByRole('dialog')]).toEqual(['Check', null]);
    app.input.tap(app.getByRole('button', { name: 'Pages' }));
    app.resize(1000, 600);
    app.step();
    expect([app.getByRole('navigation').x, getPopUpManager(app.scene).popUps.length]).toEqual([0, 0]);
  });
});
