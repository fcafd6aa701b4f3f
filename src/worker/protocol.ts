/* The data that crosses between the page and the worker. */
import type { ProblemList } from "../engine/diagnose.ts";
import type { Loss } from "../engine/loss.ts";
import type { Dialect, ResolvedOptions } from "../engine/options/types.ts";
import type { Problem } from "../engine/problem.ts";
import type { Stats } from "../engine/stats.ts";
import type { Encoding } from "../engine/text/encoding.ts";
import type { TextSize } from "../engine/text/position.ts";
import type { Syntax } from "../engine/writer/syntax.ts";

export type Pane = "input" | "output";

/**
 * The editor's text in parts, or a file that is too much for an editor. Text crosses between the
 * threads as bytes, which are handed over; a long string would be copied in one long task.
 */
export type Content = Uint8Array[] | Blob;

/** Why a document is shown in the windowed view. */
export type ReadOnlyReason = "size" | "line" | "encoding";

export type Loaded = { text: Uint8Array; size: TextSize; reason?: undefined } | { reason: ReadOnlyReason };

export type Opened = Loaded & {
  /** The document in UTF-8 without a BOM. */
  blob: Blob;
  encoding: Encoding;
  hadBom: boolean;
  wasGzip: boolean;
};

export interface JobRequest {
  content: Content;
  /** Changes with the content. What is known of a large input is kept while it stays the same. */
  contentId: number;
  /** Stays the same through edits, so that the tree keeps its open rows. */
  documentId: number;
  options: ResolvedOptions;
}

/** How much of a pane's text can be shown so far. */
export interface Extent {
  bytes: number;
  lines: number;
}

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  input?: Extent;
  output?: Extent;
  /** For a search, the hits so far. */
  hits?: number;
}

export interface OutputInfo {
  size: TextSize;
  syntax: Syntax;
  losses: Loss[];
  /** Set when it is small enough for an editor. */
  text: Uint8Array | undefined;
  /** Set for the best-effort view of invalid input: where in `text` the problems are. */
  faultOffsets?: number[];
}

export interface Findings extends ProblemList {
  /** Another dialect in which the input is valid. */
  offer?: Dialect;
}

export interface Report extends Findings {
  /** `refused` when a limit stopped the check. */
  verdict: "valid" | "invalid" | "empty" | "refused";
  /** The list may lack errors or warnings, which an inspection would find. */
  isPartial: boolean;
  inputExtent?: Extent;
  stats?: Stats;
  output?: OutputInfo;
  /** Why valid input has no output. */
  failure?: Problem["message"];
  queryError?: string;
  matches?: number;
  /** For each rule, the number of its matches or what is wrong with its path. */
  rules?: (number | string)[];
}

export type OnProgress = (progress: Progress) => void;
