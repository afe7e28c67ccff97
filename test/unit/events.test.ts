import { getEventListeners } from 'node:events';
import { DisplayObject, Event, EventDispatcher, EventPhase } from 'multiplane';
import { describe, expect, it, vi } from 'vitest';

function chain() {
  const top = Object.assign(new DisplayObject(), { name: 'top' });
  const middle = Object.assign(new DisplayObject(top), { name: 'middle' });
  const leaf = Object.assign(new DisplayObject(middle), { name: 'leaf' });
  return { top, middle, leaf };
}

function traceAll(objects) {
  const log = [];
  for (const object of Object.values(objects)) {
    for (const capture of [true, false]) {
      object.on('ping', (event) => log.push(`${event.currentTarget.name} ${event.eventPhase}`), { capture });
    }
  }
  return log;
}

const ping = (object, ...flags) => object.dispatchEvent(new Event('ping', ...flags));

describe('the flow', () => {
  it("goes down, to the target and up, and skips the target's own capture listeners", () => {
    const objects = chain();
    const log = traceAll(objects);
    const event = new Event('ping', true);
    objects.leaf.dispatchEvent(event);
    expect(log).toEqual(['top 1', 'middle 1', 'leaf 2', 'middle 3', 'top 3']);
    expect([event.target, event.currentTarget, event.eventPhase]).toEqual([
      objects.leaf,
      null,
      EventPhase.NONE,
    ]);
  });

  it('captures an event that does not bubble', () => {
    const objects = chain();
    const log = traceAll(objects);
    ping(objects.leaf);
    expect(log).toEqual(['top 1', 'middle 1', 'leaf 2']);
  });

  it.each([
    ['stopPropagation', true, ['top 1', 'middle 1']],
    ['stopImmediatePropagation', true, ['top 1']],
    ['stopPropagation', false, ['top 1', 'middle 1', 'leaf 2', 'middle 3']],
    ['stopImmediatePropagation', false, ['top 1', 'middle 1', 'leaf 2']],
  ])('ends at %s, with capture %s', (stop, capture, expected) => {
    const objects = chain();
    objects.middle.on('ping', (event) => event[stop](), { capture });
    const log = traceAll(objects);
    expect(ping(objects.leaf, true, true)).toBe(true);
    expect(log).toEqual(expected);
  });

  it('keeps the path that it started with', () => {
    const objects = chain();
    const elsewhere = Object.assign(new DisplayObject(), { name: 'elsewhere' });
    objects.top.on('ping', () => elsewhere.addChild(objects.leaf), { capture: true });
    const log = traceAll({ ...objects, elsewhere });
    ping(objects.leaf, true);
    expect(log).toEqual(['top 1', 'middle 1', 'leaf 2', 'middle 3', 'top 3']);
  });

  it.each([true, false])(
    'returns false only for a cancelable event that was prevented, with capture %s',
    (capture) => {
      const { top, leaf } = chain();
      top.on('ping', (event) => event.preventDefault(), { capture });
      expect([ping(leaf, true, true), ping(leaf, true, false)]).toEqual([false, true]);
    },
  );

  it('sends a clone the second time, of the same class and with the same data', () => {
    class Hit extends Event {
      constructor(damage) {
        super('hit', true, true);
        this.damage = damage;
      }
    }
    const [first, second] = [new EventDispatcher(), new EventDispatcher()];
    const hit = new Hit(7);
    const heard = vi.fn();
    first.on('hit', (event) => {
      event.preventDefault();
      expect(second.dispatchEvent(event)).toBe(true);
    });
    second.on('hit', heard);
    first.dispatchEvent(hit);
    const [[clone]] = heard.mock.calls;
    expect(clone).toBeInstanceOf(Hit);
    expect([clone === hit, clone.damage, clone.bubbles, clone.cancelable]).toEqual([false, 7, true, true]);
    expect(clone.target).toBe(second);
    expect(hit.target).toBe(first);
  });

  it('looks at ancestors in willTrigger, capture listeners too, and not in hasEventListener', () => {
    const { top, middle, leaf } = chain();
    middle.on('ping', () => {}, { capture: true });
    expect([top, middle, leaf].map((object) => object.hasEventListener('ping'))).toEqual([
      false,
      true,
      false,
    ]);
    expect([top, middle, leaf].map((object) => object.willTrigger('ping'))).toEqual([false, true, true]);
  });

  it('stops runaway recursion with an error that names the event, and works afterwards', () => {
    const source = new EventDispatcher();
    const echo = vi.fn(() => ping(source));
    source.on('ping', echo);
    expect(() => ping(source)).toThrow(/'ping' on EventDispatcher passed the recursion limit of 256/);
    expect(echo).toHaveBeenCalledTimes(256);
    source.off('ping', echo);
    expect(ping(source)).toBe(true);
  });
});

