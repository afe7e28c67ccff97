import { Application, type Graphics, type LineCap, type LineJoin } from 'multiplane';
import { byId, showFault } from '../common/page';
import type { Ink } from './ink';
import { Viewer } from './viewer';

function chosen(name: string): string {
  return (document.querySelector(`[name=${name}]:checked`) as HTMLInputElement).value;
}

function readInk(): Ink {
  return {
    width: byId<HTMLInputElement>('width').valueAsNumber,
    join: chosen('join') as LineJoin,
    cap: chosen('cap') as LineCap,
    smoothEdges: chosen('edges') === 'smooth',
  };
}

function controlInk(viewer: Viewer): void {
  const apply = (): void => {
    const ink = readInk();
    byId('width-text').textContent = String(ink.width);
    viewer.poster.paint(ink);
    viewer.sketch.paint(ink);
    viewer.refresh();
  };
  byId('ink').addEventListener('input', apply);
  byId('erase').addEventListener('click', () => viewer.sketch.erase());
  apply();
}

function controlZoom(viewer: Viewer, stage: HTMLElement): void {
  const slider = byId<HTMLInputElement>('zoom');
  const show = (): void => {
    const zoom = viewer.zoom.toLocaleString('en', { maximumFractionDigits: viewer.zoom < 10 ? 1 : 0 });
    slider.ariaValueText = byId('zoom-text').textContent = `${zoom}×`;
    slider.valueAsNumber = Math.log10(viewer.zoom);
  };
  slider.addEventListener('input', () => {
    viewer.dive(10 ** slider.valueAsNumber);
    show();
  });
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    viewer.zoomAt(
      event.offsetX,
      event.offsetY,
      Math.exp(event.deltaY * (event.deltaMode === 0 ? -0.002 : -0.06)),
    );
    show();
  };
  stage.addEventListener('wheel', onWheel, { passive: false });
  show();
}

function followPointer(viewer: Viewer, stage: HTMLElement): void {
  let hovered: Graphics | null = null;
  let drag: { id: number; x: number; y: number } | null = null;
  const hover = (part: Graphics | null): void => {
    if (part === hovered) return;
    if (hovered !== null) hovered.colorAdd = null;
    hovered = part?.name ? part : null;
    if (hovered !== null) hovered.colorAdd = 0x2a2420;
    byId('hovered').textContent = hovered?.name ?? 'Nothing';
  };
  stage.addEventListener('pointerdown', ({ pointerId: id, offsetX: x, offsetY: y, button }) => {
    if (drag !== null || button !== 0) return;
    drag = { id, x, y };
    stage.setPointerCapture(id);
    hover(null);
    if (chosen('tool') === 'draw') viewer.sketch.begin(x, y, readInk());
  });
  stage.addEventListener('pointermove', ({ pointerId: id, offsetX: x, offsetY: y }) => {
    if (drag === null) return hover(viewer.poster.partAt(x, y));
    if (id !== drag.id) return;
    if (chosen('tool') === 'draw') viewer.sketch.extend(x, y, readInk());
    else viewer.pan(x - drag.x, y - drag.y);
    drag = { id, x, y };
  });
  stage.addEventListener('lostpointercapture', ({ pointerId }) => {
    if (pointerId === drag?.id) drag = null;
  });
  stage.addEventListener('pointerleave', () => hover(null));
}

async function start(): Promise<void> {
  const stage = byId('stage');
  const app = await Application.create({ parent: stage, background: 0x070815 });
  const viewer = new Viewer(app.scene);
  app.on('resize', () => viewer.refresh());
  controlInk(viewer);
  controlZoom(viewer, stage);
  followPointer(viewer, stage);
}

start().catch(showFault);
