import { expect, it } from 'vitest';
import { countPixels, demoPage, eventually } from '../support/demo';
import { fingersOn } from '../support/fingers';

// On the page, at the size that `explorer` opens.
const YES = [510, 335];
const NO = [640, 335];
const BADGE_OVER_CARD = [715, 455];

async function explorer(groups, options = {}) {
  const { page, problems } = await demoPage('/events/', {
    viewport: { width: 1200, height: 680 },
    reducedMotion: 'reduce',
    ...options,
  });
  await page.getByLabel('badge: stop in bubble').waitFor();
  // At the slowest pace it draws least.
  await page.getByLabel('Each step').fill('1000');
  for (const group of ['Presses', ...groups]) await page.locator('#groups label', { hasText: group }).click();
  /** Oldest first, such as `click on card: ↓scene ↓panel •card ↑panel!`, where `!` stops it. */
  const log = () =>
    page.locator('#log button').evaluateAll((entries) =>
      entries.reverse().map((entry) => {
        const steps = [...entry.querySelectorAll('code span')].map(
          ({ title, textContent, classList }) =>
            ({ capture: '↓', target: '•', bubble: '↑' })[title] +
            textContent +
            (classList.contains('stopped') ? '!' : ''),
        );
        return `${entry.querySelector('.heading').textContent.trim()}: ${steps.join(' ')}`;
      }),
    );
  const headings = async () => (await log()).map((entry) => entry.split(':')[0]);
  return { page, problems, log, headings };
}

it('shows the way of a press, as the switches change it', async () => {
  const { page, problems, log } = await explorer(['Presses']);
  const expectPress = async (place, way) => {
    await page.getByRole('button', { name: 'Clear' }).click();
    await page.mouse.click(...place);
    await eventually(async () => (await log())[0]).toBe(`mouseDown on ${way}`);
  };

  await expectPress(YES, 'yes: ↓scene ↓panel ↓card ↓row •yes ↑row ↑card ↑panel ↑scene');
  await expectPress(BADGE_OVER_CARD, 'badge: ↓scene ↓panel •badge ↑panel ↑scene');
  await page.getByLabel('badge: mouseEnabled').uncheck();
  await expectPress(BADGE_OVER_CARD, 'card: ↓scene ↓panel •card ↑panel ↑scene');
  await page.getByLabel('row: mouseChildren').uncheck();
  await page.getByLabel('card: stop in bubble').check();
  await expectPress(YES, 'row: ↓scene ↓panel ↓card •row ↑card!');
  await page.getByLabel('panel: stop in capture').check();
  await expectPress(YES, 'row: ↓scene ↓panel!');
  expect(problems).toEqual([]);
});

it('replays an event one listener at a time', async () => {
  const { page } = await explorer(['Wheel']);
  await page.getByLabel('Each step').fill('50');
  await page.mouse.move(...BADGE_OVER_CARD);
  await page.mouse.wheel(0, 100);
  await page.locator('#log button').waitFor();
  const lit = await page.evaluateHandle(() => {
    const seen = [];
    document.querySelector('#log button').click();
    new MutationObserver(() => {
      const now = document.querySelector('.now');
      if (now !== null) seen.push(`${now.classList[1]} ${now.textContent}`);
    }).observe(document.getElementById('diagram'), { subtree: true, attributes: true });
    return seen;
  });
  await eventually(() => lit.jsonValue()).toEqual([
    'capture scene',
    'capture panel',
    'target badge',
    'bubble panel',
    'bubble scene',
  ]);
  expect(await page.locator('#title').textContent()).toBe('mouseWheel on badge down');
});

it('shows that rolls do not bubble, and only the events that are watched', async () => {
  const { page, log } = await explorer(['Overs and rolls']);
  await page.mouse.click(...YES);
  await eventually(async () => (await log()).join()).toContain('mouseOver on yes');
  await page.mouse.move(...NO);
  await eventually(async () => (await log()).slice(-4).sort()).toEqual([
    'mouseOut on yes to no: ↓scene ↓panel ↓card ↓row •yes ↑row ↑card ↑panel ↑scene',
    'mouseOver on no from yes: ↓scene ↓panel ↓card ↓row •no ↑row ↑card ↑panel ↑scene',
    'rollOut on yes to no: ↓scene ↓panel ↓card ↓row •yes',
    'rollOver on no from yes: ↓scene ↓panel ↓card ↓row •no',
  ]);
  expect((await log()).join()).not.toContain('mouseDown');
});

it('takes Tab through the objects with a ring, and on to the page', async () => {
  const { page, headings } = await explorer(['Focus and keys']);
  const ring = () =>
    countPixels(page.locator('#stage'), (red, green, blue) => red < 40 && green < 125 && blue > 225);
  expect(await ring()).toBe(0);
  await page.getByLabel('badge: stop in bubble').focus();
  for (let i = 0; i < 6; i++) await page.keyboard.press('Tab');
  await page.keyboard.press('q');
  await eventually(headings).toContain('keyDown on badge q');
  const focused = (await headings())
    .filter((entry) => entry.startsWith('focusIn'))
    .map((entry) => entry.split(' ')[2]);
  expect(focused).toEqual(['panel', 'card', 'row', 'yes', 'no', 'badge']);
  expect(await ring()).toBeGreaterThan(300);

  await page.keyboard.press('Tab');
  expect(await page.evaluate(() => document.activeElement.id)).toBe('clear');
  await eventually(ring).toBe(0);
});

it('follows two fingers apart', async () => {
  const { page, problems, headings } = await explorer(['Touch'], { hasTouch: true });
  const seen = async () => (await headings()).map((entry) => entry.replace(/ finger.*/, ''));
  const fingers = await fingersOn(page);
  await fingers.press({ 1: YES });
  await fingers.press({ 2: NO });
  await fingers.slide({ 2: BADGE_OVER_CARD }, 1);
  await fingers.lift();
  await eventually(async () => (await seen()).sort()).toEqual([
    'touchBegin on no',
    'touchBegin on yes',
    'touchEnd on badge',
    'touchEnd on yes',
    'touchEndOutside on no',
    'touchMove on badge',
    'touchTap on yes',
  ]);
  expect(problems).toEqual([]);
});
