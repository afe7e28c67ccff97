import type { DocumentFilter, DocumentObject } from 'multiplane';
import { Label, MenuButton } from 'multiplane/ui';
import { colorField } from '../controls/color-field';
import { NumberField, type NumberOptions } from '../controls/number-field';
import { caption, iconButton, row, wide, withIcon } from '../controls/parts';
import type { Model } from '../model/model';
import { LIMITS, NEW_FILTERS, type FilterProperties } from '../model/objects';
import { bindFilter } from './bindings';
import type { Form } from './form';

const TITLES: Record<DocumentFilter['type'], string> = {
  shadow: 'Shadow',
  glow: 'Glow',
  outline: 'Outline',
  blur: 'Blur',
  adjust: 'Colour adjustment',
};

type NumberKey = Exclude<keyof FilterProperties, 'color'>;

const NUMBERS: Record<NumberKey, readonly [string, NumberOptions]> = {
  blur: ['Blur', { range: [0, 100] }],
  gain: ['Gain', { range: [0, 10], unit: '%' }],
  distance: ['Distance', { range: [0, 1000] }],
  angle: ['Angle', { range: [-360, 360], unit: '°' }],
  size: ['Width', { range: [0, 100] }],
  hue: ['Hue', { range: [-360, 360], unit: '°' }],
  saturation: ['Saturation', { range: [-1, 1], unit: '%' }],
  lightness: ['Lightness', { range: [-1, 1], unit: '%' }],
  contrast: ['Contrast', { range: [-1, 1], unit: '%' }],
};

export const filterTypesOf = ({ filters }: DocumentObject): string => filters.map(({ type }) => type).join();

function change(
  model: Model,
  label: string,
  next: (filters: readonly DocumentFilter[]) => DocumentFilter[],
): void {
  model.edit(label, (edit) => {
    for (const id of edit.selection)
      edit.update(id, { filters: next(edit.content.data(id).filters).slice(0, LIMITS.filters) });
  });
}

function addFilter(form: Form, model: Model, filter: DocumentFilter, index: number): void {
  const title = TITLES[filter.type];
  const lower = title.toLowerCase();
  const raise = iconButton('arrowUp', `Apply ${lower} earlier`, () =>
    change(model, 'Reorder filters', (all) => [
      ...all.slice(0, index - 1),
      all[index],
      all[index - 1],
      ...all.slice(index + 1),
    ]),
  );
  const remove = iconButton('minus', `Remove ${lower}`, () =>
    change(model, `Remove ${lower}`, (all) => all.filter((_, i) => i !== index)),
  );
  raise.visible = index > 0;
  form.add(row([wide(new Label(title)), raise, remove], { gap: 0 }));
  if ('color' in filter)
    form.labelled('Colour', colorField(bindFilter(model, `${title} colour`, index, 'color')));
  const fields = (Object.keys(NUMBERS) as NumberKey[])
    .filter((key) => key in filter)
    .map((key) => {
      const [label, options] = NUMBERS[key];
      return new NumberField(
        label,
        bindFilter(model, `${title} ${label.toLowerCase()}`, index, key),
        options,
      );
    });
  while (fields.length > 0) form.row(...fields.splice(0, 2));
}

/** The filters of several objects are edited together if they are of the same kinds. */
export function filterSection(form: Form, model: Model, objects: readonly DocumentObject[]): void {
  const items = Object.values(NEW_FILTERS).map((filter) => ({
    text: TITLES[filter.type],
    onTrigger: () => change(model, `Add ${TITLES[filter.type].toLowerCase()}`, (all) => [...all, filter]),
  }));
  const adder = withIcon(new MenuButton('', items), 'plus', 'Add filter');
  adder.enabled = objects.every(({ filters }) => filters.length < LIMITS.filters);
  form.section('Filters', adder);
  if (objects.some((object) => filterTypesOf(object) !== filterTypesOf(objects[0])))
    form.add(caption('These objects have different filters.'));
  else objects[0].filters.forEach((filter, index) => addFilter(form, model, filter, index));
}
