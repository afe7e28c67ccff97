/**
 * rollup-plugin-dts turns `export type { SomeClass }` into a plain export, so the compiler would let users import a
 * value that is not there. `note` learns each entry point's values from the code, and `mark` has the rest be types.
 */
export function typeExports() {
  const values = new Map();
  return {
    note: {
      name: 'note-values',
      generateBundle(_, files) {
        for (const { isEntry, name, exports } of Object.values(files)) if (isEntry) values.set(name, exports);
      },
    },
    mark: {
      name: 'mark-types',
      generateBundle(_, files) {
        for (const file of Object.values(files).filter(({ isEntry }) => isEntry)) {
          const isValue = (item) => values.get(file.name).includes(item.split(' ').at(-1));
          const mark = (item) => (isValue(item) || item.startsWith('type ') ? item : `type ${item}`);
          file.code = file.code.replace(/(?<=^export \{ ).+?(?= \})/gm, (list) =>
            list.split(', ').map(mark).join(', '),
          );
        }
      },
    },
  };
}
