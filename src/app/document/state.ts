/* What is known of one open document, and what follows from it. */
import type { Text } from "@codemirror/state";
import type { StoreApi } from "zustand";
import {
  checkingOnly,
  DEFAULTS,
  hidesData,
  hidingOf,
  isHiding,
  readAlike,
  readingOnly,
} from "../../engine/options/resolve.ts";
import type { Format, Hiding, ResolvedOptions, Rule } from "../../engine/options/types.ts";
import type { Problem } from "../../engine/problem.ts";
import type { Place } from "../../engine/text/position.ts";
import type { Matcher } from "../../engine/view/matcher.ts";
import type { Extent, Pane, Report } from "../../worker/protocol.ts";
import type { RepairList } from "../../worker/rewrite.ts";
import type { Hit } from "../../worker/searcher.ts";
import type { Pointer, View } from "../../worker/views.ts";
import type { Settings } from "../settings/record.ts";
import type { Move } from "./history.ts";
import { type Findings, findingsOf, type Review } from "./review.ts";
import type { Role } from "./roles.ts";
import { BLANK, isEmpty, type Version } from "./version.ts";

/** What the person wants made of a document. */
export type Wishes = Pick<Settings, "mode" | "style">;

export interface Result {
  inputId: number;
  documentId: number;
  options: ResolvedOptions;
  report: Report;
  /** The output, if it fits an editor. */
  text?: Text;
}

/** Long work that shows a progress bar and can be cancelled. */
export interface Activity {
  label: string;
  fraction: number;
  cancel: () => void;
}

/** What the status bar says of several documents: the verdict on one of them, or words of its own. */
export type Headline =
  | { about: Role }
  | { about?: undefined; text: string; tone: "valid" | "different" | "invalid" | "pending"; isBusy?: boolean };

export const TABS = ["text", "tree", "table"] as const;

export interface DocumentState extends Wishes {
  input: Version;
  /** The last step through the history. Each is a new object. */
  move?: Move;
  canUndo: boolean;
  canRedo: boolean;
  /** The edits by hand that have been copied or downloaded, and the one that is kept on the device. */
  takenEditIds: number[];
  keptEditId?: number;

  /** How many whole texts are on their way in. */
  arrivals: number;
  /** How many edits in place are waiting for their turn, or being made. */
  pendingEdits: number;
  phase: "running" | "done" | "cancelled" | "failed";
  failure: string;
  /** The job that the worker has, which the windowed views and the tree read from. */
  live: { jobId: number; inputId: number };
  extents: Partial<Record<Pane, Extent>>;
  /** The last result. While a job runs, it may be that of an earlier input. */
  result?: Result;
  review?: Review;
  gzip?: Record<Pane, number> | "measuring";
  activity?: Activity;
  /** What the document that this one is compared with hides. This one's messages must not show that either. */
  borrowed?: Hiding;
  /** What the last Repair did, the input that it gave, and the rules that its list heeds. */
  repaired?: RepairList & { inputId: number; rules: Rule[] };

  /** What the output is written as. It outlives a document but not the tab, so the page always opens as a formatter of JSON. */
  to: Format;
  outputDelimiter: string;
  tab: (typeof TABS)[number];
  /** Changes when the table has other rows or columns, or has them in another order. */
  tableId: number;
  pointer?: Pointer;
  /** A request for a pane to show a place. Each request is a new object. */
  reveal?: { pane: Pane; from: Place; to?: Place; takesFocus: boolean };
  /** What a search marks in one of the views. */
  found?: { view: View; matcher: Matcher; hit?: Hit };
  isSearching?: boolean;
}

export type DocumentStore = StoreApi<DocumentState>;

export function initialState({ mode, style }: Wishes): DocumentState {
  return {
    mode,
    style,
    input: BLANK,
    canUndo: false,
    canRedo: false,
    takenEditIds: [],
    arrivals: 0,
    pendingEdits: 0,
    phase: "done",
    failure: "",
    live: { jobId: 0, inputId: 0 },
    extents: {},
    to: "json",
    outputDelimiter: ",",
    tab: "text",
    tableId: 0,
  };
}

/** In the other modes a document is only checked. */
export function writes({ mode }: Pick<Wishes, "mode">): boolean {
  return mode === "beautify" || mode === "minify";
}

export function rulesOf({ style, input }: DocumentState): Rule[] {
  return [...(style.rules ?? []).filter(({ path }) => path !== ""), ...input.rules];
}

