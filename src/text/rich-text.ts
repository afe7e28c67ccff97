import type { TextFormat } from './text-format';

/** It starts where the one before it ends. */
export interface RichRun {
  readonly end: number;
  /** Laid over the field's `defaultTextFormat`. A member that is null or missing is unset. */
  readonly format: Readonly<Partial<TextFormat>>;
}

/**
 * Text with formats, as markup is read into and written from. Paragraphs end at `\n`, and U+2028 breaks a line
 * within one.
 *
 * The runs cover the text. A paragraph's own members are those of its first character, which for an empty one is
 * its `\n`. An empty last paragraph has no character, so it takes the last run's, and that run may be empty.
 */
export interface RichText {
  readonly text: string;
  readonly runs: readonly RichRun[];
}
