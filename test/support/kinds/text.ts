import { Text } from 'multiplane';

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

export const kinds = [
  {
    Kind: Text,
    make: (tools) => textWith((key) => SETTINGS[key](tools)),
    edit(text, tools) {
      const key = tools.pick(Object.keys(SETTINGS));
      text[key] = SETTINGS[key](tools);
    },
    clone: (from) => textWith((key) => from[key]),
  },
];
