/* A syntax tree lets bracket matching skip strings. Its code is loaded with the first key or click in a text. */
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** CodeMirror parses on the main thread, in slices of up to 100 ms. Up to this size a whole parse is short. */
const PARSED_LENGTH = 200_000;
const NONE: Extension = [];

const slot = new Compartment();
let grammar: Extension = NONE;

export const grammarOnUse: Extension = [
  slot.of(NONE),
  EditorState.transactionExtender.of(({ startState, newDoc }) => {
    const wanted = newDoc.length <= PARSED_LENGTH ? grammar : NONE;
    return wanted === slot.get(startState) ? null : { effects: slot.reconfigure(wanted) };
  }),
  EditorView.updateListener.of(async ({ transactions, state, view }) => {
    const isUsed = transactions.some((each) => each.isUserEvent("select") || each.isUserEvent("input.type"));
    if (grammar !== NONE || !isUsed || state.doc.length === 0 || state.doc.length > PARSED_LENGTH) return;
    // Without it the editor still works, so a failure to load is not worth a message.
    const module = await import("@codemirror/lang-json").catch(() => undefined);
    if (module && grammar === NONE) grammar = module.json();
    view.dispatch({});
  }),
];
