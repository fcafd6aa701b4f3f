/* What was detected in CSV, with the means to correct it. */
import type { ReactElement } from "react";
import { useStore } from "zustand";
import type { CsvLayout } from "../../../engine/formats/csv/layout.ts";
import { plural } from "../../../engine/limits.ts";
import { DEFAULTS } from "../../../engine/options/resolve.ts";
import type { DocumentProps } from "../../document/document.ts";
import { delimiterOptions, nameOfDelimiter } from "../../text/delimiters.tsx";

const FLAGS = [
  { name: "header", label: "Header", title: "The first row names the columns. Without one, rows are arrays" },
  { name: "inferTypes", label: "Infer types", title: "A column is numbers or booleans if all of its cells are" },
  { name: "nestKeys", label: "Nest keys", title: "The column a.b is the key b in an object a" },
] as const;

function describe({ rows, columns, titleRows, hasDecimalCommas }: CsvLayout): string {
  return [
    `${plural(rows, "row")} × ${plural(columns, "column")}`,
    titleRows > 0 && `${plural(titleRows, "title row")} skipped`,
    hasDecimalCommas && "decimal commas",
  ]
    .filter(Boolean)
    .join(", ");
}

export default function CsvBar({ doc }: DocumentProps): ReactElement {
  const reading = useStore(doc, ({ input }) => input.reading);
  const layout = useStore(doc, ({ result }) => result?.report.csv);
  const detected = useStore(doc, ({ result }) => result?.options.delimiter === null && result.report.csv?.delimiter);
  return (
    <div className="bar csv-bar">
      <select
        aria-label="Delimiter"
        title="What divides the cells"
        value={reading.delimiter ?? ""}
        onChange={({ target }) => doc.changes.setReading({ delimiter: target.value || null })}
      >
        <option value="">{detected ? `${nameOfDelimiter(detected)} (detected)` : "Detect the delimiter"}</option>
        {delimiterOptions(reading.delimiter, true)}
      </select>
      {FLAGS.map(({ name, label, title }) => (
        <label key={name} className="check" title={title}>
          <input
            type="checkbox"
            checked={reading[name] ?? DEFAULTS[name]}
            onChange={({ target }) => doc.changes.setReading({ [name]: target.checked })}
          />
          {label}
        </label>
      ))}
      <span className="detected">{layout && describe(layout)}</span>
    </div>
  );
}
