/* What Search and Replace need on the page once there is a query. It loads on first use. */
import type { Quoting } from "../../../engine/view/quoting.ts";
import type { ReplaceOptions } from "../../../worker/rewrite.ts";
import type { View } from "../../../worker/views.ts";
import type { DocumentState } from "../../document/state.ts";

export { Matcher } from "../../../engine/view/matcher.ts";

/** The table shows its cells decoded, and the tree shows JSON whatever the input is. */
export function quotingOf({ input, result, outputDelimiter }: DocumentState, view: View): Quoting {
  if (view === "table" || view === "tree") return { format: view === "tree" ? "json" : "text" };
  const syntax = view === "input" ? input.dialect : (result?.report.output?.syntax ?? "json");
  if (syntax === "yaml") return { format: syntax };
  if (syntax !== "csv") return { format: ["json", "jsonl", "schema"].includes(syntax) ? "json" : "json5" };
  const delimiter = view === "input" ? (input.reading.delimiter ?? ",") : outputDelimiter;
  const detected = view === "input" ? result?.report.csv?.spelling.punctuation : undefined;
  return { format: "csv", delimiter, hasBackslashes: false, isPadded: false, ...detected };
}

export function replaceOptionsOf(state: DocumentState): ReplaceOptions {
  return { quoting: quotingOf(state, "input"), isLiteral: state.result?.report.verdict === "invalid" };
}
