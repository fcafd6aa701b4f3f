import { type Diagnostic, diagnosticCount, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { isFix, type Problem, type Range } from "../../../engine/problem.ts";
import { currentReport, subscribe } from "../../document/store.ts";
import { applyFix } from "./rewrite.ts";

/** Where something is missing there is nothing to underline, so the character before it stands in. */
function visibleRange(doc: Text, range: Range): Range {
  const to = Math.min(range.to, doc.length);
  const from = Math.min(range.from, to);
  if (from < to) return { from, to };
  return from > doc.lineAt(from).from ? { from: from - 1, to } : { from, to: Math.min(from + 1, doc.lineAt(from).to) };
}

export function toDiagnostic(doc: Text, problem: Problem, range: Range = problem): Diagnostic {
  const markClass = problem.code === "invisible-character" ? "invisible-mark" : undefined;
  return { ...visibleRange(doc, range), severity: problem.severity, message: problem.message, markClass };
}

export function showDiagnostics(view: EditorView, diagnostics: Diagnostic[]): void {
  if (diagnostics.length > 0 || diagnosticCount(view.state) > 0) view.dispatch(setDiagnostics(view.state, diagnostics));
}

/** The marks come from the worker: no JSON is checked on the main thread. */
export function markProblems(view: EditorView): void {
  subscribe((state, before) => {
    const report = currentReport(state);
    if (!report || report === currentReport(before) || state.input.large) return;
    const { doc } = view.state;
    const withFix = (problem: Problem): Diagnostic => ({
      ...toDiagnostic(doc, problem),
      actions: isFix(problem) ? [{ name: "Fix", apply: () => applyFix(problem) }] : [],
    });
    showDiagnostics(view, report.problems.map(withFix));
  });
}
