import type { Entries, Run, Runs } from "../pieces/piece.ts";
import type { Comment } from "../spans/comments.ts";
import type { Pen } from "./pens.ts";
import type { Ruling } from "./ruling.ts";

export const NO_COMMENTS: Comment[] = [];

/** A container that is being written. The writer keeps one for each depth and reuses it. */
export class Frame {
  /** -1 for a sequence that the input does not have: the document itself, or the matches. */
  node = -1;
  pen: Pen;
  /** Of the piece that has the entries. */
  ruling: Ruling;
  /** For a long container or the matches: the entries still to come, and the way back to those in `list`. */
  runs: Runs<Entries> | undefined = undefined;
  again: Run<Entries>["again"] | undefined = undefined;
  /** The entries, or undefined to take the node's children in order. */
  list: number[] | undefined = undefined;
  /** The next place in `list`, or the next child, and where they end. */
  cursor = 0;
  end = 0;
  written = 0;
  /** Entries on the current line. */
  onLine = 0;
  isObject = false;
  isExpanded = false;
  /** 0 for a sequence written without brackets. */
  closer = 0;
  /** Documents, which line breaks alone separate. */
  isRecords = false;
  /** The nesting that `maxDepth` counts. */
  depth = 0;
  keyWidth = 0;
  /** The margin's length at the opening bracket, and for the entries. */
  outerMargin = 0;
  innerMargin = 0;
  /** Comments that wait for the comma after the last entry. */
  trailing = NO_COMMENTS;
  below = NO_COMMENTS;
  /** The place of this container among those measured, and what had been written before it. */
  ordinal = 0;
  startOffset = 0;
  startCharacters = 0;
  startBreaks = 0;

  constructor(pen: Pen, ruling: Ruling) {
    this.pen = pen;
    this.ruling = ruling;
  }
}
