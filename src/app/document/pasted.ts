/* What a paste over a value means. Text from the table or a spreadsheet is no JSON: its strings have no quotes. */
import { quoteString } from "../../engine/text/strings.ts";

export interface Pasted {
  /** As it would be typed into the value's field. */
  text: string;
  /** Why it needs a look before it is applied. */
  doubt?: string;
}

/** A spreadsheet quotes a cell only for a quote, a tab or a line break in it. */
function unquoteCell(text: string): string | undefined {
  const inner = text.slice(1, -1);
  const isQuoted = text.length > 2 && text[0] === '"' && text.at(-1) === '"';
  return isQuoted && /["\t\n]/.test(inner) && !/"/.test(inner.replaceAll('""', ""))
    ? inner.replaceAll('""', '"')
    : undefined;
}

/** `current` is the text of the value that is pasted over. */
export function readPasted(pasted: string, over: "value" | "cell" | "row", current = ""): Pasted {
  // A spreadsheet ends even one cell with a line break.
  const text = pasted.replace(/\r?\n$/, "");
  if (over === "value" || /^\s*[[{]/.test(text)) return { text };
  if (over === "row")
    return { text, doubt: 'This would take the place of the whole row, which is written as {"id": 3} is.' };
  const cell = unquoteCell(text);
  if (cell !== undefined) return { text: quoteString(cell) };
  if (/[\t\n]/.test(text))
    return { text, doubt: "This looks like several cells. Apply it to make all of it the value of this one." };
  const staysString = /^["']/.test(current) && !/^(["']).*\1$/.test(text);
  return { text: staysString ? quoteString(text) : text };
}
