/* What a paste over a value means. Text from the table or a spreadsheet is no JSON: its strings have no quotes. */
import { quoteString, unescapeString } from "../../engine/text/strings.ts";
import { copyText } from "../ui/clipboard.ts";

export interface Clip {
  text: string;
  /** As JSON, if it is one value that was copied from the tree or the table. */
  json?: string;
  /** As it is written, if it is a row of CSV. */
  line?: string;
}

export interface Pasted {
  /** As it would be typed into the value's field. */
  text: string;
  /** Why it needs a look before it is applied. */
  doubt?: string;
}

/** What is pasted over. */
export interface Site {
  isOn?: "cell" | "row";
  /** As its field would show it. */
  text?: string;
  isMasked?: boolean;
  /** Its field takes a string with no quotes: it is a key, or a cell of CSV. */
  isBare?: boolean;
}

let copying: Promise<Clip> | undefined;
let copied: Clip | undefined;

/** As `copyText`, and a paste of it gives the very value: `"+44"`, and not the `'+44` that a spreadsheet needs. */
export async function copyClip(pending: Promise<Clip>, onCopied: () => void): Promise<void> {
  copying = pending;
  await copyText(
    pending.then(({ text }) => text),
    onCopied,
  );
  const clip = await pending.catch(() => undefined);
  if (copying === pending) [copying, copied] = [undefined, clip?.json === undefined ? undefined : clip];
}

/** A paste that comes while a copy is on its way to the clipboard is meant for that copy. */
export async function clipOf(text: string): Promise<Clip> {
  if (copying) return copying;
  return copied?.text.replaceAll("\r", "") === text.replaceAll("\r", "") ? copied : { text };
}

/** A spreadsheet quotes a cell only for a quote, a tab or a line break in it. */
function unquoteCell(text: string): string | undefined {
  const inner = text.slice(1, -1);
  const isQuoted = text.length > 2 && text[0] === '"' && text.at(-1) === '"';
  return isQuoted && /["\t\n]/.test(inner) && !/"/.test(inner.replaceAll('""', ""))
    ? inner.replaceAll('""', '"')
    : undefined;
}

export function readPasted(
  { text: whole, json, line }: Clip,
  { isOn, text: current = "", isMasked, isBare }: Site,
): Pasted {
  if (line !== undefined && isOn === "row" && isBare) return { text: line };
  // A spreadsheet ends even one cell with a line break.
  const text = json ?? whole.replace(/\r?\n$/, "");
  const asString = (value: string): Pasted => ({ text: isBare ? value : quoteString(value) });
  const isContainer = /^\s*[[{]/.test(text);
  if (isContainer && isMasked && text.includes('"***"'))
    return { text, doubt: "This has a mask in it, which would take the place of what is hidden. Apply it to do so." };
  if (isOn === "row" && !isContainer && !isBare)
    return { text, doubt: 'A row is written whole, as in {"id": 3}. Apply this to make it one text instead.' };
  if (json !== undefined) return isBare && json[0] === '"' ? asString(unescapeString(json.slice(1, -1))) : { text };
  if (isOn !== "cell" || isContainer) return { text };
  const cell = unquoteCell(text);
  if (cell !== undefined) return asString(cell);
  if (/[\t\n]/.test(text))
    return { text, doubt: "This looks like several cells. Apply it to make all of it the value of this one." };
  return /^["']/.test(current) && !/^(["']).*\1$/.test(text) ? asString(text) : { text };
}
