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
    const kept = now.slice(0, from);
    const start =
      pressed !== "Backspace" ? kept + pressed : from === to && from > quotes ? kept.replace(/.$/su, "") : kept;
    fields[focus] = start + now.slice(to);
    from = to = start.length;
  }
  return { ...fields, focus, from, to };
}
