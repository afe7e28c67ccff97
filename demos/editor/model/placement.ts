import { Matrix, type DocumentObject } from 'multiplane';
import { ROOT, type Content, type Id } from './content';
import type { Edit } from './edit';
import type { Properties } from './objects';

export const DEGREE = Math.PI / 180;

type Placement = Pick<Properties, 'x' | 'y' | 'angle' | 'scaleX' | 'scaleY'>;

export const rounded = (value: number, decimals = 2): number => Number(value.toFixed(decimals)) + 0;

/** From -180 to 180. */
const wrapped = (degrees: number): number => degrees - 360 * Math.ceil(degrees / 360 - 0.5);

export function matrixOf({ x, y, angle, scaleX, scaleY }: Placement): Matrix {
  return new Matrix(scaleX, 0, 0, scaleY).rotate(angle * DEGREE).translate(x, y);
}

/** From an object's own space to the document's. */
export function toDocument(content: Content, id: Id): Matrix {
  const matrix = new Matrix();
  for (let each = id; each !== ROOT; each = content.item(each).parent)
    matrix.concat(matrixOf(content.data(each)));
  return matrix;
}

/** Has a change happen about a point, and not about the origin. */
export function about(x: number, y: number, change: Matrix): Matrix {
  return new Matrix().translate(-x, -y).concat(change).translate(x, y);
}

/** The placement that is nearest to a matrix, which loses any skew. Of its two forms, this is the one that is turned most like `old`. */
export function placementOf(matrix: Matrix, old: Placement): Placement {
  const [x, y] = [rounded(matrix.tx), rounded(matrix.ty)];
  const scaleX = Math.hypot(matrix.a, matrix.b);
  if (scaleX < 1e-9) return { x, y, angle: old.angle, scaleX: old.scaleX, scaleY: old.scaleY };
  const angle = Math.atan2(matrix.b, matrix.a) / DEGREE;
  const scaleY = matrix.getDeterminant() / scaleX;
  const wasMirrored = old.scaleX * old.scaleY < 0;
  const isTurnedBack =
    wasMirrored === scaleY < 0 ? old.scaleX < 0 : Math.abs(wrapped(angle - old.angle)) > 90;
  const sign = isTurnedBack ? -1 : 1;
  return {
    x,
    y,
    angle: rounded(wrapped(sign < 0 ? angle + 180 : angle)),
    scaleX: rounded(scaleX * sign, 4),
    scaleY: rounded(scaleY * sign, 4),
  };
}

/**
 * Moves, turns or scales an object by a matrix in the document's space.
 *
 * @param from - Where it was before. A drag goes by where it began, so that roundings do not add up.
 */
export function transform(
  edit: Edit,
  id: Id,
  change: Matrix,
  from: DocumentObject = edit.content.data(id),
): void {
  const parent = toDocument(edit.content, edit.content.item(id).parent);
  if (parent.getDeterminant() === 0) return;
  const { x, y, ...rest } = placementOf(
    matrixOf(from).concat(parent).concat(change).concat(parent.clone().invert()),
    from,
  );
  const isMove = change.a === 1 && change.b === 0 && change.c === 0 && change.d === 1;
  const { angle, scaleX, scaleY } = isMove ? from : rest;
  edit.update(id, { x, y, angle, scaleX, scaleY });
}

/** Where an object has to be in a group, to show where `inDocument` puts it. */
export function placementIn(
  content: Content,
  parent: Id,
  inDocument: Matrix,
  old: Placement,
): Partial<Placement> {
  const matrix = toDocument(content, parent);
  return matrix.getDeterminant() === 0 ? {} : placementOf(inDocument.clone().concat(matrix.invert()), old);
}
