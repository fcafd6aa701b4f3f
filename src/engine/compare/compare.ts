/* The way in: two valid documents become a scene, which the list, the patch or the page's rows then walk. */
import type { Document } from "../document.ts";
import type { Hiding } from "../options/types.ts";
import type { CompileQuery } from "../query/types.ts";
import { Equality } from "./equality.ts";
import type { Criteria } from "./options.ts";
import { CAPS } from "./scene.ts";
import { Side } from "./side.ts";

/** The rules that hide data hold on both sides. They change what is shown, and never the verdict. */
export function setScene(
  documents: Document[],
  criteria: Criteria,
  hiding: Hiding,
  compile: CompileQuery,
  caps = CAPS,
): Equality {
  const [left, right] = documents.map((document) => new Side(document, criteria, hiding, compile));
  for (const { pieces } of documents) pieces.bytesRead = 0;
  return new Equality(left, right, criteria, caps);
}

/** From 0 to 1. What differs is read more than once, so it may stay near the end for a while. */
export function fractionOf({ left, right }: Equality): number {
  const [read, size] = [
    left.pieces.bytesRead + right.pieces.bytesRead,
    left.pieces.source.size + right.pieces.source.size,
  ];
  return read <= 0.8 * size ? read / size : 1 - (0.16 * size) / read;
}
