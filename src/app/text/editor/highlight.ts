import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { Range } from "../../../engine/problem.ts";
import type { Matcher } from "../../../engine/view/matcher.ts";
import { colourAs, type Notation } from "../colouring.ts";
import { markHits } from "../hits.ts";
import { type Colour, endsInString } from "../tokens.ts";

export interface Hits {
  matcher: Matcher;
  current: Range | undefined;
}

export const setHits = StateEffect.define<Hits | undefined>();

const hitsField = StateField.define<Hits | undefined>({
  create: () => undefined,
  update(hits, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setHits)) return effect.value;
    return hits && docChanged ? { ...hits, current: undefined } : hits;
  },
});

export const setNotation = StateEffect.define<Notation>();

export const notationField = StateField.define<Notation>({
  create: () => "json",
  update: (notation, { effects }) => effects.find((effect) => effect.is(setNotation))?.value ?? notation,
});

function decorate(view: EditorView): DecorationSet {
  const { doc } = view.state;
  const hits = view.state.field(hitsField);
  const colours: Colour[] = hits?.current ? [{ ...hits.current, className: "hit-current" }] : [];
  for (const { from, to } of view.visibleRanges) {
    const text = doc.sliceString(from, to);
    const found = markHits(hits?.matcher, text);
    const startsInString = endsInString(doc.sliceString(doc.lineAt(from).from, from));
    for (const colour of [...colourAs(view.state.field(notationField), text, startsInString), ...found]) {
      colours.push({ ...colour, from: from + colour.from, to: from + colour.to });
    }
  }
  const marks = colours
    .filter(({ from, to }) => to > from)
    .map(({ from, to, className }) => Decoration.mark({ class: className }).range(from, to));
  return Decoration.set(marks, true);
}

const painter = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update(update: ViewUpdate): void {
      const differs = <Value>(field: StateField<Value>): boolean =>
        update.state.field(field) !== update.startState.field(field);
      if (update.docChanged || update.viewportChanged || differs(hitsField) || differs(notationField))
        this.decorations = decorate(update.view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

export const highlighting: Extension = [
  hitsField,
  notationField,
  painter,
  EditorView.editorAttributes.of({ class: "code" }),
];
