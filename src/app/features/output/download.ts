import type { Packaging } from "../../../worker/save.ts";
import type { OpenDocument } from "../../document/document.ts";
import { extensionOf } from "../../document/file-names.ts";
import { type Saving, saveFile } from "../../document/saving.ts";
import { hasOutput } from "../../document/state.ts";
import { reportTaken } from "../../document/taken.ts";
import { notifyError } from "../../ui/notices.ts";

const SYNTAX_OF_RECORDS = { lines: "jsonl", array: "json" } as const;

/** With `records`, those of JSON Lines are saved in that shape, whatever the shape on show. */
export async function downloadOutput(
  doc: OpenDocument,
  records?: Packaging["records"],
  picked?: FileSystemFileHandle,
): Promise<void> {
  const state = await doc.jobs.settled();
  if (!hasOutput(state)) return notifyError(new Error("There is no valid output to download."));
  const { mode, style, result, to, outputDelimiter } = state;
  const syntax = records ? SYNTAX_OF_RECORDS[records] : (result?.report.output?.syntax ?? "json");
  const hasEnding = mode === "beautify" || to !== "json" || records === "lines";
  const ending = hasEnding ? (style.newline ?? "\n") : "";
  const saving: Saving = {
    name: `formatted.${extensionOf(syntax, outputDelimiter)}`,
    prepare: (destination, progress) =>
      doc.engine.call((api) => api.save(ending, { ...destination, records, hasBom: syntax === "csv" }, progress)),
    onSaved: (done, isQuiet) => reportTaken(doc, state, done, isQuiet),
    onPicked: (handle) => downloadOutput(doc, records, handle),
  };
  return saveFile(doc, saving, picked);
}
