/* Underlines, gutter dots and their tooltips. Their code is loaded with the first problem. */
import type { Diagnostic } from "@codemirror/lint";
import { Compartment, type Extension, type Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Problem, Range } from "../../../engine/problem.ts";

const slot = new Compartment();
const UNUSED: Extension = [];
let lint: typeof import("./lint.ts") | undefined;
/** What each editor is to show, while the code is on its way. */
const waiting = new WeakMap<EditorView, Diagnostic[]>();

export const diagnosticsSlot = slot.of(UNUSED);

/** Where something is missing there is nothing to underline, so the character before it stands in. */
function visibleRange(text: Text, range: Range): Range {
  const to = Math.min(range.to, text.length);
  const from = Math.min(range.from, to);
  if (from < to) return { from, to };
  const line = text.lineAt(from);
  return from > line.from ? { from: from - 1, to } : { from, to: Math.min(from + 1, line.to) };
}

export function toDiagnostic(text: Text, problem: Problem, range: Range = problem): Diagnostic {
  const markClass = problem.code === "invisible-character" ? "invisible-mark" : undefined;
  return { ...visibleRange(text, range), severity: problem.severity, message: problem.message, markClass };
}

/** An empty list is sent too: a dot outlives its underline when an edit removes the marked text. */
export function showDiagnostics(view: EditorView, diagnostics: Diagnostic[]): void {
  waiting.set(view, diagnostics);
  const isUnused = slot.get(view.state) === UNUSED;
  if (isUnused && diagnostics.length === 0) return;
  if (lint) {
    if (isUnused) view.dispatch({ effects: slot.reconfigure(lint.lintGutter()) });
    view.dispatch(lint.setDiagnostics(view.state, diagnostics));
    return;
  }
  const text = view.state.doc;
  // The list of problems has them all, so a failure to load is not worth a message.
  import("./lint.ts").then(
    (module) => {
      lint = module;
      if (view.state.doc === text && waiting.get(view) === diagnostics) showDiagnostics(view, diagnostics);
    },
    () => {},
  );
}
