/* What there is to know about the output before it is taken. */
import type { ReactElement } from "react";
import { useStore } from "zustand";
import { describeLoss, describeLosses, isDueToFormat } from "../../../engine/loss.ts";
import type { Syntax } from "../../../engine/writer/syntax.ts";
import type { DocumentProps } from "../../document/document.ts";
import { leaksOf } from "../../document/doubts.ts";
import type { Result } from "../../document/state.ts";
import { changeStyleWithUndo, useSettings } from "../../settings/store.ts";
import { Banner, Button } from "../../ui/controls.tsx";
import { onFirstUse } from "../../ui/on-first-use.tsx";
import { downloadOutput } from "./download.ts";

const RuleBanners = onFirstUse(() => import("./RuleBanners.tsx"));

const SYNTAX_NAMES: Partial<Record<Syntax, string>> = {
  jsonl: "The output is JSON Lines, not strict JSON.",
  jsonc: "The output has comments, so it is JSONC, not strict JSON.",
  json5: "The output is JSON5, not strict JSON.",
  javascript: "The output is JavaScript, not strict JSON.",
  text: "The output is not strict JSON: it is not one plain document.",
};

function ExpandBanner({ doc, result: { report, options } }: DocumentProps & { result: Result }): ReactElement | null {
  const loss = report.output?.losses.find(({ kind }) => kind === "expanded");
  const stop = (): void => {
    const { style } = useSettings.getState();
    if (doc.getState().input.expandStrings) doc.changes.setExpandStrings(false);
    if (style.expandStrings)
      changeStyleWithUndo({ ...style, expandStrings: false }, "Turned off Expand strings in the style.");
  };
  if (loss)
    return (
      <Banner tone="warning" text={`The output is changed: it ${describeLoss(loss, options)}.`}>
        <Button label="Keep as strings" onClick={stop} />
      </Banner>
    );
  return report.holdsJson && !options.expandStrings ? (
    <Banner text="Some strings here hold JSON.">
      <Button label="Expand strings" onClick={() => doc.changes.setExpandStrings(true)} />
    </Banner>
  ) : null;
}

export function Banners({ doc }: DocumentProps): ReactElement | null {
  const result = useStore(doc, (state) => (state.mode === "validate" ? undefined : state.result));
  const tab = useStore(doc, (state) => state.tab);
  const isText = tab === "text";
  const { verdict, matches, output, stats } = result?.report ?? {};
  if (!result || !output) return null;
  if (verdict === "invalid") {
    return isText ? (
      <Banner tone="error" text="The input is invalid. This is only a best-effort view, to help find the fault." />
    ) : null;
  }
  const areRecords = stats?.rootType === "records" && result.options.to === "json" && matches === undefined;
  const isOneRow = stats?.rootType === "object" && result.options.to === "csv" && matches === undefined;
  const forced = isText ? output.losses.filter((loss) => isDueToFormat(loss, result.options)) : [];
  const isLumped = output.losses.some(({ kind }) => kind === "lumped");
  const chooseRows = <Button label="Choose the rows" onClick={() => doc.setState({ tab: "table" })} />;
  const note = isText && SYNTAX_NAMES[output.syntax];
  const leaks = leaksOf(result, doc.getState().input);
  const hidden = output.losses.filter(({ kind, rule }) => kind === "depth" || rule !== undefined);
  return (
    <div className="banners">
      {note && (
        <Banner text={note}>
          {areRecords && <Button label="Save as JSON Lines" onClick={() => downloadOutput(doc, "lines")} />}
          {areRecords && <Button label="Save as one array" onClick={() => downloadOutput(doc, "array")} />}
        </Banner>
      )}
      <ExpandBanner doc={doc} result={result} />
      {isOneRow && isText && (
        <Banner text="The root is an object, so it is one row. The table finds the lists in it, and saves one as CSV.">
          {chooseRows}
        </Banner>
      )}
      {(isOneRow || isLumped) && tab === "table" && (
        <Banner text="Save as CSV gives this table. Copy and Download give the text, which has other rows." />
      )}
      {forced.length > 0 && (
        <Banner tone="warning" text={`The output ${describeLosses(forced, result.options)}.`}>
          {isLumped && chooseRows}
        </Banner>
      )}
      {leaks.length + hidden.length > 0 && (
        <RuleBanners doc={doc} leaks={leaks} losses={hidden} options={result.options} />
      )}
    </div>
  );
}