function checkingOptions({ dialect, reading }: Version): ResolvedOptions {
  return readingOnly({ ...DEFAULTS, ...(dialect === "csv" && reading), dialect });
}

export function ownHiding(state: DocumentState): Hiding {
  return { rules: rulesOf(state), expandStrings: state.input.expandStrings || state.style.expandStrings === true };
}

/** What the engine is asked for. A check takes no style, so that it works at any size, but its messages heed the rules. */
export function currentOptions(state: DocumentState): ResolvedOptions {
  const { mode, style, input, to, borrowed = DEFAULTS } = state;
  const { query } = input;
  const checking = checkingOptions(input);
  const own = ownHiding(state);
  if (!writes(state)) {
    const rules = [...own.rules, ...borrowed.rules];
    return checkingOnly({ ...checking, rules, expandStrings: own.expandStrings || borrowed.expandStrings });
  }
  return {
    ...checking,
    ...style,
    ...own,
    dialect: input.dialect,
    to,
    minify: mode === "minify",
    query: query.trim() || null,
    finalNewline: false,
  };
}

/** The report on the input as it is now, if there is one yet. */
export function currentReport({ result, input }: DocumentState): Report | undefined {
  return result?.inputId === input.id && readAlike(result.options, checkingOptions(input)) ? result.report : undefined;
}

export function standingOf(state: DocumentState): "empty" | "busy" | "valid" | "faulty" {
  const verdict = currentReport(state)?.verdict;
  if (state.arrivals > 0) return "busy";
  if (isEmpty(state.input) || verdict === "empty") return "empty";
  if (verdict === "valid") return verdict;
  return state.phase === "running" ? "busy" : "faulty";
}

/** Of a document's job, or of other work: it ended early, and can be run again. */
export function isStopped({ phase }: { phase: string }): boolean {
  return phase === "cancelled" || phase === "failed";
}

/** Undefined until the text as it is now has been checked in every way. */
export function currentMarks(state: DocumentState): Problem[] | undefined {
  const { review, input } = state;
  const report = currentReport(state);
  const isAwaited = report?.verdict === "valid" && review !== undefined && review.of.id !== input.id;
  return report && !isAwaited ? findingsOf(report, review).marked : undefined;
}

/** What is listed. While typing, that is the last that is known. */
export function listedProblems({ result, review, input }: DocumentState): Findings {
  return findingsOf(result?.report, review?.of.documentId === input.documentId ? review : undefined);
}

/** The rules that the document's messages must heed. */
export function hidingRules(state: DocumentState): Rule[] {
  return hidingOf(currentOptions(state))?.rules.filter(isHiding) ?? [];
}

/** What Repair did, while the input is still its result and no new rule hides what the list may quote. */
export function currentRepair(state: DocumentState): DocumentState["repaired"] {
  const { repaired, input } = state;
  const isCurrent = repaired?.inputId === input.id && hidingRules(state).every((rule) => repaired.rules.includes(rule));
  return isCurrent ? repaired : undefined;
}

/** Valid output, which can be copied and downloaded. */
export function hasOutput({ result, mode }: DocumentState): boolean {
  const { verdict, output, queryError } = result?.report ?? {};
  return verdict === "valid" && output !== undefined && queryError === undefined && writes({ mode });
}

/** There is data for the tree and the table. */
export function hasRows({ result }: DocumentState): boolean {
  return result?.report.verdict === "valid" && result.report.output !== undefined;
}

/** A check applies no rules, so its tree and its paths would show what they hide. */
export function wouldExpose({ mode, style, input }: DocumentState): boolean {
  return !writes({ mode }) && (hidesData(style.rules) || hidesData(input.rules));
}

function hasUntakenEdits({ input, takenEditIds }: DocumentState): boolean {
  return input.handEditId > 0 && !isEmpty(input) && !takenEditIds.includes(input.handEditId);
}

/** Closing the tab now would lose work that exists nowhere else. */
export function hasUnsavedEdits(state: DocumentState): boolean {
  return hasUntakenEdits(state) && state.input.handEditId !== state.keptEditId;
}

/** Copy, Download and the rewrites wait for the edits that are counted. */
export function countEdit(store: DocumentStore, change: number): void {
  store.setState(({ pendingEdits }) => ({ pendingEdits: pendingEdits + change }));
}
