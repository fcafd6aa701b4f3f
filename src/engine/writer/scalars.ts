import type { SpanIndex } from "../spans/span-index.ts";
import { NINE, QUOTE, RAW_MARKER } from "../text/codes.ts";
import { countCharacters } from "../text/position.ts";
import { decodeText } from "../text/utf8.ts";
import type { Pen } from "./pens.ts";
import type { Printer } from "./printer.ts";
import { spellKey, spellNumber, spellString } from "./spelling.ts";
import { syntaxOfRaw, syntaxOfToken } from "./syntax.ts";

function writeToken(out: Printer, token: string): void {
  out.pushText(token);
  out.note(syntaxOfToken(token));
}

function respelledKey(index: SpanIndex, member: number, pen: Pen): string | undefined {
  if (!pen.respellsStrings && pen.quoteKeys === "always") return undefined;
  return spellKey(decodeText(index.bytes, index.keyFrom[member], index.keyTo[member]), pen);
}

export function writeKey(out: Printer, index: SpanIndex, member: number, pen: Pen): void {
  const token = respelledKey(index, member, pen);
  if (token === undefined) out.copy(index, index.keyFrom[member], index.keyTo[member]);
  else writeToken(out, token);
}

/** In code points, as written. */
export function widthOfKey(index: SpanIndex, member: number, pen: Pen): number {
  const token = respelledKey(index, member, pen);
  return token ? [...token].length : countCharacters(index.bytes, index.keyFrom[member], index.keyTo[member]);
}

export function writeScalar(out: Printer, index: SpanIndex, node: number, pen: Pen): void {
  const first = index.firstByte[node];
  if (first === RAW_MARKER) {
    const text = index.raw(node);
    out.pushText(text);
    out.note(syntaxOfRaw(text));
  } else if (pen.respellsStrings && first === QUOTE) {
    writeToken(out, spellString(index.text(node), pen));
  } else if (pen.respellsNumbers && first !== QUOTE && first <= NINE) {
    writeToken(out, spellNumber(index.text(node), pen));
  } else {
    out.copy(index, index.from[node], index.to[node]);
  }
}

/** Text that stands in for a value, such as `***`. */
export function writePlaceholder(out: Printer, text: string, pen: Pen): void {
  writeToken(out, spellString(`"${text}"`, pen));
}
