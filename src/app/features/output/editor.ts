import { EditorState, Text, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { SAMPLE } from "../../document/sample.ts";
import { type Result, subscribe } from "../../document/store.ts";
import { createEditor, replaceText } from "../../text/editor/create.ts";
import { showDiagnostics, toDiagnostic } from "../input/diagnostics.ts";

export const outputView = createEditor("output", [
  EditorState.readOnly.of(true),
  EditorView.contentAttributes.of({ inputmode: "none" }),
]);

function show(doc: Text): void {
  replaceText(outputView, doc, { annotations: Transaction.addToHistory.of(false) });
}

/** Draws a text once, unseen, so that the browser compiles the code and loads the font ahead of the first paste. */
export function warmUp(): void {
  if (outputView.state.doc.length > 0) return;
  show(Text.of(SAMPLE.split("\n")));
  outputView.coordsAtPos(1);
  show(Text.empty);
}

function scrollToFault(result: Result | undefined, problem = -1): void {
  const offset = result?.doc && result.report.output?.faultOffsets?.[problem];
  if (!offset) return;
  // Not scrollIntoView, which on a phone would also scroll the page away from the input.
  const { scrollDOM, state } = outputView;
  scrollDOM.scrollTop = outputView.lineBlockAt(Math.min(offset, state.doc.length)).top - scrollDOM.clientHeight / 2;
}

/** Shows each result. Within one document the scroll position stays, so an edit can be watched. */
export function followResults(): void {
  let shownDocument = 0;
  subscribe(({ result, input, reveal }, before) => {
    if (reveal !== before.reveal && reveal?.pane === "input") {
      scrollToFault(
        result,
        result?.report.problems.findIndex(
          ({ line, column }) => line === reveal.from.line && column === reveal.from.column,
        ),
      );
    }
    if (result === before.result) return;
    const doc = result?.doc ?? Text.empty;
    if (doc !== (before.result?.doc ?? Text.empty)) {
      const scrollTop = before.result?.doc ? outputView.scrollDOM.scrollTop : 0;
      show(doc);
      if (scrollTop > 0) outputView.scrollDOM.scrollTop = input.documentId === shownDocument ? scrollTop : 0;
      shownDocument = input.documentId;
    }
    const offsets = result?.doc ? (result.report.output?.faultOffsets ?? []) : [];
    const marks = result?.report.problems.slice(0, offsets.length).map((problem, at) => {
      const from = offsets[at];
      return toDiagnostic(doc, problem, { from, to: from + Math.min(problem.to - problem.from, 80) });
    });
    showDiagnostics(outputView, marks ?? []);
    if (result?.doc !== before.result?.doc) scrollToFault(result, 0);
  });
}
