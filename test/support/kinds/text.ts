import { Text, TextField } from 'multiplane';

const SETTINGS = {
  text: ({ pick }) => pick(['', 'Hi', 'Wave To go', 'a\nbc', 'אב 1']),
  fontSize: ({ pick }) => pick([7, 9.5, 12]),
  bold: ({ random }) => random() < 0.3,
  textColor: ({ pick }) => pick([0xffffff, 0xff8040]),
  maxWidth: ({ pick }) => pick([null, 20]),
  maxLines: ({ pick }) => pick([null, null, 1]),
  textAlign: ({ pick }) => pick(['start', 'center', 'right']),
  outline: ({ pick }) => pick([null, null, { color: 0x2040ff }]),
};

const textWith = (read) =>
  Object.assign(new Text(), Object.fromEntries(Object.keys(SETTINGS).map((key) => [key, read(key)])));

const FIELD_SETTINGS = {
  width: ({ pick }) => pick([40, 22.5, 0]),
  height: ({ pick }) => pick([30, 14]),
  wordWrap: ({ random }) => random() < 0.5,
  background: ({ random }) => random() < 0.3,
  border: ({ random }) => random() < 0.3,
  displayAsPassword: ({ random }) => random() < 0.1,
  placeholder: ({ pick }) => pick(['', 'Name']),
};

const FORMATS = [
  { color: 0xff8040 },
  { underline: true },
  { size: 7 },
  { backgroundColor: 0x2040ff },
  { align: 'right' },
  { bullet: true },
  { quoteDepth: 1 },
];

function fieldWith(read, text) {
  const settings = Object.fromEntries(Object.keys(FIELD_SETTINGS).map((key) => [key, read(key)]));
  return Object.assign(new TextField(), {
    textColor: 0xffffff,
    alwaysShowSelection: true,
    ...settings,
    text,
  });
}

function editField(field, tools) {
  const { pick, random } = tools;
  const [start, end] = [0, 1].map(() => Math.floor(random() * (field.length + 1))).sort((a, b) => a - b);
  const key = pick(Object.keys(FIELD_SETTINGS));
  pick([
    () => (field[key] = FIELD_SETTINGS[key](tools)),
    () => field.replaceText(start, end, SETTINGS.text(tools)),
    () => field.setTextFormat(pick(FORMATS), start, end),
    () => field.setSelection(start, end),
    () => Object.assign(field, { scrollH: start * 3, scrollY: end * 2 }),
  ])();
}

function cloneField(from) {
  const field = fieldWith((key) => from[key], from.text);
  // The index past the end is that of an empty last paragraph.
  for (let i = 0; i <= from.length; i++)
    field.setTextFormat({ backgroundColor: -1, ...definedIn(from.getTextFormat(i)) }, i);
  field.setSelection(from.selectionBeginIndex, from.selectionEndIndex);
  return Object.assign(field, { scrollH: from.scrollH, scrollY: from.scrollY });
}

const definedIn = (format) =>
  Object.fromEntries(Object.entries(format).filter(([, value]) => value !== null));

export const kinds = [
  {
    Kind: Text,
    make: (tools) => textWith((key) => SETTINGS[key](tools)),
    edit(text, tools) {
      const key = tools.pick(Object.keys(SETTINGS));
      text[key] = SETTINGS[key](tools);
    },
    clone: (from) => textWith((key) => from[key]),
    // Ever new text, as a score has.
    stir: (text, { app }) => (text.text = String(app.time)),
  },
  {
    Kind: TextField,
    make: (tools) =>
      fieldWith((key) => (key === 'width' ? 40 : FIELD_SETTINGS[key](tools)), 'Wave To go\nאב 1'),
    edit: editField,
    clone: cloneField,
    stir(field, { app }) {
      Object.assign(field, { type: 'input', htmlText: `<b>${app.time}</b>` }).focus();
      app.input.type('a b');
    },
  },
];
