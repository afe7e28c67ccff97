import { Timer } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';
import { createApp } from '../support/scene';

describe('timeouts and intervals', () => {
  it('run before update, in the order that they fall due, each at its own time', async () => {
    const app = await createApp();
    const log = [];
    const note = (name) => log.push(`${name}${app.getTimer()}`);
    app.on('update', () => note('update'));
    const interval = app.setInterval(note, 40, 'i');
    app.setTimeout(note, 50, 'a');
    app.setTimeout(() => app.setTimeout(note, 10, 'b'), 50);
    app.clearTimeout(app.setTimeout(note, 10, 'never'));
    app.step(100);
    app.clearInterval(interval);
    app.step(100);
    expect(log).toEqual(['i40', 'a50', 'b60', 'i80', 'update100', 'update200']);
  });

  it('are on time after steps that do not add up exactly', async () => {
    const app = await createApp();
    const tick = vi.fn();
    app.setInterval(tick, 1000);
    for (let i = 0; i < 180; i++) app.step();
    expect(tick).toHaveBeenCalledTimes(3);
  });

  it('let a frame end, however they chain', async () => {
    const app = await createApp();
    const again = vi.fn(() => app.setTimeout(again));
    app.setTimeout(again);
    app.step(10);
    expect(again).toHaveBeenCalledTimes(11);
    const idle = await createApp();
    idle.setInterval(() => {}, 0);
    expect(() => idle.step(1e9)).toThrow(/which is the limit/);
  });

  it('end with their application, and refuse what is not a timer', async () => {
    const app = await createApp();
    expect(() => app.setTimeout(5, () => {})).toThrow(/a function and then a delay/);
    expect(() => app.setInterval(() => {}, NaN)).toThrow(/delay/);
    const late = vi.fn();
    app.setTimeout(() => app.dispose(), 1);
    app.setTimeout(late, 2);
    app.step();
    expect(late).not.toHaveBeenCalled();
    expect(() => app.setTimeout(late)).toThrow(/disposed/);
  });
});

describe('Timer', () => {
  it('counts, pauses, completes and starts again', async () => {
    const app = await createApp();
    const timer = new Timer(app, 100, 3);
    const log = [];
    for (const type of ['timer', 'timerComplete'])
      timer.on(type, () => log.push(`${type}${timer.currentCount}`));
    timer.start();
    timer.start();
    app.step(150);
    timer.stop();
    app.step(1000);
    timer.start();
    app.step(1000);
    expect([log.splice(0), timer.running]).toEqual([['timer1', 'timer2', 'timer3', 'timerComplete3'], false]);
    timer.start();
    app.step(100);
    timer.reset();
    app.step(100);
    expect([log, timer.currentCount]).toEqual([['timer1'], 0]);
  });

  it('takes a new delay or count while it runs', async () => {
    const app = await createApp();
    const timer = new Timer(app, 100);
    timer.start();
    app.step(90);
    timer.delay = 50;
    app.step(149);
    expect(timer.currentCount).toBe(2);
    timer.repeatCount = 2;
    expect(timer.running).toBe(false);
    expect(() => (timer.repeatCount = 0.5)).toThrow(/whole number/);
    expect(() => new Timer(100)).toThrow(/application first/);
  });
});
