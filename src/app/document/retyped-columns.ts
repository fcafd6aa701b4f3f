/* A CSV column's type comes from all of its cells, so an edit to one can change how the others are read. */
import { BOOLEANS, COMMA_NUMBERS, NUMBERS, TEXT } from "../../engine/formats/csv/column-types.ts";
import type { CsvLayout } from "../../engine/formats/csv/layout.ts";
import type { OpenDocument } from "./document.ts";
import { currentReport } from "./state.ts";

const TYPE_NAMES = {
  [TEXT]: "text",
  [NUMBERS]: "numbers",
  [COMMA_NUMBERS]: "numbers with decimal commas",
  [BOOLEANS]: "booleans",
};

/** Integers are read alike with either decimal sign. */
function readsAlike(column: number, before: CsvLayout, after: CsvLayout): boolean {
  const sides = [before, after];
  const areNumbers = sides.every(({ types }) => types[column] === NUMBERS || types[column] === COMMA_NUMBERS);
  const hasIntegers = sides.some(({ spelling }) => spelling.contents[column] === "integers");
  return before.types[column] === after.types[column] || (areNumbers && hasIntegers);
}

/** For the step that was just made to a text whose layout was `before`. It says nothing if another step comes first. */
export async function announceRetypedColumns(doc: OpenDocument, before: CsvLayout): Promise<void> {
  const { move } = doc.getState();
  await doc.jobs.idle();
  const state = doc.getState();
  const after = currentReport(state)?.csv;
  if (state.move !== move || !after) return;
  // A table of one row has no other cells.
  if (Math.max(before.rows, after.rows) < 2) return;
  const sentences = before.types.slice(0, after.columns).flatMap((type, column) => {
    if (readsAlike(column, before, after)) return [];
    return `All of column ${column + 1} is now read as ${TYPE_NAMES[after.types[column]]}, not as ${TYPE_NAMES[type]}.`;
  });
  if (sentences.length > 0) doc.changes.announce(sentences.join(" "));
}
