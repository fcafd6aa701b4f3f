/* The editor of a document's own text. The document has the history; the editor reports edits and follows its moves. */
import type { Diagnostic } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type Text, type Transaction } from "@codemirror/state";
import { dropCursor, EditorView, placeholder } from "@codemirror/view";
import { isFix, type Problem, type Range } from "../../../engine/problem.ts";
import type { HandEdit } from "../../document/changes.ts";
import { perDocument } from "../../document/document.ts";
import type { Move } from "../../document/history.ts";
import { inEditor } from "../../document/line-breaks.ts";
import { applyFix } from "../../document/rewrites.ts";
import { ROLES } from "../../document/roles.ts";
import { currentMarks, currentRepair } from "../../document/state.ts";
import type { Version } from "../../document/version.ts";
import { changeMarks, showChangeMarks } from "./change-marks.ts";
import { changeText, createEditor, type Editor, onCopyOfAll } from "./create.ts";
import { showDiagnostics, toDiagnostic } from "./diagnostics.ts";
import { largeInserts } from "./insert.ts";
import { typingAids } from "./typing.ts";

const aids = new Compartment();

/** For a feature that helps with typing. */
export function setAids({ view }: Editor, extension: Extension): void {
  view.dispatch({ effects: aids.reconfigure(extension) });
}

function kindOf(transactions: readonly Transaction[]): HandEdit["kind"] {
  const is = (...events: string[]): boolean =>
    transactions.some((transaction) => events.some((event) => transaction.isUserEvent(event)));
  if (is("input.type.compose") && !is("input.type.compose.start")) return "composition";
  if (is("input.paste", "input.drop")) return "paste";
  return is("input.type", "delete.backward", "delete.forward", "delete.selection") ? "key" : "other";
}

function showMove(view: EditorView, { version, changes, selection }: Move): void {
  if (changes) {
    changeText(view, { changes, selection, scrollIntoView: selection !== undefined });
    return;
  }
  showDiagnostics(view, []);
  const whole = { from: 0, to: view.state.doc.length, insert: version.text };
  changeText(view, { changes: whole, selection: selection ?? { anchor: 0 }, scrollIntoView: selection !== undefined });
  if (!selection && view.scrollDOM.scrollTop + view.scrollDOM.scrollLeft > 0) view.scrollDOM.scrollTo(0, 0);
}

/** The marks come from the worker: no JSON is checked on the main thread. */
function markProblems({ view, doc }: Editor): void {
  const withFix = (problem: Problem, range: Range): Diagnostic => ({
    ...toDiagnostic(view.state.doc, problem, range),
    actions: isFix(problem) ? [{ name: "Fix", apply: () => applyFix(doc, problem) }] : [],
  });
  const show = (marks: Problem[], input: Version): void => {
    const ranges = inEditor(input, marks);
    showDiagnostics(
      view,
      marks.map((problem, at) => withFix(problem, ranges[at])),
    );
  };
  let shown: Problem[] | undefined;
  doc.subscribe((state, before) => {
    const marks = currentMarks(state);
    if (marks !== shown && marks && !state.input.large)
      // A review may end in the middle of an update of this very editor.
      queueMicrotask(() => marks === shown && show(marks, state.input));
    shown = marks;
    const [repaired, earlier] = [currentRepair(state), currentRepair(before)];
    if (repaired !== earlier && !state.input.large)
      queueMicrotask(() => showChangeMarks(view, currentRepair(doc.getState())?.marks ?? []));
  });
}

export const sourceEditorOf = perDocument((doc): Editor => {
  let shownId = 0;
  let isFollowing = false;
  /** The text of an edit that is on its way into the editor. */
  let typed: Text | undefined;

  /** The document hears first, so that its worker is busy while the editor draws. */
  const dispatch = (transactions: readonly Transaction[], view: EditorView): void => {
    if (!isFollowing && transactions.some(({ docChanged }) => docChanged)) {
      const changes = transactions.map((each) => each.changes).reduce((all, next) => all.compose(next));
      const { newDoc, newSelection } = transactions[transactions.length - 1];
      typed = newDoc;
      doc.changes.edit(
        { kind: kindOf(transactions), changes, before: view.state.selection, after: newSelection },
        newDoc,
      );
      typed = undefined;
    }
    view.update(transactions);
  };

  const extensions = [
    placeholder(ROLES[doc.role].invitation),
    dropCursor(),
    EditorState.allowMultipleSelections.of(true),
    typingAids,
    aids.of([]),
    changeMarks,
    largeInserts(doc),
    onCopyOfAll(() => doc.changes.markTaken(doc.getState().input)),
    EditorView.domEventHandlers({
      // Undo from the browser's menu, or by a gesture on a phone.
      beforeinput({ inputType }, view) {
        if (!inputType.startsWith("history")) return false;
        if (view.hasFocus) doc.changes[inputType === "historyUndo" ? "undo" : "redo"]();
        return true;
      },
    }),
  ];
  const editor = createEditor(doc, "input", extensions, dispatch);

  const show = (move: Move): void => {
    const isShown = move.version.id === shownId || move.version.text === typed;
    shownId = move.version.id;
    if (isShown) return;
    isFollowing = true;
    try {
      showMove(editor.view, move);
    } finally {
      isFollowing = false;
    }
  };
  show({ version: doc.getState().input });
  doc.subscribe(({ move }) => move && show(move));
  markProblems(editor);
  return editor;
});
