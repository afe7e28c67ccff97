import { TextField, type Font, type FontFamily } from 'multiplane';
import { ScrollContainer, setSemantics, VerticalLayout, type SkinPainter, type Theme } from 'multiplane/ui';

const KEYWORDS =
  'as async await class const declare else export extends false for from function if import instanceof let new null of ' +
  'override protected readonly return static super this true type void';

/** Each group is named after the token that colours it. It is a hint for the eye, and no parser. */
const PATTERN = new RegExp(
  [
    /(?<textMuted>\/\/.*|\/\*[^]*?\*\/)/.source,
    /(?<successText>'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`[^`]*`)/.source,
    `(?<dangerText>(?<![.\\w])(?:${KEYWORDS.replaceAll(' ', '|')})\\b(?!:))`,
    /(?<warningText>\b(?:0x[\da-f]+|\d[\d_.]*)\b)/.source,
    /(?<accentText>\b[A-Z]\w*)/.source,
  ].join('|'),
  'g',
);

const COLORS = ['textMuted', 'successText', 'accentText', 'warningText', 'dangerText'] as const;

/** Source in the theme's colours, which can be selected and copied. */
export class CodeView extends ScrollContainer {
  readonly #field = this.addChild(new TextField());

  constructor(source: string, font: Font | FontFamily | null) {
    super();
    const field = this.#field;
    field.defaultTextFormat = { font, size: 13, lineHeight: 20, ligatures: false };
    Object.assign(field, { multiline: true, autoSize: 'left', tabEnabled: true, text: source.trimEnd() });
    setSemantics(field, { name: 'Source' });
    for (const type of ['focusIn', 'focusOut']) field.on(type, () => this.setInvalid('state'));
    this.direction = 'ltr';
    this.scrollPolicyY = 'off';
    this.layout = new VerticalLayout({ paddingTop: 12, paddingBottom: 12 });
    this.setPadding(4, 18);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    const field = this.#field;
    this.backgroundSkin = theme.skins.panel;
    this.focusRingOffset = -tokens.focusWidth;
    Object.assign(field, { textColor: tokens.text, selectionColor: tokens.selection, selectionAlpha: 1 });
    for (const { index, 0: match, groups } of field.text.matchAll(PATTERN)) {
      const name = COLORS.find((each) => groups?.[each] !== undefined) ?? 'text';
      field.setTextFormat({ color: tokens[name] }, index, index + match.length);
    }
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    if (this.#field.hasFocus) this.paintFocusRing(painter);
  }
}
