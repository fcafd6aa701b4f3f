import type { Piece, Runs } from "../pieces/piece.ts";
import type { Pieces } from "../pieces/pieces.ts";
import type { Workspace } from "../pieces/workspace.ts";

/** What the tests of a filter may not see. A masked value reads as its mask, and a hidden one is not there. */
export interface Veil {
  isMasked(piece: Piece, node: number): boolean;
  isHidden(piece: Piece, node: number): boolean;
}

/** The document that a path is about. */
export interface Scope {
  pieces: Pieces;
  veil?: Veil;
}

export interface PieceMatches {
  /** Each once, in the order of the text. */
  nodes: number[];
  /** The segments of the path that are still to be applied to the piece's stub. */
  pending: number[];
}

/** A path, bound to a document. */
export interface Selection {
  /** The matches, in the order that RFC 9535 gives them. */
  runs(space?: Workspace): Runs;
  /**
   * The matches in one piece, given the segments that are `pending` at its root: `[0]` for the top piece.
   * `onScalar` hears of each scalar that the path would have gone into, had it been a container.
   */
  within(piece: Piece, pending: number[], onScalar?: (node: number) => void): PieceMatches;
}

export type Query = (scope: Scope) => Selection;

/** Throws an `OptionError` for a bad path. It is handed to the code that needs it, so that it can be loaded on use. */
export type CompileQuery = (path: string) => Query;

/** Undefined for a pattern that is not I-Regexp. */
export type CompilePattern = (pattern: string, isWhole: boolean) => { test(text: string): boolean } | undefined;
