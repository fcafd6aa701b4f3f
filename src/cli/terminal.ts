/* Standard error. File names, keys and input all end up there, and none may send the terminal a control code. */
import { widthOf } from "../engine/text/characters.ts";
import { unicodeEscape } from "../engine/text/strings.ts";

export const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;

const CLEAR_LINE = "\r\x1b[K";

let hasStatus = false;

export function printable(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

export function say(lines: string[]): void {
  if (lines.length === 0) return;
  clearStatus();
  process.stderr.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** A line that the next replaces. It loses its start if it is too wide, since a wrapped line cannot be taken back. */
export function showStatus(text: string): void {
  const room = (process.stderr.columns || 80) - 2;
  const characters = [...printable(text)];
  const shown = characters.slice(-room);
  while (widthOf(shown.join("")) > room) shown.shift();
  process.stderr.write(`${CLEAR_LINE}${shown.length < characters.length ? "…" : ""}${shown.join("")}`);
  hasStatus = true;
}

export function clearStatus(): void {
  if (hasStatus) process.stderr.write(CLEAR_LINE);
  hasStatus = false;
}
