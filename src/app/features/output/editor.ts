/* The read-only editor that shows a document's result. */
import { EditorState, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { type OpenDocument, perDocument } from "../../document/document.ts";
import { SAMPLE } from "../../document/sample.ts";
import type { Result } from "../../document/state.ts";
import { reportTaken } from "../../document/taken.ts";
import { changeText, createEditor, type Editor, onCopyOfAll } from "../../text/editor/create.ts";
import { showDiagnostics, toDiagnostic } from "../../text/editor/diagnostics.ts";
import { afterPaint } from "../../ui/after-paint.ts";
import { FoldMemory } from "./folds.ts";

function show(view: EditorView, insert: Text): void {
  changeText(view, { changes: { from: 0, to: view.state.doc.length, insert } });
}

function scrollToFault(view: EditorView, result: Result | undefined, problem = -1): void {
  const offset = result?.text && result.report.output?.faultOffsets?.[problem];
  if (!offset) return;
  // Not scrollIntoView, which on a phone would also scroll the page away from the input.
  const { scrollDOM, state } = view;
  scrollDOM.scrollTop = view.lineBlockAt(Math.min(offset, state.doc.length)).top - scrollDOM.clientHeight / 2;
}

function markFaults(view: EditorView, result: Result | undefined): void {
  const offsets = (result?.text && result.report.output?.faultOffsets) || [];
  const marks = result?.report.problems.slice(0, offsets.length).map((problem, at) => {
    const from = offsets[at];
    return toDiagnostic(view.state.doc, problem, { from, to: from + Math.min(problem.to - problem.from, 80) });
  });
  showDiagnostics(view, marks ?? []);
}

/** Shows each result. Within one document the folds and the scroll position stay, so an edit can be watched. */
function followResults({ view, doc }: Editor, folds: FoldMemory): void {
  let shown: Result | undefined;
  let documentId = 0;
  doc.subscribe(({ result, reveal }, before) => {
    if (reveal !== before.reveal && reveal?.pane === "input") {
      const { line, column } = reveal.from;
      const problem = result?.report.problems.findIndex((each) => each.line === line && each.column === column);
      scrollToFault(view, result, problem);
    }
    if (result === shown) return;
    const last = shown;
    shown = result;
    if (result?.text !== last?.text) {
      const scrollTop = last?.text ? view.scrollDOM.scrollTop : 0;
      show(view, result?.text ?? Text.empty);
      const isSameDocument = (result?.documentId ?? documentId) === documentId;
      documentId = result?.documentId ?? documentId;
      if (!isSameDocument) folds.forget();
      // A fold could hide the fault that a best-effort view is there to show.
      else if (result?.report.verdict === "valid") folds.restore(view);
      if (scrollTop > 0) view.scrollDOM.scrollTop = isSameDocument ? scrollTop : 0;
      scrollToFault(view, result, 0);
    }
    markFaults(view, result);
  });
}

export const outputEditorOf = perDocument((doc): Editor => {
  const folds = new FoldMemory();
  const editor = createEditor(doc, "output", [
    folds.extension,
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ inputmode: "none" }),
    onCopyOfAll(() => reportTaken(doc, doc.getState(), "Copied the output.", true)),
  ]);
  followResults(editor, folds);
  return editor;
});

/** With a little of the scripts that need fonts of their own. */
const WARM_UP = `[\n${`  {\n    "Яα東京のテスト、한글。😀": ["é…→", 0, null]\n  },\n${SAMPLE}`.repeat(6)}]`;

/** Draws a text once, unseen, so that the browser compiles the code and loads the fonts ahead of the first paste. */
export async function warmUpOutput(doc: OpenDocument): Promise<void> {
  const { view } = outputEditorOf(doc);
  if (doc.getState().move) return;
  show(view, Text.of(WARM_UP.split("\n")));
  const drawn = view.state.doc;
  await afterPaint();
  if (view.state.doc === drawn) show(view, Text.empty);
}
