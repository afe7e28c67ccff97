export {
  announce,
  configureAccessibility,
  invalidateSemantics,
  prefersReducedMotion,
  setSemantics,
  type AccessibilityOptions,
  type Role,
  type Semantics,
  type SemanticsAction,
  type SemanticsSource,
} from './semantics';
