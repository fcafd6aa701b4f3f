import { unitOffsets } from "../../engine/text/position.ts";
import { encodeText } from "../../engine/text/utf8.ts";
import type { Matcher } from "../../engine/view/matcher.ts";
import type { Colour } from "./tokens.ts";

/** Marks for the hits in a piece of visible text. */
export function markHits(matcher: Matcher | undefined, text: string): Colour[] {
  if (!matcher) return [];
  const bytes = encodeText(text);
  const hits = [...matcher.findAll(bytes)];
  const units = unitOffsets(
    bytes,
    hits.flatMap(({ from, to }) => [from, to]),
  );
  return hits.map(({ from, to }) => ({
    from: units.get(from) as number,
    to: units.get(to) as number,
    className: "hit",
  }));
}
