import { describeValue } from '../geom/checks';
import type { ShaderCode } from './shader-code';

/*
 * Several users' shaders, and a backend's own code, share one global scope. So whatever a shader
 * declares there gets a suffix with the number of its stage. Lines keep their numbers.
 */

const TOKEN = /\/\/.*|\/\*[^]*?\*\/|#\s*define\s+\w+|[A-Za-z_]\w*|\d[\w.]*|\S/g;
const NAME = /^[A-Za-z_]/;
const BUILT_IN_TYPE = /^(float|u?int|bool|[biu]?vec\d|mat[\dx]+|[iu]?sampler\w+)$/;
const SUFFIX = /_stage\d+\b/g;

interface Token {
  readonly text: string;
  readonly end: number;
}

function tokenise(glsl: string): Token[] {
  return [...glsl.matchAll(TOKEN)]
    .filter(([text]) => !/^\/[/*]/.test(text))
    .map(({ 0: text, index }) => ({ text, end: index + text.length }));
}

function macroNames(tokens: readonly Token[]): Set<string> {
  return new Set(
    tokens.filter(({ text }) => /^#./s.test(text)).map(({ text }) => text.replace(/^.*\s/s, '')),
  );
}

/** The functions, variables and structs that the code declares outside any function. */
function globalNames(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  let depth = 0;
  tokens.forEach(({ text }, i) => {
    if (text === '(' || text === '{') depth++;
    if (text === ')' || text === '}') depth--;
    if (depth > 0 || !NAME.test(text) || BUILT_IN_TYPE.test(text)) return;
    const follows = /^[A-Za-z_\],}]/.test(tokens[i - 1]?.text ?? '');
    if (follows && /^[(=;,[{]/.test(tokens[i + 1]?.text ?? '')) names.add(text);
  });
  return names;
}

export function stageName(name: string, stage: number): string {
  // Two underscores together are reserved.
  return `${name}${name.endsWith('_') ? 'x' : ''}_stage${stage}`;
}

/** Puts the user's own names back into a compiler's message. */
function withoutStageNames(message: string): string {
  return message.replace(SUFFIX, '');
}

export function renameGlobals({ glsl, types }: ShaderCode, stage: number): string {
  const tokens = tokenise(glsl);
  const names = new Set([...globalNames(tokens), ...types.keys()]);
  const macros = macroNames(tokens);
  let renamed = '';
  let from = 0;
  let inStruct = false;
  tokens.forEach(({ text, end }, i) => {
    inStruct = text === 'struct' || (inStruct && text !== '}');
    const name = text.replace(/^.*\s/s, '');
    const isField = tokens[i - 1]?.text === '.' || (inStruct && /^[;,[]/.test(tokens[i + 1]?.text ?? ''));
    // A macro is expanded wherever it stands, in place of a field or a swizzle too.
    if (!macros.has(name) && (isField || !names.has(name))) return;
    renamed += glsl.slice(from, end - name.length) + stageName(name, stage);
    from = end;
  });
  return renamed + glsl.slice(from);
}

/** Turns a compiler's log, which counts source strings and lines, into an error that quotes the user's own. */
export function compileError(log: string, codes: readonly ShaderCode[]): Error {
  const culprits = new Set<string>();
  const lines = withoutStageNames(log.replaceAll('\0', '').trim()).replace(
    /^(?:ERROR|WARNING): (\d+):(\d+): (.*)$/gm,
    (_, string: string, line: string, message: string) => {
      const code = codes[Number(string) - 1] as ShaderCode | undefined;
      if (code === undefined) return `${message} (check the braces, and that shade takes and returns a vec4)`;
      culprits.add(code.name);
      return `Line ${line}: ${message}\n    ${code.glsl.split(/\r\n?|\n/)[Number(line) - 1]?.trim() ?? ''}`;
    },
  );
  const names = culprits.size > 0 ? [...culprits] : codes.map(({ name }) => name);
  return new Error(`${names.join(' and ')} does not compile, and what it shades is not drawn.\n${lines}`);
}

/** Refuses what the compiler would accept, or would report on a line that is not the user's. */
export function checkGlsl(glsl: string, uniforms: readonly string[], shader: string): void {
  if (typeof glsl !== 'string') {
    throw new TypeError(`The glsl of ${shader} must be a string, but got ${describeValue(glsl)}.`);
  }
  const words = tokenise(glsl).map(({ text }) => text);
  if (!words.includes('shade')) {
    throw new Error(`The glsl of ${shader} must define a function: vec4 shade(vec4 color).`);
  }
  if (words.includes('uniform')) {
    throw new Error(`The glsl of ${shader} declares a uniform. List it in the uniforms option instead.`);
  }
  const wrong = uniforms.find((name) => !/^(?!gl_|.*__|shade$)[A-Za-z]\w*$/.test(name));
  if (wrong !== undefined) {
    throw new Error(`${shader} has a uniform called ${JSON.stringify(wrong)}, which GLSL cannot name.`);
  }
}

/**
 * Joins shaders into one function, `runShaders`. Stage `n` is source string `n + 1`, as a compiler counts.
 * A texture becomes a function that calls the backend's `sampleUniform`.
 */
export function linkShaders(codes: readonly ShaderCode[]): string {
  const stages = codes.map((code, stage) => {
    const declarations = [...code.types].map(([key, { base, length }]) => {
      const name = stageName(key, stage);
      if (base !== 'texture') return `uniform ${base} ${name}${length > 0 ? `[${length}]` : ''};`;
      return (
        `uniform mediump sampler2D ${name}Image;\nuniform vec4 ${name}Shape;\n` +
        `vec4 ${name}(vec2 at) { return sampleUniform(${name}Image, ${name}Shape, at); }`
      );
    });
    const heading = `// ${code.name.replace(/[^ -~]/g, '?')}`;
    return [heading, ...declarations, `#line 1 ${stage + 1}`, code.rename(code, stage), '#line 1 0'].join(
      '\n',
    );
  });
  const calls = codes.map((_, stage) => `  color = ${stageName('shade', stage)}(color);\n`).join('');
  return `${stages.join('\n\n')}\n\nvec4 runShaders(vec4 color) {\n${calls}  return color;\n}\n`;
}
