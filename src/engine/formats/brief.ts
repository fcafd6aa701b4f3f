import type { Located } from "../pieces/piece.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import { decodeText, endOfWholeCharacters } from "../text/utf8.ts";
import { type Cursor, END } from "./cursor.ts";
import { Minifier } from "./minified.ts";

/** The start of a value as minified text, with `…` if there is more. `depth` is the number of containers round it. */
export function briefOf(cursor: Cursor, value: Located, depth: number, mostBytes: number): string {
  const [out, minifier] = [new ByteBuffer(), new Minifier()];
  cursor.enter(value, depth);
  for (let event = cursor.next(); event !== END && out.length <= mostBytes; event = cursor.next())
    minifier.write(cursor, event, 0, out, mostBytes + 1);
  if (out.length <= mostBytes) return decodeText(out.view());
  return `${decodeText(out.bytes, 0, endOfWholeCharacters(out.bytes.subarray(0, mostBytes)))}…`;
}
