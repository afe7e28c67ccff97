import type { Application } from '../app/application';
import type { Color } from '../geom/color';
import type { TestApplication } from '../testing/test-application';

/** A file that is ready to be drawn. */
export interface Subject {
  readonly width: number;
  readonly height: number;
  readonly background: Color | number;
  /** The class that goes with its objects, if they may come from another copy of this package. */
  readonly application?: typeof TestApplication;
  show(app: Application): unknown;
  /** Frees what it holds, once the picture is taken. */
  close?(): Promise<void>;
  /** Says where in the file an error of a frame came from. */
  readonly explain?: (error: unknown) => Error;
}
