import { State, type BLEND_MODES } from 'pixi.js';
import { BLEND_OPERATIONS, type BlendOperation } from '../../render/blend-mode';
import type { GlDevice } from './gl-device';

type Factors = readonly [source: number, destination: number, equation: number];

function colorFactors(gl: WebGL2RenderingContext): Record<BlendOperation, Factors> {
  return {
    alpha: [gl.ONE, gl.ONE_MINUS_SRC_ALPHA, gl.FUNC_ADD],
    none: [gl.ONE, gl.ZERO, gl.FUNC_ADD],
    add: [gl.ONE, gl.ONE, gl.FUNC_ADD],
    screen: [gl.ONE, gl.ONE_MINUS_SRC_COLOR, gl.FUNC_ADD],
    multiply: [gl.DST_COLOR, gl.ONE_MINUS_SRC_ALPHA, gl.FUNC_ADD],
    erase: [gl.ZERO, gl.ONE_MINUS_SRC_COLOR, gl.FUNC_ADD],
    sub: [gl.ONE, gl.ONE, gl.FUNC_REVERSE_SUBTRACT],
    max: [gl.ONE, gl.ONE, gl.MAX],
    min: [gl.ONE, gl.ONE, gl.MIN],
  };
}

function alphaFactors(
  gl: WebGL2RenderingContext,
  operation: BlendOperation,
  opaque: boolean,
): [number, number] {
  if (operation === 'none') return opaque ? [gl.ZERO, gl.ONE] : [gl.ONE, gl.ZERO];
  if (operation === 'erase') return [gl.ZERO, opaque ? gl.ONE : gl.ONE_MINUS_SRC_ALPHA];
  return [gl.ONE, gl.ONE_MINUS_SRC_ALPHA];
}

function nameOf(operation: BlendOperation, opaque: boolean): string {
  return `multiplane-${operation}${opaque ? '-opaque' : ''}`;
}

/** pixi.js lacks some of our blends and does others differently, so ours go into its table by new names. */
export class BlendStates {
  readonly #states = [false, true].map((opaque) => {
    const pairs = BLEND_OPERATIONS.map((operation): [BlendOperation, State] => {
      const state = State.for2d();
      state.blendMode = nameOf(operation, opaque) as BLEND_MODES;
      return [operation, state];
    });
    return new Map(pairs);
  });

  /** pixi.js makes its table anew with each context, so this is needed after a restore too. */
  install({ gl, state }: GlDevice): void {
    const table: Record<string, number[]> = state['blendModesMap'];
    const factors = colorFactors(gl);
    for (const operation of BLEND_OPERATIONS) {
      const [source, destination, equation] = factors[operation];
      for (const opaque of [false, true]) {
        const alpha = alphaFactors(gl, operation, opaque);
        table[nameOf(operation, opaque)] = [source, destination, ...alpha, equation, gl.FUNC_ADD];
      }
    }
  }

  get(operation: BlendOperation, opaque: boolean): State {
    return this.#states[Number(opaque)].get(operation) as State;
  }
}
