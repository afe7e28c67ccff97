import type { DocumentObject } from 'multiplane';
import { TextArea } from 'multiplane/ui';
import { colorField } from '../controls/color-field';
import type { Binding, Field } from '../controls/field';
import { NumberField, type NumberOptions } from '../controls/number-field';
import { row, wide } from '../controls/parts';
import { checkField, choiceField, textField, toggleField } from '../controls/simple-fields';
import { ICONS } from '../icons';
import type { Model } from '../model/model';
import { LIMITS, RANGES, type Properties } from '../model/objects';
import type { Workspace } from '../workspace';
import { bindKey, bindSelection } from './bindings';
import type { Form } from './form';

const BLENDS = {
  alpha: 'Normal',
  add: 'Add',
  screen: 'Screen',
  multiply: 'Multiply',
  max: 'Lighten',
  min: 'Darken',
  sub: 'Subtract',
};

const SHAPES = { rectangle: 'Rectangle', ellipse: 'Ellipse', polygon: 'Polygon', star: 'Star' };

function number(
  model: Model,
  label: string,
  name: string,
  key: Exclude<keyof typeof RANGES, 'maxWidth'>,
  options: Partial<NumberOptions> = {},
): Field {
  return new NumberField(label, bindKey(model, name, key), { range: RANGES[key], ...options });
}

const color = (
  model: Model,
  name: string,
  key: 'color' | 'textColor' | 'fill' | 'fillEnd' | 'stroke',
): Field => colorField(bindKey(model, name, key), key !== 'color' && key !== 'textColor');

export function layoutSection(form: Form, model: Model, objects: readonly DocumentObject[]): void {
  form.row(number(model, 'X', 'X', 'x'), number(model, 'Y', 'Y', 'y'));
  if (objects.every((object) => 'width' in object))
    form.row(number(model, 'W', 'Width', 'width'), number(model, 'H', 'Height', 'height'));
  form.row(
    number(model, 'Scale X', 'Scale X', 'scaleX', { unit: '%' }),
    number(model, 'Scale Y', 'Scale Y', 'scaleY', { unit: '%' }),
  );
  form.row(
    number(model, 'Angle', 'Angle', 'angle', { unit: '°' }),
    number(model, 'Opacity', 'Opacity', 'alpha', { unit: '%' }),
  );
  form.labelled('Blend', choiceField(bindKey(model, 'Blend', 'blendMode'), BLENDS));
}

export function shapeSection(form: Form, model: Model, objects: readonly DocumentObject[]): void {
  const all = (...kinds: string[]): boolean =>
    objects.every((each) => 'shape' in each && kinds.includes(each.shape));
  form.section('Shape');
  form.labelled('Kind', choiceField(bindKey(model, 'Shape', 'shape'), SHAPES));
  form.labelled('Fill', color(model, 'Fill', 'fill'));
  form.labelled('Fades to', color(model, 'Fill end', 'fillEnd'));
  form.labelled('Stroke', color(model, 'Stroke', 'stroke'));
  form.row(
    number(model, 'Line', 'Line width', 'strokeWidth'),
    ...(all('rectangle') ? [number(model, 'Radius', 'Corner radius', 'cornerRadius')] : []),
    ...(all('polygon', 'star') ? [number(model, 'Points', 'Points', 'points', { isWhole: true })] : []),
  );
  if (all('star')) form.row(number(model, 'Inner radius', 'Inner radius', 'innerRadius', { unit: '%' }));
}

/** Returns the input of the text itself. */
export function textSection(form: Form, model: Model): TextArea {
  const area = Object.assign(new TextArea(), { rows: 2 });
  const align = bindKey(model, 'Alignment', 'textAlign');
  const wrap: Binding<number> = bindSelection(
    model,
    'Wrap width',
    (object) => ('maxWidth' in object ? (object.maxWidth ?? 0) : 0),
    (width) => ({ maxWidth: width || null }),
  );
  form.section('Text');
  form.row(textField(bindKey(model, 'Text', 'text'), area, LIMITS.text));
  const [size, ...toggles] = form.keep(
    number(model, 'Size', 'Font size', 'fontSize'),
    toggleField(bindKey(model, 'Bold', 'bold'), ICONS.bold, 'Bold', true, false),
    toggleField(bindKey(model, 'Italic', 'italic'), ICONS.italic, 'Italic', true, false),
    toggleField(align, ICONS.textLeft, 'Text left', 'left', 'left'),
    toggleField(align, ICONS.textCenter, 'Text centred', 'center', 'center'),
    toggleField(align, ICONS.textRight, 'Text right', 'right', 'right'),
  );
  form.add(row([wide(size), row(toggles, { gap: 1 })]));
  form.row(
    number(model, 'Spacing', 'Letter spacing', 'letterSpacing'),
    number(model, 'Leading', 'Leading', 'leading'),
  );
  form.row(new NumberField('Wrap width', wrap, { range: [0, RANGES.maxWidth[1]], zeroText: 'None' }));
  form.labelled('Colour', color(model, 'Colour', 'textColor'));
  return area;
}

function pictureField({ model, library }: Workspace): Field {
  const keyOf = ({ asset, frame }: Pick<Properties, 'asset' | 'frame'>): string =>
    JSON.stringify([asset, frame]);
  const pictures = new Map(
    model.content.sheet.assets
      .flatMap((asset) => library.picturesOf(asset))
      .map((each) => [keyOf(each), each]),
  );
  const binding = bindSelection(
    model,
    'Picture',
    (object) => ('asset' in object ? keyOf(object) : ''),
    (key) => ({ asset: pictures.get(key)!.asset, frame: pictures.get(key)!.frame }),
  );
  return choiceField(
    binding,
    Object.fromEntries([...pictures].map(([key, { asset, frame }]) => [key, frame ?? asset])),
  );
}

export function pictureSection(form: Form, workspace: Workspace, arePanels: boolean): void {
  const { model } = workspace;
  form.section('Picture');
  form.labelled('Shows', pictureField(workspace));
  form.labelled('Tint', color(model, 'Tint', 'color'));
  form.row(checkField(bindKey(model, 'Smooth', 'smooth')));
  if (!arePanels) return;
  const border = (side: 'Left' | 'Top' | 'Right' | 'Bottom'): Field =>
    number(model, side, `${side} border`, `border${side}`);
  form.section('Nine-slice borders');
  form.row(border('Left'), border('Right'));
  form.row(border('Top'), border('Bottom'));
}
