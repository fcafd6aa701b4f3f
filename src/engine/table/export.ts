/* A part of the table as it is shown, as CSV or as cells for the clipboard. */
import { RowCells } from "../formats/csv/row-cells.ts";
import { CellSpeller } from "../formats/csv/speller.ts";
import type { Loss } from "../loss.ts";
import { ByteBuffer } from "../text/byte-buffer.ts";
import type { Order } from "./rows.ts";
import type { Table } from "./table.ts";

export interface Extract {
  /** Places in the view. */
  first: number;
  end: number;
  /** By their own numbers, ascending. */
  columns: number[];
  hasHeader: boolean;
  delimiter: string;
  newline: string;
}

/** Each chunk is valid until the next. Text never becomes a formula. */
export function* writeExtract(
  table: Table,
  extract: Extract,
  sorted: Order | undefined,
): Generator<Uint8Array, Loss[]> {
  const { first, end, columns, hasHeader, delimiter, newline } = extract;
  const { keyColumns, pass } = table;
  const [speller, cursor, out] = [new CellSpeller(delimiter, true), table.newCursor(), new ByteBuffer()];
  const values = columns.filter((column) => column >= keyColumns).map((column) => column - keyColumns);
  const cells = new RowCells(pass, speller, values);
  const names = table.names();
  for (const [at, column] of hasHeader ? columns.entries() : []) {
    if (at > 0) out.append(speller.delimiter);
    speller.writeText(names[column], out);
  }
  const steps = table.eachRow(
    (row, place) => {
      if (hasHeader || place > first) out.pushText(newline);
      if (values.length < columns.length) {
        speller.writeText(row.piece.index.key(row.node), out);
        if (values.length > 0) out.append(speller.delimiter);
      }
      for (cursor.enter(row, 0); !cells.take(cursor, cursor.next()); );
      cells.write(out);
    },
    first,
    end,
    sorted,
  );
  for (const _step of steps) {
    yield out.view();
    out.length = 0;
  }
  yield out.view();
  const renamed: Loss[] = hasHeader && pass.duplicates > 0 ? [{ kind: "duplicates", count: pass.duplicates }] : [];
  return [...renamed, ...speller.losses];
}
