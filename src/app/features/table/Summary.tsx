/* What the cursor's column holds. */
import { EyeOff } from "lucide-react";
import { type CSSProperties, type ReactElement, useEffect, useState } from "react";
import { useStore } from "zustand";
import { formatCount } from "../../../engine/limits.ts";
import type { ColumnSummary } from "../../../engine/table/summary.ts";
import { Button } from "../../ui/controls.tsx";
import { isAborted } from "../../ui/notices.ts";
import { spellCell } from "./Cells.tsx";
import type { Grid } from "./grid.ts";

function Facts({ summary }: { summary: ColumnSummary }): ReactElement {
  const { rows, types, absent, empty, range, distinct, isPartial, commonest } = summary;
  const share = (count: number): string =>
    `${formatCount(count)} (${count < rows ? Math.min(Math.round((100 * count) / rows), 99) || "<1" : 100}%)`;
  const facts = [
    ...Object.entries(types).map(([type, count]) => [type, share(count)]),
    ...(empty > 0 ? [["empty string", share(empty)]] : []),
    ["absent", absent > 0 ? share(absent) : "0"],
    ["distinct", `${isPartial ? "over " : ""}${formatCount(distinct)}`],
    ...(range?.map((value, at) => [at === 0 ? "least" : "greatest", value]) ?? []),
  ];
  return (
    <>
      <dl>
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd title={value}>{value}</dd>
          </div>
        ))}
      </dl>
      {commonest[0]?.count > 1 && (
        <ol aria-label={isPartial ? "Commonest of the values counted" : "Commonest values"}>
          {commonest.map((value, at) => (
            <li key={at} style={{ "--share": `${(100 * value.count) / commonest[0].count}%` } as CSSProperties}>
              <span data-type={value.text === "" ? "empty" : value.type} title={value.text}>
                {spellCell(value)}
              </span>
              {formatCount(value.count)}
            </li>
          ))}
        </ol>
      )}
      {isPartial && <p>Values after the first {formatCount(distinct)} distinct ones were not counted.</p>}
    </>
  );
}

export function Summary({ grid }: { grid: Grid }): ReactElement | null {
  const { doc, store } = grid;
  const column = useStore(store, ({ layout, cursor }) => layout.shown[cursor.place]) as number | undefined;
  const name = useStore(store, ({ cursor }) => grid.nameAt(cursor.place));
  // It names the column in the data as that is now, whatever its order.
  const subject = useStore(store, ({ opening }) => `${opening} ${column}`);
  const [known, setKnown] = useState<{ subject: string; summary?: ColumnSummary; failure?: string }>();
  useEffect(() => {
    if (column === undefined) return;
    let isCurrent = true;
    const cancel = (): void => doc.engine.interrupt("summary");
    doc
      .track({ label: "Summarising", cancel }, (progress) => grid.ask("summarise", column, progress))
      .then(
        (summary) => ({ summary }),
        (error: Error) => ({ failure: isAborted(error) ? "The summary was stopped." : error.message }),
      )
      .then((outcome) => isCurrent && setKnown({ subject, ...outcome }));
    return () => {
      isCurrent = false;
      cancel();
    };
  }, [doc, grid, column, subject]);

  if (column === undefined) return null;
  const { summary, failure = "Reading…" } = known?.subject === subject ? known : ({} as NonNullable<typeof known>);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className="summary" aria-label="Summary" tabIndex={0}>
      <header>
        <h3 title={name}>{name || '""'}</h3>
        <Button
          label="Hide this column"
          icon={EyeOff}
          isIconOnly
          onClick={() => grid.hide([...store.getState().hidden, name])}
        />
      </header>
      {summary ? <Facts summary={summary} /> : <p>{failure}</p>}
    </section>
  );
}
