import axe from 'axe-core';
import type { Page } from 'playwright';

/** Runs axe-core on a page, and returns a line for each fault, so that a test expects `[]`. `skip` names rules to leave out. */
export async function axeViolations(page: Page, skip: readonly string[] = []): Promise<string[]> {
  // Evaluated by the debugger, so a content security policy does not apply.
  if (await page.evaluate(() => !('axe' in window))) await page.evaluate(axe.source);
  const rules = Object.fromEntries(skip.map((id) => [id, { enabled: false }]));
  const { violations } = await page.evaluate(
    (options) => (window as unknown as { axe: typeof axe }).axe.run(document, options),
    { rules },
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(
      ({ html, failureSummary }) =>
        `${id}: ${html.replace(/ style="[^"]*"/g, '').slice(0, 200)} ${failureSummary}`,
    ),
  );
}

const STATES = ['checked', 'pressed', 'selected', 'expanded', 'level', 'valuemin', 'valuemax'];
const FLAGS = ['disabled', 'required', 'readonly', 'multiline', 'modal', 'focused'];
const UNSPOKEN = ['generic', 'none', 'RootWebArea', 'InlineTextBox', 'Canvas', 'LineBreak'];

/** What Chromium tells screen readers of a page: an indented line for each thing, such as `checkbox "Sound" checked=true`. */
export async function accessibilityTree(page: Page): Promise<string[]> {
  const cdp = await page.context().newCDPSession(page);
  const { nodes } = await cdp.send('Accessibility.getFullAXTree');
  await cdp.detach();
  const byId = new Map(nodes.map((node) => [node.nodeId, node]));
  const print = (id: string, indent: string, said: readonly unknown[]): string[] => {
    const { role, name, value, description, ignored, properties = [], childIds = [] } = byId.get(id) ?? {};
    const isSilent =
      ignored ||
      !role ||
      UNSPOKEN.includes(role.value) ||
      (role.value === 'StaticText' && said.includes(name?.value));
    if (isSilent) return childIds.flatMap((child) => print(child, indent, said));
    const get = (key: string) => properties.find((property) => property.name === key)?.value;
    const active = get('activedescendant')?.relatedNodes?.[0];
    const words = [
      role.value === 'StaticText' ? 'text' : role.value,
      name?.value && JSON.stringify(name.value),
      value?.value !== undefined && `value=${value.value}`,
      description?.value && `description=${description.value}`,
      ...STATES.map((key) => get(key) && `${key}=${get(key)?.value}`),
      active &&
        `active=${nodes.find((node) => node.backendDOMNodeId === active.backendDOMNodeId)?.name?.value}`,
      ...FLAGS.map((key) => get(key)?.value && key),
    ];
    const inside = childIds.flatMap((child) => print(child, `${indent}  `, [name?.value, value?.value]));
    return [indent + words.filter(Boolean).join(' '), ...inside];
  };
  return print(nodes[0].nodeId, '', []);
}
