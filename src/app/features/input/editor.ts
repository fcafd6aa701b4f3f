/* The Input editor, and the changes that the page makes to its text. */
import { isolateHistory } from "@codemirror/commands";
import { type ChangeSpec, EditorState, type Text } from "@codemirror/state";
import { dropCursor, EditorView, keymap, placeholder } from "@codemirror/view";
import { getState, type Input, setState } from "../../document/store.ts";
import { createEditor, replaceText } from "../../text/editor/create.ts";
import { undoLastReplacement } from "./open.ts";
import { interceptLargeInsert } from "./paste.ts";

let lastId = 0;
let isReplacing = false;

export function nextId(): number {
  return ++lastId;
}

export const inputView = createEditor("input", [
  placeholder("Paste JSON here, or drop a file anywhere."),
  dropCursor(),
  keymap.of([{ key: "Mod-z", run: () => undoLastReplacement() }]),
  EditorState.allowMultipleSelections.of(true),
  EditorView.domEventHandlers({
    paste: (event, view) => interceptLargeInsert(view, event.clipboardData),
    drop: (event, view) => interceptLargeInsert(view, event.dataTransfer),
  }),
  EditorView.updateListener.of(({ docChanged }) => docChanged && !isReplacing && record({})),
]);

function record(about: Partial<Input>): void {
  const { doc } = inputView.state;
  const { documentId, name, note } = getState().input;
  setState({ input: { id: nextId(), documentId, doc, ...(doc.length > 0 && { name, note }), ...about } });
}

/** One step of the editor's undo history. */
export function changeInput(changes: ChangeSpec): void {
  inputView.dispatch({ changes, annotations: isolateHistory.of("full") });
}

/** One step of the editor's undo history. */
export function replaceInput(insert: Text, about: Partial<Input>): void {
  isReplacing = true;
  replaceText(inputView, insert, { selection: { anchor: 0 }, annotations: isolateHistory.of("full") });
  isReplacing = false;
  inputView.scrollDOM.scrollTo(0, 0);
  record(about);
}
