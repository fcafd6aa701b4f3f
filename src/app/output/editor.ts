import { EditorState, Text, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { createEditor } from "../editor/create.ts";
import { showDiagnostics, toDiagnostic } from "../input/diagnostics.ts";
import { subscribe } from "../state/store.ts";

export const outputView = createEditor("output", [
  EditorState.readOnly.of(true),
  EditorView.contentAttributes.of({ inputmode: "none" }),
]);

/** Shows each result. Within one document the scroll position stays, so an edit can be watched. */
export function followResults(): void {
  let shownDocument = 0;
  subscribe(({ result, input }, before) => {
    if (result === before.result) return;
    const doc = result?.doc ?? Text.empty;
    if (doc !== (before.result?.doc ?? Text.empty)) {
      const { scrollTop } = outputView.scrollDOM;
      outputView.dispatch({
        changes: { from: 0, to: outputView.state.doc.length, insert: doc },
        annotations: Transaction.addToHistory.of(false),
      });
      if (scrollTop > 0) outputView.scrollDOM.scrollTop = input.documentId === shownDocument ? scrollTop : 0;
      shownDocument = input.documentId;
    }
    const offsets = result?.doc ? (result.report.output?.faultOffsets ?? []) : [];
    const marks = result?.report.problems.slice(0, offsets.length).map((problem, at) => {
      const from = offsets[at];
      return toDiagnostic(doc, problem, { from, to: from + Math.min(problem.to - problem.from, 80) });
    });
    showDiagnostics(outputView, marks ?? []);
  });
}
