/* The ways in that bring a whole text. */
import { Text } from "@codemirror/state";
import { dialectOfFile, hidesData, isForeign } from "../../engine/options/resolve.ts";
import type { Range } from "../../engine/problem.ts";
import type { CodePage } from "../../worker/code-pages.ts";
import type { LineBreaks } from "../../worker/line-breaks.ts";
import type { Opened } from "../../worker/protocol.ts";
import { isAborted, notify, notifyError } from "../ui/notices.ts";
import type { Content } from "./changes.ts";
import type { Documents, OpenDocument } from "./document.ts";
import { cutLines } from "./line-breaks.ts";
import { ROLES } from "./roles.ts";
import { fromBytes, toBlob } from "./slices.ts";
import { BLANK, isBlank, isEmpty, isWhole, type Reference } from "./version.ts";

/** Has the clerk work under a progress bar, until `signal` says that the work is pointless. */
export async function withClerk<Value>(
  { clerk, track }: OpenDocument,
  label: string,
  signal: AbortSignal,
  work: Parameters<typeof track<Value>>[1],
): Promise<Value> {
  const cancel = (): void => clerk.abandon();
  signal.throwIfAborted();
  signal.addEventListener("abort", cancel);
  const value = await track({ label, cancel }, work).finally(() => signal.removeEventListener("abort", cancel));
  signal.throwIfAborted();
  return value;
}

/** Brings `blob` to UTF-8, and into memory if an editor can take it. */
export async function load(
  doc: OpenDocument,
  blob: Blob,
  signal: AbortSignal,
  encoding?: CodePage,
): Promise<Opened & { content: Content; lineBreaks: LineBreaks }> {
  const opened = await withClerk(doc, "Opening", signal, (progress) =>
    doc.clerk.call<Opened>((api) => api.open(blob, encoding, progress)),
  );
  const content = opened.reason ? { blob: opened.blob, reason: opened.reason } : await fromBytes(opened.text);
  signal.throwIfAborted();
  return { lineBreaks: "\n", ...opened, content };
}

/** A command that is given meanwhile, such as Repair or Copy, is meant for the text that `work` brings. */
export function arriving<Value>(doc: OpenDocument, work: () => Promise<Value>): Promise<Value> {
  doc.setState(({ arrivals }) => ({ arrivals: arrivals + 1 }));
  return work().finally(() => doc.setState(({ arrivals }) => ({ arrivals: arrivals - 1 })));
}

export function openFile(doc: OpenDocument, file: File, notice?: string, references?: Reference[]): Promise<void> {
  const { name } = file;
  const signal = doc.changes.claim();
  return arriving(doc, async () => {
    const opened = await load(doc, file, signal);
    const { input } = doc.getState();
    const isPicked = isBlank(input) && input.dialect !== BLANK.dialect;
    const about = {
      name,
      form: opened.form,
      openedSize: opened.reason ? undefined : opened.size,
      lineBreaks: opened.lineBreaks,
      dialect: isPicked ? input.dialect : dialectOfFile(name),
      references: references ?? (input.name === name ? input.references : []),
    };
    doc.changes.begin(opened.content, about, notice);
  }).catch((error) => {
    if (!isAborted(error)) notifyError(new Error(`${name} was not opened. ${(error as Error).message}`));
    // After Cancel, the verdict on show could be taken for that of this file.
    else if (!signal.aborted) notify(`${name} was not opened.`);
  });
}

/** Pastes text of any size over `range`. With no range it replaces the document, which may be out of sight. */
export function pasteText(doc: OpenDocument, pasted: string, range?: Range): Promise<void> {
  const { input } = doc.getState();
  const signal = doc.changes.claim();
  const isInside = range && !isWhole(input.text, range);
  const parts = isInside ? [cutLines(input, 0, range.from), pasted, cutLines(input, range.to)] : [pasted];
  return arriving(doc, async () => {
    const { content, lineBreaks } = await load(doc, await toBlob(...parts), signal);
    const notice = range || isEmpty(input) ? undefined : "The pasted text replaced the input.";
    if (isInside) doc.changes.change(content, { lineBreaks, isByHand: true });
    else doc.changes.begin(content, {}, notice);
  }).catch(notifyError);
}

/** Reads the bytes of a document again, as another encoding. */
export async function readAs(doc: OpenDocument, blob: Blob, encoding: CodePage): Promise<void> {
  try {
    const { content, lineBreaks } = await load(doc, blob, doc.changes.claim(), encoding);
    doc.changes.change(content, { lineBreaks, form: { ...doc.getState().input.form, encoding } });
    doc.changes.announce(`Read as ${encoding}. If the letters look wrong, undo and choose another encoding.`);
  } catch (error) {
    notifyError(error);
  }
}

export function loadSample({ changes, getState, role }: OpenDocument): void {
  const { dialect } = getState().input;
  const isUnfit = dialect === "jsonl" || isForeign(dialect);
  changes.begin(Text.of(ROLES[role].sample.split("\n")), { references: [], ...(isUnfit && { dialect: "json" }) });
}

export function clear({ changes }: OpenDocument): void {
  changes.begin(Text.empty, { dialect: BLANK.dialect, reading: BLANK.reading, query: BLANK.query, references: [] });
}

export function swap({ input, other }: Documents): void {
  input.changes.swapWith(other.changes);
  if (hidesData(other.getState().input.rules))
    input.changes.announce(
      "The masks went to Other with their document. Outside Compare, Input now shows without them.",
    );
}
