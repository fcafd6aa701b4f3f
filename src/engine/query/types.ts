import type { SpanIndex } from "../spans/span-index.ts";

/** What the tests of a filter may not see. A masked value reads as its mask, and a hidden one is not there. */
export interface Veil {
  isMasked(node: number): boolean;
  isHidden(node: number): boolean;
}

export interface QueryContext {
  veil?: Veil;
  /** Called for each scalar that the path would have gone into, had it been a container. */
  onScalar?: (node: number) => void;
}

/** Selects nodes, in the order that RFC 9535 gives them. */
export type Query = (index: SpanIndex, context?: QueryContext) => number[];

/**
 * Throws an `OptionError` for a bad path. It is handed to the code that needs it, not imported
 * there, so that the page can load the JSONPath parser on first use.
 */
export type CompileQuery = (path: string) => Query;
