import { invalidateSemantics, setSemantics, type Semantics } from './semantics';
import { GIVEN, LENT, type Described } from './semantics-describe';

/**
 * Adds to what another's object says of itself, as a tool tip does, until the function returned is called.
 * What the user has given with `setSemantics` still goes over it.
 */
export function lendSemantics(object: Described, semantics: Partial<Semantics>): () => void {
  const lent = (object[LENT] ??= new Set()).add(semantics);
  // This enrols a plain object in the tree.
  setSemantics(object, object[GIVEN] ?? (() => null));
  return () => {
    lent.delete(semantics);
    invalidateSemantics(object);
  };
}
