/* The data that crosses between the page and the worker. */

import type { CsvLayout } from "../engine/formats/csv/layout.ts";
import type { Leak } from "../engine/leak.ts";
import type { Loss } from "../engine/loss.ts";
import type { Offer } from "../engine/offer.ts";
import type { ResolvedOptions } from "../engine/options/types.ts";
import type { Problem } from "../engine/problem.ts";
import type { ProblemList } from "../engine/problem-list.ts";
import type { Hint } from "../engine/query/typed.ts";
import type { Stats } from "../engine/stats.ts";
import type { Encoding } from "../engine/text/encoding.ts";
import type { TextSize } from "../engine/text/position.ts";
import type { Syntax } from "../engine/writer/syntax.ts";
import type { CodePage } from "./code-pages.ts";
import type { LineBreaks } from "./line-breaks.ts";

/** Work of one kind replaces the earlier work of that kind. */
export type Task = "open" | "job" | "save" | "search" | "gzip" | "sort" | "summary" | "completion" | "fold";
export type Begin = (task: Task) => AbortSignal;

export type Pane = "input" | "output";

/**
 * The editor's text in parts, with its own line breaks, or a file that is too much for an editor. Text crosses between the
 * threads as bytes, which are handed over; a long string would be copied in one long task.
 */
export type Content = Uint8Array[] | Blob;

/** Why a document is shown in the windowed view. */
export type ReadOnlyReason = "size" | "line" | "encoding";

/** A text that is too much for an editor, in UTF-8 without a BOM. */
export interface LargeText {
  blob: Blob;
  reason: ReadOnlyReason;
}

export type Loaded = LargeText | { text: Uint8Array; size: TextSize; lineBreaks: LineBreaks; reason?: undefined };

/** How a file holds its text. */
export interface FileForm {
  encoding: Encoding | CodePage;
  hasBom: boolean;
  isGzip: boolean;
}

export type Opened = Loaded & { form: FileForm };

export interface JobRequest {
  content: Content;
  /** Changes with the content. What is known of a large input is kept while it stays the same. */
  contentId: number;
  /** Stays the same through edits, so that the tree keeps its open rows. */
  documentId: number;
  options: ResolvedOptions;
  /** The records of JSON Lines are written as one array. */
  joinsRecords?: boolean;
  /** For CSV that is written. The one in the options is then only for CSV that is read. */
  outputDelimiter?: string;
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
  tally?: Tally;
}

/** How far a search has come. */
export interface Tally {
  count: number;
  /** The number of the first hit from the cursor on, once that is known. */
  first: number | undefined;
  /** It stopped at a limit. */
  isCut?: boolean;
}

export interface OutputInfo {
  size: TextSize;
  syntax: Syntax;
  losses: Loss[];
  leaks: Leak[];
  /** Set when it is small enough for an editor. */
  text: Uint8Array | undefined;
  /** Set for the best-effort view of invalid input: where in `text` the problems are. */
  faultOffsets?: number[];
}

export interface Findings extends ProblemList {
  /** Another dialect that the input looks written in. */
  offer?: Offer;
  /** The errors were too many to look for them all. */
  hasGivenUp?: boolean;
}

export interface Report extends Findings {
  /** `refused` when a limit stopped the check. */
  verdict: "valid" | "invalid" | "empty" | "refused";
  /** The list may lack errors or warnings, which an inspection would find. */
  isPartial: boolean;
  inputExtent?: Extent;
  stats?: Stats;
  /** How valid CSV was read. */
  csv?: CsvLayout;
  output?: OutputInfo;
  /** Why the check was refused, or why valid input has no output. */
  failure?: Problem["message"];
  /** With an error, the output is that of as much of the filter as is a path. */
  queryError?: string;
  queryHint?: Hint;
  /** The JSONPath that was used. */
  queryPath?: string;
  /** Some string holds a JSON object or array. */
  holdsJson?: boolean;
  matches?: number;
  /** For each rule, the number of its matches or what is wrong with its path. */
  rules?: (number | string)[];
}

/** What is found once the result is on show. */
export type Afterthoughts = ProblemList & Pick<Report, "holdsJson">;

export type OnProgress = (progress: Progress) => void;
