/* Pastes and drops that are too much for CodeMirror to take in one task, or to hold at all. */
import type { Extension, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { KB, LIMITS } from "../../../engine/limits.ts";
import type { Range } from "../../../engine/problem.ts";
import type { OpenDocument } from "../../document/document.ts";
import { pasteText } from "../../document/open.ts";
import { fromString, hasLongLine } from "../../document/slices.ts";
import { filesOf } from "../../ui/transfer.ts";

/** CodeMirror takes a paste up to this size within a frame or two. */
const DIRECT_LENGTH = 256 * KB;

function fitsEditor(text: Text, { from, to }: Range, inserted: string): boolean {
  if (text.length - (to - from) + inserted.length > LIMITS.editableBytes) return false;
  return !hasLongLine(
    text.sliceString(text.lineAt(from).from, from) + inserted + text.sliceString(to, text.lineAt(to).to),
  );
}

async function insertInSlices(view: EditorView, inserted: string, range: Range, userEvent: string): Promise<void> {
  const before = view.state.doc;
  const insert = await fromString(inserted);
  const { from, to } = view.state.doc === before ? range : view.state.selection.main;
  const selection = { anchor: from + insert.length };
  view.dispatch({ changes: { from, to, insert }, selection, userEvent });
}

export function largeInserts(doc: OpenDocument): Extension {
  /** CodeMirror moves a selection that is dragged within the editor, whatever its size. */
  let isMoving = false;

  /** Returns true if it takes the text over from CodeMirror. */
  const intercept = (view: EditorView, data: DataTransfer | null, range: Range, userEvent: string): boolean => {
    if (!data || filesOf(data).length > 0) return false;
    const inserted = data.getData("text/plain");
    if (!fitsEditor(view.state.doc, range, inserted)) pasteText(doc, inserted, range);
    // CodeMirror would read the picture that came with dropped text.
    else if (inserted.length > DIRECT_LENGTH || (data.files.length > 0 && userEvent === "input.drop"))
      insertInSlices(view, inserted, range, userEvent);
    else return false;
    return true;
  };

  return [
    EditorView.domEventObservers({
      dragstart() {
        isMoving = true;
      },
      dragend() {
        isMoving = false;
      },
    }),
    EditorView.domEventHandlers({
      paste: (event, view) => intercept(view, event.clipboardData, view.state.selection.main, "input.paste"),
      drop(event, view) {
        const at = view.posAtCoords({ x: event.clientX, y: event.clientY }, false);
        const isTaken = !isMoving && intercept(view, event.dataTransfer, { from: at, to: at }, "input.drop");
        isMoving = false;
        if (isTaken) view.focus();
        return isTaken;
      },
    }),
  ];
}
