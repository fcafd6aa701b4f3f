/* The line breaks of a text. An editor holds each as LF, so they are kept beside it. */
import { CR, LF } from "../engine/text/codes.ts";

export const BREAKS = ["\n", "\r\n", "\r"] as const;
export const [IS_LF, IS_CRLF, IS_CR] = [0, 1, 2];

/** The one break that ends every line or, where they differ, the index in `BREAKS` of each line's own. */
export type LineBreaks = (typeof BREAKS)[number] | Uint8Array;

export function lineBreaksOf(bytes: Uint8Array): LineBreaks {
  if (!bytes.includes(CR)) return "\n";
  const kinds = new Uint8Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === CR) kinds[count++] = bytes[at + 1] === LF ? IS_CRLF : IS_CR;
    else if (bytes[at] === LF && bytes[at - 1] !== CR) kinds[count++] = IS_LF;
  }
  const found = kinds.slice(0, count);
  return found.every((kind) => kind === found[0]) ? BREAKS[found[0]] : found;
}
