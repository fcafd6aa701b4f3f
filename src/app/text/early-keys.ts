/* What the fields of an edit in place hold once the keys that were pressed before they opened have been typed. */
import type { Range } from "../../engine/problem.ts";
import type { Draft } from "../document/editing.ts";

/** The range is the selection in the field that has the focus. */
export interface Opening extends Range, Pick<Draft, "key" | "text"> {
  focus: "key" | "text";
  /** The key that ends the edit, if that has been pressed too. */
  end?: string;
}

/** A string's quotes are not selected, so typing leaves it a string. */
export function afterEarlyKeys({ key, text, early = [] }: Pick<Draft, "key" | "text" | "early">): Opening {
  const fields = { key, text };
  let focus: Opening["focus"] = key === undefined ? "text" : "key";
  const quotes = Number(key === undefined && /^(["']).*\1$/s.test(text ?? ""));
  let [from, to] = [quotes, (key ?? text ?? "").length - quotes];
  for (const pressed of early) {
    if (pressed === "Enter" && focus === "key" && text !== undefined) {
      [focus, from, to] = ["text", 0, text.length];
      continue;
    }
    if (pressed === "Enter" || pressed === "Escape") return { ...fields, focus, from, to, end: pressed };
    const now: string = fields[focus] ?? "";
    const before = from === to ? now.slice(0, from).replace(/.$/su, "").length : from;
    const after = from === to ? now.length - now.slice(to).replace(/^./su, "").length : to;
    const place = { ArrowLeft: before, ArrowRight: after, Home: 0, ArrowUp: 0, End: now.length, ArrowDown: now.length }[
      pressed
    ];
    if (place !== undefined) {
      from = to = place;
      continue;
    }
    if (pressed === "Backspace" && from !== quotes) from = before;
    if (pressed === "Delete" && to !== now.length - quotes) to = after;
    const typed = pressed === "Backspace" || pressed === "Delete" ? "" : pressed;
    fields[focus] = now.slice(0, from) + typed + now.slice(to);
    from = to = from + typed.length;
  }
  return { ...fields, focus, from, to };
}
