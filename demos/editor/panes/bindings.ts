import type { DocumentFilter, DocumentObject } from 'multiplane';
import { MIXED, type Binding } from '../controls/field';
import type { Sheet } from '../model/content';
import type { Model } from '../model/model';
import type { FilterProperties, Properties } from '../model/objects';

/** Binds to all the selected objects. `set` returns what to change in one. */
export function bindSelection<Value>(
  model: Model,
  name: string,
  get: (object: DocumentObject) => Value,
  set: (value: Value, object: DocumentObject) => Partial<Properties>,
): Binding<Value> {
  return {
    name,
    read() {
      const { content, selection } = model;
      const first = get(content.data(selection[0]));
      return selection.every((id) => get(content.data(id)) === first) ? first : MIXED;
    },
    write: (change, run) =>
      model.edit(
        `Change ${name.toLowerCase()}`,
        (edit) => {
          for (const id of edit.selection) {
            const object = edit.content.data(id);
            const value = change(get(object));
            if (value !== get(object)) edit.update(id, set(value, object));
          }
        },
        run,
      ),
  };
}

export function bindKey<Key extends keyof Properties>(
  model: Model,
  name: string,
  key: Key,
): Binding<Properties[Key]> {
  return bindSelection(
    model,
    name,
    (object) => (object as unknown as Properties)[key],
    (value) => ({ [key]: value }),
  );
}

export function bindFilter<Key extends keyof FilterProperties>(
  model: Model,
  name: string,
  index: number,
  key: Key,
): Binding<FilterProperties[Key]> {
  return bindSelection(
    model,
    name,
    ({ filters }) => (filters[index] as unknown as FilterProperties)[key],
    (value, { filters }) => ({
      filters: filters.map((filter, i): DocumentFilter =>
        i === index ? { ...filter, [key]: value } : filter,
      ),
    }),
  );
}

export function bindSheet<Key extends keyof Sheet>(
  model: Model,
  name: string,
  key: Key,
): Binding<Sheet[Key]> {
  return {
    name,
    read: () => model.content.sheet[key],
    write: (change, run) =>
      model.edit(
        `Change ${name.toLowerCase()}`,
        (edit) => edit.updateSheet({ [key]: change(edit.content.sheet[key]) }),
        run,
      ),
  };
}
