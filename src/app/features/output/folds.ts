/* Keeps the output's folds through edits, each of which replaces its whole text. */
import { foldable, foldEffect, foldedRanges, unfoldEffect } from "@codemirror/language";
import type { EditorState, Extension, Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { carryLines } from "../../text/editor/carry-folds.ts";

/**
 * The folds as the reader last left them, with the text that they were in. So they also outlast
 * the results in between that lack their lines, such as a minified one or the view of invalid text.
 */
export class FoldMemory {
  private folded: { text: Text; lines: number[] } | undefined;
  private isRestoring = false;

  readonly extension: Extension = EditorView.updateListener.of(({ transactions, startState, state, docChanged }) => {
    const isFolding = transactions.some(({ effects }) =>
      effects.some((each) => each.is(foldEffect) || each.is(unfoldEffect)),
    );
    // A cursor that enters a fold opens it with no effect.
    const hasOpened = !docChanged && foldedRanges(state).size < foldedRanges(startState).size;
    if (!this.isRestoring && (isFolding || hasOpened)) this.remember(state);
  });

  forget(): void {
    this.folded = undefined;
  }

  restore(view: EditorView): void {
    const { state } = view;
    if (!this.folded) return;
    const effects = carryLines(this.folded.text, this.folded.lines, state.doc).flatMap((number) => {
      const { from, to } = state.doc.line(number);
      const range = foldable(state, from, to);
      return range ? foldEffect.of(range) : [];
    });
    this.isRestoring = true;
    view.dispatch({ effects });
    this.isRestoring = false;
    if (effects.length === this.folded.lines.length) this.remember(view.state);
  }

  private remember(state: EditorState): void {
    const lines: number[] = [];
    foldedRanges(state).between(0, state.doc.length, (from) => void lines.push(state.doc.lineAt(from).number));
    this.folded = lines.length > 0 ? { text: state.doc, lines: lines.sort((a, b) => a - b) } : undefined;
  }
}
