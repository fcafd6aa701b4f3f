/* A value as minified JSON, with its tokens as written. */
import type { ByteBuffer } from "../text/byte-buffer.ts";
import { CLOSE_ARRAY, CLOSE_OBJECT, COLON, COMMA, OPEN_ARRAY, OPEN_OBJECT, RAW_MARKER } from "../text/codes.ts";
import { CLOSE, type Cursor, END, OPEN, PAUSE } from "./cursor.ts";

export class Minifier {
  /** How many values that JSON lacks it has written. */
  others = 0;

  /** Writes what the cursor's last step, `event`, came to. The value that is written has `depth` containers round it. */
  write(cursor: Cursor, event: number, depth: number, out: ByteBuffer, mostBytes = Number.POSITIVE_INFINITY): void {
    if (event === CLOSE) out.push(cursor.isObject ? CLOSE_OBJECT : CLOSE_ARRAY);
    if (event === CLOSE || event === PAUSE || event === END) return;
    const { index, node, placeholder } = cursor;
    if (cursor.depth > depth && cursor.count > 0) out.push(COMMA);
    if (cursor.depth > depth && cursor.isMember) {
      out.append(index.bytes, index.keyFrom[node], Math.min(index.keyTo[node], index.keyFrom[node] + mostBytes));
      out.push(COLON);
    }
    if (event === OPEN) out.push(cursor.isObject ? OPEN_OBJECT : OPEN_ARRAY);
    else if (placeholder !== undefined) out.pushText(`"${placeholder}"`);
    else if (index.firstByte[node] !== RAW_MARKER)
      out.append(index.bytes, index.from[node], Math.min(index.to[node], index.from[node] + mostBytes));
    else {
      out.pushText(index.raw(node));
      this.others++;
    }
  }
}
