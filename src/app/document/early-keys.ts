/* What the fields of an edit in place hold once the keys that were pressed before they opened have been typed. */
import type { Range } from "../../engine/problem.ts";

/** A key by the browser's name for it, a paste, "WordLeft", "WordRight", "SelectAll", or "Blur" for a click elsewhere. */
export type EarlyKey = string | { pasted: string };

/** A field that an edit has no use for is undefined. */
export interface Fields {
  key: string | undefined;
  text: string | undefined;
}

/** The range is the selection in the field that has the focus. */
export interface Opening extends Range, Fields {
  focus: keyof Fields;
  /** How the edit was ended, if that has happened too. */
  end?: "apply" | "discard";
}

function textOf(pressed: EarlyKey): string | undefined {
  if (typeof pressed !== "string") return pressed.pasted;
  return pressed === "Backspace" || pressed === "Delete" ? "" : /^.$/su.exec(pressed)?.[0];
}

/** A string's quotes are not selected, so typing leaves it a string. */
export function afterEarlyKeys({ key, text }: Fields, early: EarlyKey[]): Opening {
  const fields = { key, text };
  let focus: Opening["focus"] = key === undefined ? "text" : "key";
  const quotes = Number(key === undefined && /^(["']).*\1$/s.test(text ?? ""));
  let [from, to] = [quotes, (key ?? text ?? "").length - quotes];
  for (const pressed of early) {
    if ((pressed === "Enter" || pressed === "Tab") && focus === "key" && text !== undefined) {
      [focus, from, to] = ["text", 0, text.length];
      continue;
    }
    if (pressed === "Enter" || pressed === "Blur" || pressed === "Escape")
      return { ...fields, focus, from, to, end: pressed === "Escape" ? "discard" : "apply" };
    const now: string = fields[focus] ?? "";
    const before = from === to ? now.slice(0, from).replace(/.$/su, "").length : from;
    const after = from === to ? now.length - now.slice(to).replace(/^./su, "").length : to;
    const place = {
      ArrowLeft: before,
      ArrowRight: after,
      WordLeft: [...now.slice(0, to).matchAll(/[\p{L}\d_]+/gu)].at(-1)?.index ?? 0,
      WordRight: now.length - now.slice(to).replace(/^[^\p{L}\d_]*[\p{L}\d_]*/u, "").length,
      Home: 0,
      ArrowUp: 0,
      End: now.length,
      ArrowDown: now.length,
    }[String(pressed)];
    if (pressed === "SelectAll") [from, to] = [0, now.length];
    const typed = textOf(pressed);
    if (place !== undefined) from = to = place;
    if (typed === undefined) continue;
    if (pressed === "Backspace" && from !== quotes) from = before;
    if (pressed === "Delete" && to !== now.length - quotes) to = after;
    fields[focus] = now.slice(0, from) + typed + now.slice(to);
    from = to = from + typed.length;
  }
  return { ...fields, focus, from, to };
}
