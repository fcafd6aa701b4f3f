/* Marks the places that Repair changed, until the next edit. */
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { ChangeMark } from "../../../worker/rewrite.ts";

/** Stands where text was removed. */
class Gap extends WidgetType {
  private readonly className: string;

  constructor(className: string) {
    super();
    this.className = className;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: `${this.className} is-gap` });
  }
}

const setMarks = StateEffect.define<DecorationSet>();

export const changeMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : marks),
  provide: (field) => EditorView.decorations.from(field),
});

export function showChangeMarks(view: EditorView, marks: ChangeMark[]): void {
  const ranges = marks
    .filter(({ to }) => to <= view.state.doc.length)
    .map(({ from, to, isDoubtful }) => {
      const className = isDoubtful ? "change-mark is-doubtful" : "change-mark";
      return from < to
        ? Decoration.mark({ class: className }).range(from, to)
        : Decoration.widget({ widget: new Gap(className) }).range(from);
    });
  view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
}
