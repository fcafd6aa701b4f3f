/* What helps with typing. Typing a whole document key by key, closing brackets and all, gives that document. */
import { closeBrackets, closeBracketsKeymap, insertBracket } from "@codemirror/autocomplete";
import { indentLess, indentMore, temporarilySetTabFocusMode } from "@codemirror/commands";
import { indentOnInput } from "@codemirror/language";
import { EditorState, type Extension, MapMode, Prec, StateField } from "@codemirror/state";
import { type Command, EditorView, keymap } from "@codemirror/view";
import { isWhole } from "../../document/version.ts";
import { endsInString } from "../tokens.ts";
import { indentation } from "./indent.ts";

export const WAY_OUT = "Esc, then Tab leaves the editor";

/** In a string nothing is closed, and only its own closing quote can be typed over. */
function bracketsAt({ doc }: EditorState, at: number): string[] {
  const before = doc.sliceString(doc.lineAt(at).from, at);
  if (!endsInString(before)) return ["[", "{", '"'];
  // After a backslash, a quote would not end the string.
  return doc.sliceString(at, at + 1) === '"' && !endsInString(`${before}"`) ? ['"'] : [];
}

const syntax = EditorState.languageData.of((state, at) => [
  {
    indentOnInput: /^\s*[\]}]$/,
    get closeBrackets() {
      return { brackets: bracketsAt(state, at), before: "]},:" };
    },
  },
]);

/** The closing brackets that were added since the cursor was last moved. CodeMirror forgets one at a line break. */
const addedClosers = StateField.define<number[]>({
  create: () => [],
  update(closers, transaction) {
    if (transaction.isUserEvent("select") || transaction.isUserEvent("input.paste")) return [];
    const { changes } = transaction;
    const kept = closers.flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []);
    if (transaction.isUserEvent("input.type"))
      changes.iterChanges((_fromA, _toA, _fromB, to, inserted) => {
        if (inserted.length === 2 && /\[\]|\{\}/.test(inserted.toString())) kept.push(to - 1);
      });
    return kept;
  },
});

/** Types over an added closing bracket that Enter has moved to a line of its own. */
const closeOnNextLine = EditorView.inputHandler.of((view, from, to, typed) => {
  const { doc, selection } = view.state;
  const line = doc.lineAt(from);
  const closer = view.state
    .field(addedClosers)
    .findLast((at) => at > line.to && doc.lineAt(at).number === line.number + 1);
  if (closer === undefined || from !== to || selection.ranges.length > 1) return false;
  const before = doc.sliceString(line.from, from);
  if (doc.sliceString(from, closer + 1).trimStart() !== typed || endsInString(before)) return false;
  const blankLine = before.trim() === "" ? [{ from: line.from, to: line.to + 1 }] : [];
  const changes = view.state.changes([...blankLine, { from: closer, to: closer + 1, insert: typed }]);
  view.dispatch({
    changes,
    selection: { anchor: changes.mapPos(closer + 1) },
    scrollIntoView: true,
    userEvent: "input.type",
  });
  return true;
});

/** A bracket that is typed over the whole text begins a new one. Over a part, it wraps that part. */
const replaceWhole = EditorView.inputHandler.of((view, from, to, typed) => {
  if (from === to || view.composing || !/^[[{"]$/.test(typed) || !isWhole(view.state.doc, { from, to })) return false;
  view.dispatch({ changes: { from, to }, userEvent: "delete.selection" });
  view.dispatch(insertBracket(view.state, typed) ?? view.state.update(view.state.replaceSelection(typed)));
  return true;
});

/** The page opens with the focus in an empty editor, which must not be a trap. */
function unlessEmpty(command: Command): Command {
  return (view) => view.state.doc.length > 0 && command(view);
}

export const typingAids: Extension = [
  Prec.high([syntax, indentation]),
  addedClosers,
  closeOnNextLine,
  replaceWhole,
  closeBrackets(),
  indentOnInput(),
  keymap.of([
    ...closeBracketsKeymap,
    { key: "Tab", run: unlessEmpty(indentMore), shift: unlessEmpty(indentLess) },
    // Escape goes on to collapse the selection, which would otherwise keep it from opening the way out.
    { key: "Escape", run: (view) => !temporarilySetTabFocusMode(view) },
  ]),
  EditorView.contentAttributes.of({ "aria-description": WAY_OUT }),
];
