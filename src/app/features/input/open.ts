/* The ways in that replace the whole input. */
import { undo } from "@codemirror/commands";
import { Text } from "@codemirror/state";
import { dialectOfFile } from "../../../engine/options/resolve.ts";
import type { Dialect } from "../../../engine/options/types.ts";
import type { Encoding } from "../../../engine/text/encoding.ts";
import type { Opened } from "../../../worker/protocol.ts";
import { withActivity } from "../../document/activity.ts";
import { clerk } from "../../document/bridge.ts";
import { SAMPLE } from "../../document/sample.ts";
import { fromBytes } from "../../document/slices.ts";
import { getState, type Input, isAborted, isEmpty, notify, notifyError, setState } from "../../document/store.ts";
import { inputView, nextId, replaceInput } from "./editor.ts";

/** Counts the replacements that have been started, so that a slow one cannot overtake a later one. */
let latest = 0;
/** What the last replacement took away. The editor's own history has only the text, and only if it was editable. */
let replaced: { before: Input; dialect: Dialect; afterId: number } | undefined;

/** Returns false if the input has changed since the last replacement. */
export function undoLastReplacement(): boolean {
  const { id, large } = getState().input;
  if (replaced?.afterId !== id) return false;
  const { before, dialect } = replaced;
  replaced = undefined;
  if (!before.large && large) replaceInput(before.doc, {});
  else if (!before.large) undo(inputView);
  setState({ input: { ...before, id: nextId() }, dialect, notice: undefined });
  return true;
}

export function undoReplacement(): void {
  if (!undoLastReplacement() && !getState().input.large) undo(inputView);
}

function setInput(
  content: Text | Required<Input>["large"],
  about: Partial<Input>,
  verb?: string,
  dialect = getState().dialect,
): void {
  const { input: before, dialect: oldDialect } = getState();
  const isLarge = "blob" in content;
  if (isLarge)
    setState({ input: { ...before, unedited: undefined, ...about, id: nextId(), doc: Text.empty, large: content } });
  else replaceInput(content, about);
  setState({ dialect, pointer: undefined });
  replaced =
    isEmpty(before) && isEmpty(getState().input)
      ? undefined
      : { before, dialect: oldDialect, afterId: getState().input.id };
  // A file is still on disk, but text that was typed or pasted exists nowhere else.
  if ((isLarge || before.large) && verb && !isEmpty(before) && !before.unedited)
    notify(`${verb}.`, { label: "Undo", run: undoReplacement });
}

function newDocument(name?: string): Partial<Input> {
  return { documentId: nextId(), name, note: undefined };
}

async function load(blob: Blob, encoding?: Encoding): Promise<[Opened, Parameters<typeof setInput>[0]]> {
  const id = ++latest;
  const opened = await withActivity({ label: "Opening", cancel: () => clerk.end() }, (progress) =>
    clerk.call<Opened>((api) => api.open(blob, encoding, progress)),
  );
  const content = opened.reason ? { blob: opened.blob, reason: opened.reason } : await fromBytes(opened.text);
  if (id !== latest) throw new DOMException("Another input came first.", "AbortError");
  return [opened, content];
}

/** With `verb`, which names it in the offer to undo, this is another document. Otherwise it is an edit. */
export async function replaceWithBlob(blob: Blob, verb?: string, encoding?: Encoding): Promise<void> {
  const [, content] = await load(blob, encoding);
  setInput(content, encoding ? { note: encoding } : verb ? newDocument() : {}, verb);
}

export async function openFile(file: File, message?: string): Promise<void> {
  try {
    const [opened, content] = await load(file);
    const { encoding, hadBom, wasGzip } = opened;
    const note = [
      wasGzip && "unpacked from gzip",
      (hadBom || encoding !== "UTF-8") && `${encoding}${hadBom ? " with BOM" : ""}`,
    ]
      .filter(Boolean)
      .join(", ");
    setState({ query: "", notice: undefined });
    setInput(
      content,
      { ...newDocument(file.name), note, unedited: opened.reason ? undefined : opened.original },
      `Opened ${file.name}`,
      dialectOfFile(file.name),
    );
    if (message) notify(message);
  } catch (error) {
    if (!isAborted(error)) notifyError(new Error(`${file.name} was not opened. ${(error as Error).message}`));
  }
}

function startAfresh(text: string, verb: string): void {
  latest++;
  setState({ query: "", notice: undefined });
  setInput(Text.of(text.split("\n")), newDocument(), verb, "json");
}

export function loadSample(): void {
  startAfresh(SAMPLE, "Loaded the sample");
}

export function clearInput(): void {
  startAfresh("", "Cleared");
  requestAnimationFrame(() => inputView.focus());
}
