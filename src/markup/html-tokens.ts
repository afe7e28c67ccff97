import { Tokenizer } from 'htmlparser2';

export type Attributes = ReadonlyMap<string, string>;

/** Names arrive in lower case. */
export interface HtmlListener {
  open(name: string, attributes: Attributes, closesItself: boolean): void;
  close(name: string): void;
  text(text: string): void;
  /** A character that was written as a reference, such as `&amp;`. */
  entity(text: string): void;
}

/** Reports tags as they come, matched or not. The library's own tree building is quadratic in the depth. */
export function scanHtml(html: string, listener: HtmlListener): void {
  let [tag, attribute, value] = ['', '', ''];
  let attributes = new Map<string, string>();
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const skip = (): void => {};
  const tokenizer = new Tokenizer(
    { recognizeSelfClosing: true },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = new Map();
      },
      onattribname(start, end) {
        attribute = nameAt(start, end);
        value = '';
      },
      onattribdata: (start, end) => (value += html.slice(start, end)),
      onattribentity: (codePoint) => (value += String.fromCodePoint(codePoint)),
      onattribend() {
        if (!attributes.has(attribute)) attributes.set(attribute, value);
      },
      onopentagend: () => listener.open(tag, attributes, false),
      onselfclosingtag: () => listener.open(tag, attributes, true),
      onclosetag: (start, end) => listener.close(nameAt(start, end)),
      ontext(start, end) {
        if (start >= 0) listener.text(html.slice(start, end));
      },
      ontextentity: (codePoint) => listener.entity(String.fromCodePoint(codePoint)),
      oncdata: skip,
      oncomment: skip,
      ondeclaration: skip,
      onprocessinginstruction: skip,
      onend: skip,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}
