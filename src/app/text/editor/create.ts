/* What every editor has. */
import { defaultKeymap } from "@codemirror/commands";
import { foldGutter, foldKeymap } from "@codemirror/language";
import { Compartment, type Extension, type Transaction, type TransactionSpec } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  type EditorViewConfig,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { KB } from "../../../engine/limits.ts";
import type { Pane } from "../../../worker/protocol.ts";
import type { OpenDocument } from "../../document/document.ts";
import { ROLES } from "../../document/roles.ts";
import { offsetOfPlace, placeOfOffset } from "../../document/slices.ts";
import type { DocumentState } from "../../document/state.ts";
import { isWhole } from "../../document/version.ts";
import { useSettings } from "../../settings/store.ts";
import { filesOf } from "../../ui/transfer.ts";
import { type Notation, notationOf } from "../colouring.ts";
import { diagnosticsSlot } from "./diagnostics.ts";
import { containerFolding } from "./folding.ts";
import { highlighting, setHits, setNotation } from "./highlight.ts";
import { matchingOnUse } from "./matching.ts";

export interface Editor {
  view: EditorView;
  doc: OpenDocument;
  pane: Pane;
}

const wrapping = new Compartment();

function wrapFor(wrap: boolean): Extension {
  return wrap ? EditorView.lineWrapping : [];
}

function isTyping(transaction: Transaction): boolean {
  return (
    transaction.isUserEvent("delete") || (transaction.isUserEvent("input") && !transaction.isUserEvent("input.paste"))
  );
}

function showPlace(view: EditorView, { from, to = from, takesFocus }: NonNullable<DocumentState["reveal"]>): void {
  const [anchor, head] = [from, to].map((place) => offsetOfPlace(view.state.doc, place));
  // A selection that enters a fold opens it.
  view.dispatch({
    selection: { anchor, head },
    effects: EditorView.scrollIntoView(anchor, { y: "center", x: "nearest", xMargin: 80 }),
  });
  if (!takesFocus) return;
  view.focus();
  // The pane may be about to come into sight.
  if (!view.hasFocus) requestAnimationFrame(() => view.focus());
}

function markFound({ view, doc, pane }: Editor): void {
  const { matcher, hit, view: searched } = doc.getState().found ?? {};
  const text = view.state.doc;
  const current =
    hit && "from" in hit ? { from: offsetOfPlace(text, hit.from), to: offsetOfPlace(text, hit.to) } : undefined;
  view.dispatch({ effects: setHits.of(matcher && searched === pane ? { matcher, current } : undefined) });
}

function followNotation({ view, doc, pane }: Editor): void {
  let shown: Notation = "json";
  const update = (state: DocumentState): void => {
    if (shown === notationOf(state, pane)) return;
    shown = notationOf(state, pane);
    queueMicrotask(() => view.dispatch({ effects: setNotation.of(shown) }));
  };
  update(doc.getState());
  doc.subscribe(update);
}

function follow(editor: Editor): void {
  const { view, doc, pane } = editor;
  followNotation(editor);
  useSettings.subscribe(({ wrap }, before) => {
    if (wrap !== before.wrap) view.dispatch({ effects: wrapping.reconfigure(wrapFor(wrap)) });
  });
  doc.subscribe(({ reveal, found, input }, before) => {
    // The search may change in the middle of an update of this very editor.
    if (found !== before.found) queueMicrotask(() => markFound(editor));
    const isShown = pane === "input" ? !input.large : view.dom.isConnected;
    if (reveal !== before.reveal && reveal?.pane === pane && isShown) showPlace(view, reveal);
  });
}

/**
 * An editor that is out of sight would draw every line of a text that arrives as a change, so a
 * long one arrives as a new state, of which no listener is told.
 */
export function changeText(view: EditorView, spec: TransactionSpec): void {
  const transaction = view.state.update(spec);
  let isLong = false;
  transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, { lines, length }) => {
    isLong ||= lines >= 500 || length >= 50 * KB;
  });
  if (!isLong) view.dispatch(transaction);
  else {
    view.setState(transaction.state);
    if (transaction.scrollIntoView) view.dispatch({ scrollIntoView: true });
  }
}

/** Calls `onTaken` when all of the text is copied with the keyboard or the browser's menu. */
export function onCopyOfAll(onTaken: () => void): Extension {
  const observe = (_: Event, { state }: EditorView): void => {
    const { main } = state.selection;
    if (isWhole(state.doc, main.empty ? state.doc.lineAt(main.head) : main)) onTaken();
  };
  return EditorView.domEventObservers({ copy: observe, cut: observe });
}

export function createEditor(
  doc: OpenDocument,
  pane: Pane,
  extensions: Extension,
  dispatchTransactions?: EditorViewConfig["dispatchTransactions"],
): Editor {
  const view = new EditorView({
    dispatchTransactions,
    extensions: [
      extensions,
      highlightSpecialChars(),
      drawSelection(),
      diagnosticsSlot,
      lineNumbers(),
      foldGutter({ openText: "▾", closedText: "▸" }),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      matchingOnUse,
      keymap.of([...defaultKeymap, ...foldKeymap]),
      containerFolding,
      highlighting,
      wrapping.of(wrapFor(useSettings.getState().wrap)),
      EditorView.contentAttributes.of({
        "aria-label": pane === "input" ? ROLES[doc.role].label : "Formatted JSON",
        tabindex: "0",
      }),
      // The page takes files; CodeMirror would read them whole.
      EditorView.domEventHandlers({
        drop: ({ dataTransfer }) => filesOf(dataTransfer).length > 0,
        paste: ({ clipboardData }) => filesOf(clipboardData).length > 0,
      }),
      EditorView.updateListener.of(({ selectionSet, docChanged, state, transactions }) => {
        if (!selectionSet) return;
        // Where a whole text has just arrived, nobody has pointed at anything yet.
        const isPlaced = docChanged ? transactions.some(isTyping) : state.doc.length > 0;
        const place = isPlaced ? placeOfOffset(state.doc, state.selection.main.from) : undefined;
        doc.setState({ pointer: place && { view: pane, place } });
      }),
    ],
  });
  const editor = { view, doc, pane };
  follow(editor);
  return editor;
}
