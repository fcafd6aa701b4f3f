import type { SpanIndex } from "../spans/span-index.ts";

/** Selects nodes, in the order that RFC 9535 gives them. */
export type Query = (index: SpanIndex) => number[];

/**
 * Throws an `OptionError` for a bad path. It is handed to the code that needs it, not imported
 * there, so that the page can load the JSONPath parser on first use.
 */
export type CompileQuery = (path: string) => Query;
