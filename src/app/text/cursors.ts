/* Where the reader is in each pane. Whichever view shows the pane answers. */
import type { Place } from "../../engine/text/position.ts";
import type { Pane } from "../../worker/protocol.ts";
import { type OpenDocument, perDocument } from "../document/document.ts";

const cursorsOf = perDocument(() => new Map<Pane, () => Place>());

/** Returns a function that ends it. */
export function provideCursor(doc: OpenDocument, pane: Pane, cursor: () => Place): () => void {
  const cursors = cursorsOf(doc).set(pane, cursor);
  return () => void (cursors.get(pane) === cursor && cursors.delete(pane));
}

export function cursorIn(doc: OpenDocument, pane: Pane): Place {
  return cursorsOf(doc).get(pane)?.() ?? { line: 1, column: 1 };
}
