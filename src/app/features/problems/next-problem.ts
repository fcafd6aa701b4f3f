import type { Place } from "../../../engine/text/position.ts";
import type { OpenDocument } from "../../document/document.ts";
import { currentMarks } from "../../document/state.ts";
import { cursorIn } from "../../text/cursors.ts";

/** Goes to the first problem after the cursor, or the last before it, and round the end of the text. */
export function goToProblem(doc: OpenDocument, step: 1 | -1): void {
  const listed = currentMarks(doc.getState()) ?? [];
  const problems = step > 0 ? listed : listed.toReversed();
  const here = cursorIn(doc, "input");
  const isAhead = ({ line, column }: Place): boolean => step * (line - here.line || column - here.column) > 0;
  const next = problems.find(isAhead) ?? problems[0];
  if (next) doc.goTo(next);
}
