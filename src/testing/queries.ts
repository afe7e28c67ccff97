import type { Scene } from '../app/scene';
import type { DisplayObject } from '../display/display-object';
import { checkKeys, describeValue } from '../geom/checks';
import { flatten, type SemanticsNode } from '../ui/semantics/semantics-node';
import { checkRole, type Role } from '../ui/semantics/semantics-roles';
import { compute, nodesIn, printNodes } from './screen-reader';

/** A string matches the whole text, with its white space collapsed. A RegExp matches any part. */
export type TextMatch = string | RegExp;

export interface QueryOptions {
  /** Looks only at this object and its descendants. */
  within?: DisplayObject;
}

/** What an object must have besides its role. A state that is not set counts as false. */
export interface RoleQueryOptions extends QueryOptions {
  name?: TextMatch;
  description?: TextMatch;
  value?: number | TextMatch;
  checked?: boolean | 'mixed';
  pressed?: boolean;
  selected?: boolean;
  expanded?: boolean;
  disabled?: boolean;
  invalid?: boolean;
  busy?: boolean;
  focused?: boolean;
  current?: boolean | string;
  level?: number;
  positionInSet?: number;
  rowIndex?: number;
  columnIndex?: number;
}

const ROLE_OPTIONS =
  'within name description value checked pressed selected expanded disabled invalid busy focused current level ' +
  'positionInSet rowIndex columnIndex';

function matches(found: unknown, wanted: unknown): boolean {
  const text = typeof found === 'string' || typeof found === 'number' ? String(found) : '';
  if (wanted instanceof RegExp) return text.search(wanted) >= 0;
  if (typeof wanted === 'string') return text === wanted || text === wanted.replace(/\s+/g, ' ').trim();
  return wanted === undefined || (found ?? false) === wanted;
}

function show(value: unknown): string {
  return value instanceof RegExp ? String(value) : describeValue(value);
}

/** One search of the semantics tree. */
export class Query {
  readonly #tree: readonly SemanticsNode[];
  readonly #found: readonly SemanticsNode[];
  readonly #wanted: string;

  private constructor(
    scene: Scene,
    { within }: QueryOptions,
    wanted: string,
    test: (node: SemanticsNode) => boolean,
  ) {
    this.#tree = nodesIn(scene, within);
    this.#found = flatten(this.#tree).filter(test);
    this.#wanted = within ? `${wanted} within ${within.toString()}` : wanted;
  }

  static byRole(scene: Scene, role: Role, options: RoleQueryOptions = {}): Query {
    checkRole(role);
    checkKeys(options, ROLE_OPTIONS.split(' '), "A query's options");
    const wanted = Object.entries(options).filter(([key]) => key !== 'within');
    const words = [`the role "${role}"`, ...wanted.map(([key, value]) => `${key} ${show(value)}`)];
    return new Query(scene, options, words.join(', '), (node) => {
      if (node.semantics.role !== role) return false;
      const found: Record<string, unknown> = { ...compute(node) };
      return wanted.every(([key, value]) => matches(found[key], value));
    });
  }

  static byText(scene: Scene, text: TextMatch, options: QueryOptions = {}): Query {
    return Query.#byWords(scene, 'text', text, options, (node) => node.text);
  }

  static byLabelText(scene: Scene, text: TextMatch, options: QueryOptions = {}): Query {
    return Query.#byWords(scene, 'label', text, options, ({ semantics: { role }, label, name }) =>
      role === 'text' ? '' : ['checkbox', 'radio', 'switch'].includes(role) ? name : label,
    );
  }

  static #byWords(
    scene: Scene,
    kind: string,
    text: TextMatch,
    options: QueryOptions,
    wordsOf: (node: SemanticsNode) => string,
  ): Query {
    if (typeof text !== 'string' && !(text instanceof RegExp))
      throw new TypeError(
        `The ${kind} to look for must be a string or a RegExp, but got ${describeValue(text)}.`,
      );
    checkKeys(options, ['within'], "A query's options");
    return new Query(
      scene,
      options,
      `the ${kind} ${show(text)}`,
      (node) => wordsOf(node) !== '' && matches(wordsOf(node), text),
    );
  }

  any<Found extends DisplayObject>(): Found[] {
    return this.#found.map(({ object }) => object as Found);
  }

  some<Found extends DisplayObject>(): Found[] {
    if (this.#found.length > 0) return this.any();
    throw new Error(
      `Nothing has ${this.#wanted}. The semantics tree is:\n\n${printNodes(this.#tree) || '(empty)'}`,
    );
  }

  oneOrNone<Found extends DisplayObject>(): Found | null {
    if (this.#found.length < 2) return this.any<Found>().at(0) ?? null;
    throw new Error(
      `${this.#found.length} objects have ${this.#wanted}. Narrow the query, or ask for all of them:\n\n${printNodes(this.#found)}`,
    );
  }

  one<Found extends DisplayObject>(): Found {
    return this.oneOrNone<Found>() ?? this.some<Found>()[0];
  }
}
