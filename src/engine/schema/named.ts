import type { Pieces } from "../pieces/pieces.ts";
import type { HiddenValues } from "../redaction/hidden-values.ts";
import { ROOT } from "../spans/span-index.ts";
import { QUOTE } from "../text/codes.ts";

/** `$schema` is nearly always the first key, and a long object must not be read to its end for a hint. */
const MOST_MEMBERS = 100;
const MOST_BYTES = 500;

/** The schema that a document says it has. */
export function namedSchema(pieces: Pieces, hidden?: HiddenValues): string | undefined {
  if (!pieces.top.index.isObject(ROOT)) return undefined;
  let count = 0;
  for (const { piece, node } of pieces.entriesOf({ piece: pieces.top, node: ROOT })) {
    const { index } = piece;
    const isShortText = index.firstByte[node] === QUOTE && index.to[node] - index.from[node] < MOST_BYTES;
    if (isShortText && index.key(node) === "$schema")
      return hidden?.touches({ piece, node }) ? undefined : index.string(node);
    if (++count === MOST_MEMBERS) break;
  }
  return undefined;
}