describe('listeners', () => {
  it('run by priority, then in the order added, and keep their first priority', () => {
    const source = new EventDispatcher();
    const log = [];
    const listeners = [0, -2, 3, 0, 3, Infinity].map((priority, i) => {
      const listener = () => log.push(i);
      source.on('ping', listener, { priority });
      return listener;
    });
    source.on('ping', listeners[1], { priority: 9 });
    ping(source);
    expect(log).toEqual([5, 2, 4, 0, 3, 1]);
  });

  it('are registered apart for each phase', () => {
    const { top, leaf } = chain();
    const phases = [];
    const listener = (event) => phases.push(event.eventPhase);
    top.on('ping', listener);
    top.on('ping', listener, { capture: true });
    ping(leaf, true);
    top.off('ping', listener);
    ping(leaf, true);
    expect(phases).toEqual([1, 3, 1]);
  });

  it('wait if added to the running object, run if added further on, and are skipped once removed', () => {
    const { top, leaf } = chain();
    const log = [];
    const [late, further, victim] = ['late', 'further', 'victim'].map((name) => () => log.push(name));
    leaf.once('ping', () => {
      leaf.on('ping', late, { priority: 5 });
      top.on('ping', further);
      leaf.off('ping', victim);
    });
    leaf.on('ping', victim);
    leaf.on('ping', () => log.push('bystander'));
    ping(leaf, true);
    expect(log.splice(0)).toEqual(['bystander', 'further']);
    ping(leaf, true);
    expect(log).toEqual(['late', 'bystander', 'further']);
  });

  it('run once with once, even from inside themselves, and are not used up by a stopped event', () => {
    const source = new EventDispatcher();
    const listener = vi.fn(() => ping(source));
    source.once('ping', (event) => event.stopImmediatePropagation());
    source.once('ping', listener);
    ping(source);
    expect(listener).toHaveBeenCalledTimes(0);
    ping(source);
    expect(listener).toHaveBeenCalledTimes(1);
    expect(source.hasEventListener('ping')).toBe(false);
  });

  it('end with their signal, and let go of it when removed', () => {
    const source = new DisplayObject();
    const controller = new AbortController();
    const { signal } = controller;
    const [aborted, removed] = [vi.fn(), vi.fn()];
    source.on('ping', aborted, { signal });
    source.on('ping', removed, { signal });
    source.off('ping', removed);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    source.on('ping', aborted, { signal });
    ping(source);
    expect(aborted).not.toHaveBeenCalled();
  });

  it.each(['__proto__', 'constructor', ''])('take %j as a name like any other', (type) => {
    const source = new EventDispatcher();
    const listener = vi.fn();
    expect(source.hasEventListener(type)).toBe(false);
    source.on(type, listener);
    source.dispatchEvent(new Event(type));
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('are refused with the cause when the arguments are wrong', () => {
    const source = new EventDispatcher();
    expect(() => source.on('ping')).toThrow('an event name and a function, but got string and undefined');
    expect(() => source.on('ping', () => {}, true)).toThrow('{ capture: true }');
    expect(() => source.on('ping', () => {}, { priority: NaN })).toThrow('priority');
    expect(() => source.dispatchEvent(new globalThis.Event('ping'))).toThrow(
      "import { Event } from 'multiplane'",
    );
  });
});
