import type { SpanIndex } from "../spans/span-index.ts";
import type { Long } from "./survey.ts";
import type { Workspace } from "./workspace.ts";

/**
 * The index of some neighbouring entries of a long container, for which its `ROOT` stands in. The
 * top piece has the document's own root there instead, and is all of a short document.
 *
 * A long entry is alone in its piece, as a _stub_: it looks empty, and its entries are in the pieces of `long`.
 */
export interface Piece {
  index: SpanIndex;
  /** Undefined for the top piece. */
  parent: Long | undefined;
  /** The number of its first entry in the parent. */
  first: number;
  /** The node of the stub, or -1. */
  stub: number;
  long: Long | undefined;
  /** Where an offset of the index is in the document. */
  offsetOf(byteOffset: number): number;
}

/** A value anywhere in a document. */
export interface Located {
  piece: Piece;
  node: number;
}

/** Values that are in one piece. */
export interface Run<Nodes = number[]> {
  piece: Piece;
  nodes: Nodes;
  /** The same sequence, from this run on. It keeps no piece in memory. */
  again(space?: Workspace): Runs<Nodes>;
}

/** A sequence of values of any length. With a workspace, each run is valid until the next. Undefined is a chance to pause. */
export type Runs<Nodes = number[]> = Generator<Run<Nodes> | undefined, void>;

/** For a sequence that is read again, and so is known to have a run. */
export function firstOf<Nodes>(runs: Runs<Nodes>): Run<Nodes> {
  for (let step = runs.next(); !step.done; step = runs.next()) if (step.value) return step.value;
  throw new Error("The file changed while it was being read.");
}

/** Undefined stands for all the entries of a piece in order, which need no list. */
export type Entries = number[] | undefined;

/** The members of a long object, by their places alone. */
export interface Members {
  /** The numbers of the members, in the order wanted. */
  order: Uint32Array;
  /** From the key to the end of the value. A long member has a length of 0, and the place of its part in `from`. */
  from: Float64Array;
  length: Uint32Array;
  nodes: Uint32Array;
}
