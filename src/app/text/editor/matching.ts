/*
 * Bracket matching, from the first key or click in a text on: before that, it would only delay a
 * paste. A syntax tree lets it skip strings, and its code is loaded then too.
 */
import { bracketMatching } from "@codemirror/language";
import { Compartment, EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";

/** CodeMirror parses on the main thread, in slices of up to 100 ms. Up to this size a whole parse is short. */
const PARSED_LENGTH = 200_000;
const OFF: Extension = [];
const PLAIN = bracketMatching();

const slot = new Compartment();
let parsed: Extension = PLAIN;

function isUse(transaction: Transaction): boolean {
  const isKeyOrClick = transaction.isUserEvent("select") || transaction.isUserEvent("input.type");
  return isKeyOrClick && transaction.newDoc.length > 0;
}

export const matchingOnUse: Extension = [
  slot.of(OFF),
  EditorState.transactionExtender.of((transaction) => {
    const current = slot.get(transaction.startState);
    if (current === OFF && !isUse(transaction)) return null;
    const wanted = transaction.newDoc.length <= PARSED_LENGTH ? parsed : PLAIN;
    return wanted === current ? null : { effects: slot.reconfigure(wanted) };
  }),
  EditorView.updateListener.of(async ({ transactions, state, view }) => {
    if (parsed !== PLAIN || !transactions.some(isUse) || state.doc.length > PARSED_LENGTH) return;
    // Without it the editor still works, so a failure to load is not worth a message.
    const module = await import("@codemirror/lang-json").catch(() => undefined);
    if (module && parsed === PLAIN) parsed = [PLAIN, module.json()];
    view.dispatch({});
  }),
];
