/* The Input editor, and the changes that the page makes to its text. */
import { isolateHistory } from "@codemirror/commands";
import { Annotation, type ChangeSpec, EditorState, type Text } from "@codemirror/state";
import { dropCursor, EditorView, placeholder } from "@codemirror/view";
import { createEditor } from "../editor/create.ts";
import { getState, type Input, setState } from "../state/store.ts";
import { interceptLargeInsert } from "./paste.ts";

/** What to record about the input along with a change. */
const details = Annotation.define<Partial<Input>>();

let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

export const inputView = createEditor("input", [
  placeholder("Paste JSON here, or drop a file anywhere."),
  dropCursor(),
  EditorState.allowMultipleSelections.of(true),
  EditorView.domEventHandlers({
    paste: (event, view) => interceptLargeInsert(view, event.clipboardData),
    drop: (event, view) => interceptLargeInsert(view, event.dataTransfer),
  }),
  EditorView.updateListener.of(({ docChanged, state, transactions }) => {
    const given = transactions.map((transaction) => transaction.annotation(details)).find(Boolean);
    if (!docChanged && !given) return;
    const { documentId, name, note } = getState().input;
    const kept = state.doc.length > 0 ? { name, note } : {};
    setState({ input: { id: nextId(), documentId, doc: state.doc, ...kept, ...given } });
  }),
]);

/** One step of the editor's undo history. */
export function changeInput(changes: ChangeSpec, about: Partial<Input> = {}): void {
  inputView.dispatch({ changes, annotations: [isolateHistory.of("full"), details.of(about)] });
}

export function replaceInput(insert: Text | string, about: Partial<Input>): void {
  inputView.dispatch({
    changes: { from: 0, to: inputView.state.doc.length, insert },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: [isolateHistory.of("full"), details.of(about)],
  });
}
