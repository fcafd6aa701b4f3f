/* The page's state, outside React. The text itself lives in CodeMirror, or on disk. */
import { Text } from "@codemirror/state";
import { create } from "zustand";
import { DEFAULTS } from "../../engine/options/resolve.ts";
import type { Dialect, Options, ResolvedOptions } from "../../engine/options/types.ts";
import type { Fix } from "../../engine/problem.ts";
import type { Place, TextSize } from "../../engine/text/position.ts";
import type { Pointer } from "../../worker/explorer.ts";
import type { Extent, Pane, ReadOnlyReason, Report } from "../../worker/protocol.ts";
import { loadSettings, type Settings, saveSettings } from "../settings/record.ts";

export interface Input {
  /** Changes with every edit. */
  id: number;
  /** Changes when another document is opened. */
  documentId: number;
  doc: Text;
  /** Set instead of `doc` when the text is too much for the editor. */
  large?: { blob: Blob; reason: ReadOnlyReason };
  name?: string;
  /** How the file was stored, such as "UTF-16LE". */
  note?: string;
  /** The file as opened, until the first edit. The editor turns its CRLF into LF. */
  unedited?: { blob: Blob | undefined; size?: TextSize };
}

export interface Result {
  inputId: number;
  report: Report;
  /** The output, if it fits an editor. */
  doc?: Text;
}

/** Long work that shows a progress bar and can be cancelled. */
export interface Activity {
  label: string;
  fraction: number;
}

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => void };
}

export interface State {
  settings: Settings;
  input: Input;
  dialect: Dialect;
  query: string;
  phase: "running" | "done" | "cancelled" | "failed";
  failure: string;
  /** The job that the worker has, which the windowed views and the tree read from. */
  live: { jobId: number; inputId: number };
  extents: Partial<Record<Pane, Extent>>;
  /** The last result. While a job runs, it may be that of an earlier input. */
  result: Result | undefined;
  gzip: Record<Pane, number> | "measuring" | undefined;
  activity: Activity | undefined;
  notice: Notice | undefined;
  /** What the last Repair did, and the input that it gave. */
  repaired: { inputId: number; fixes: Fix[]; unlisted: number } | undefined;
  tab: "text" | "tree";
  pointer: Pointer | undefined;
  /** A request for a pane to show a place. Each request is a new object. */
  reveal: { pane: Pane; from: Place; to?: Place; takesFocus: boolean } | undefined;
  isStyleOpen: boolean;
  isHelpOpen: boolean;
}

export const useStore = create<State>(() => ({
  settings: loadSettings(),
  input: { id: 0, documentId: 0, doc: Text.empty },
  dialect: "json",
  query: "",
  phase: "done",
  failure: "",
  live: { jobId: 0, inputId: 0 },
  extents: {},
  result: undefined,
  gzip: undefined,
  activity: undefined,
  notice: undefined,
  repaired: undefined,
  tab: "text",
  pointer: undefined,
  reveal: undefined,
  isStyleOpen: false,
  isHelpOpen: false,
}));

export const { getState, setState, subscribe } = useStore;

export function changeSettings(change: Partial<Settings>): void {
  const settings = { ...getState().settings, ...change };
  setState({ settings });
  saveSettings(settings);
}

export function withoutDefaults(options: Options): Options {
  const differs = ([name, value]: [string, unknown]): boolean =>
    Array.isArray(value) ? value.length > 0 : value !== undefined && value !== DEFAULTS[name as keyof Options];
  return Object.fromEntries(Object.entries(options).filter(differs));
}

export function changeStyle(change: Options): void {
  changeSettings({ style: withoutDefaults({ ...getState().settings.style, ...change }) });
}

/** What the engine is asked for. Validate takes no style, so that it works at any size. */
export function currentOptions({ settings, dialect, query }: State): ResolvedOptions {
  const { mode, style } = settings;
  if (mode === "validate") return { ...DEFAULTS, dialect, minify: true };
  const rules = (style.rules ?? []).filter(({ path }) => path !== "");
  return {
    ...DEFAULTS,
    ...style,
    rules,
    dialect,
    minify: mode === "minify",
    query: query.trim() || null,
    finalNewline: false,
  };
}

export function isEmpty({ large, doc }: Input): boolean {
  return !large && doc.length === 0;
}

/** The report on the input as it is now, if there is one yet. */
export function currentReport({ result, input }: State): Report | undefined {
  return result?.inputId === input.id ? result.report : undefined;
}

export function notify(text: string, action?: Notice["action"]): void {
  setState({ notice: { text, action } });
}

/** Work that was superseded or cancelled is no failure. */
export function isAborted(error: unknown): boolean {
  return (error as Error | undefined)?.name === "AbortError";
}

export function notifyError(error: unknown): void {
  if (!isAborted(error)) setState({ notice: { text: (error as Error).message, isError: true } });
}
