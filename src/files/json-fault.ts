import { printParseErrorCode, visit } from 'jsonc-parser';

export interface JsonFault {
  readonly problem: string;
  readonly place: string | null;
}

/** Finds the first fault in text that `JSON.parse` has refused. Engines differ in whether they say where. */
export function findJsonFault(text: string): JsonFault {
  let fault: JsonFault = { problem: 'it is not valid JSON.', place: null };
  try {
    const onError: Parameters<typeof visit>[1]['onError'] = (code, offset, length, line, column) => {
      const words = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
      const end = text.trimEnd().length;
      const isCutOff = offset >= end || (offset + length >= end && words.startsWith('Unexpected End'));
      fault = {
        problem: isCutOff ? 'it is cut off.' : `it is not valid JSON (${words.toLowerCase()}).`,
        place: `line ${line + 1}, column ${column + 1}`,
      };
      throw new SyntaxError(fault.problem);
    };
    visit(text, { onError }, { disallowComments: true });
  } catch {
    // Either that ended the visit, or nesting has overflowed the parser's stack.
  }
  return fault;
}
