/* What the two editors have in common. */
import { bracketMatching, foldGutter, foldKeymap, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type Text, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import { isStreamed } from "../../../engine/options/resolve.ts";
import type { Pane } from "../../../worker/protocol.ts";
import { settled } from "../../document/runner.ts";
import { offsetOfPlace, placeOfOffset } from "../../document/slices.ts";
import { getState, setState, subscribe } from "../../document/store.ts";
import { findHits, useSearch } from "../../features/search/search.ts";
import { afterPaint } from "../../ui/after-paint.ts";
import { indentFolding } from "./folding.ts";
import { highlighting, setHits } from "./highlight.ts";

/** CodeMirror parses on the main thread, in slices of up to 100 ms. Up to this size a whole parse is short. */
const PARSED_LENGTH = 200_000;

const wrapping = new Compartment();
const language = new Compartment();
const NO_LANGUAGE: Extension = [];
let jsonLanguage: Extension = NO_LANGUAGE;

/** The syntax tree gives indentation and exact bracket matching. Its code is loaded with the first edit. */
const languageBySize = [
  language.of(NO_LANGUAGE),
  EditorState.transactionExtender.of(({ startState, newDoc }) => {
    const wanted = newDoc.length <= PARSED_LENGTH ? jsonLanguage : NO_LANGUAGE;
    return wanted === language.get(startState) ? null : { effects: language.reconfigure(wanted) };
  }),
  EditorView.updateListener.of(async ({ docChanged, view }) => {
    if (!docChanged || !view.hasFocus || jsonLanguage !== NO_LANGUAGE) return;
    await settled().then(afterPaint);
    // Without it the editor still works, so a failure to load is not worth a message.
    const module = await import("@codemirror/lang-json").catch(() => undefined);
    if (module && jsonLanguage === NO_LANGUAGE) jsonLanguage = module.json();
    view.dispatch({});
  }),
];

function wrapFor(wrap: boolean): Extension {
  return wrap ? EditorView.lineWrapping : [];
}

function followStores(view: EditorView, pane: Pane): void {
  subscribe(({ settings, reveal }, before) => {
    if (settings.wrap !== before.settings.wrap)
      view.dispatch({ effects: wrapping.reconfigure(wrapFor(settings.wrap)) });
    if (reveal === before.reveal || reveal?.pane !== pane || !view.dom.isConnected || view.state.doc.length === 0)
      return;
    const anchor = offsetOfPlace(view.state.doc, reveal.from);
    const head = reveal.to ? offsetOfPlace(view.state.doc, reveal.to) : anchor;
    // A selection that enters a fold opens it.
    view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { y: "center", x: "nearest", xMargin: 80 }),
    });
    if (reveal.takesFocus) view.focus();
  });
  useSearch.subscribe((search, before) => {
    if (search.matcher === before.matcher && search.hit === before.hit && search.view === before.view) return;
    const { matcher, hit } = search;
    // The search may change in the middle of an update of this very editor.
    queueMicrotask(() => {
      const { doc } = view.state;
      const current =
        hit && "from" in hit ? { from: offsetOfPlace(doc, hit.from), to: offsetOfPlace(doc, hit.to) } : undefined;
      const hits =
        matcher && search.view === pane ? { find: (text: string) => findHits(matcher, text), current } : undefined;
      view.dispatch({ effects: setHits.of(hits) });
    });
  });
}

/**
 * Replaces the whole text. An editor that is out of sight would draw every line of a text that
 * arrives as a change, so a long one arrives as a new state, of which no listener is told.
 */
export function replaceText(view: EditorView, insert: Text, spec: TransactionSpec): void {
  const transaction = view.state.update({ changes: { from: 0, to: view.state.doc.length, insert }, ...spec });
  if (insert.lines < 500 && insert.length < 50_000) view.dispatch(transaction);
  else view.setState(transaction.state);
}

export function createEditor(pane: Pane, extensions: Extension): EditorView {
  const view = new EditorView({
    extensions: [
      extensions,
      minimalSetup,
      lintGutter(),
      lineNumbers(),
      foldGutter({ openText: "▾", closedText: "▸" }),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      bracketMatching(),
      keymap.of(foldKeymap),
      indentFolding,
      highlighting,
      // An empty style turns off the default colours, which would come from the syntax tree.
      syntaxHighlighting(HighlightStyle.define([])),
      languageBySize,
      wrapping.of(wrapFor(getState().settings.wrap)),
      EditorView.contentAttributes.of({
        "aria-label": pane === "input" ? "JSON to format" : "Formatted JSON",
        tabindex: "0",
      }),
      // The page takes dropped files; CodeMirror would read them whole.
      EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
      EditorView.updateListener.of(({ selectionSet, state, transactions }) => {
        const isPaste = transactions.some((transaction) => transaction.isUserEvent("input.paste"));
        if (isPaste) setState({ pointer: undefined });
        else if (selectionSet && (pane === "output" || isStreamed(getState().dialect)))
          setState({ pointer: { view: pane, place: placeOfOffset(state.doc, state.selection.main.from) } });
      }),
    ],
  });
  followStores(view, pane);
  return view;
}
