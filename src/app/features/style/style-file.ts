/* A style file is the options object, the same that the CLI's --style takes. */

import { MB } from "../../../engine/limits.ts";
import { checkOptions } from "../../../engine/options/resolve.ts";
import type { OpenDocument } from "../../document/document.ts";
import { withoutDefaults } from "../../settings/record.ts";
import { changeSettings, changeStyleWithUndo, useSettings } from "../../settings/store.ts";
import { notify, notifyError } from "../../ui/notices.ts";
import { offerFile } from "../../ui/offer-file.ts";

export function exportStyle(doc: OpenDocument): void {
  const { mode, style } = useSettings.getState();
  const options = withoutDefaults({
    ...style,
    minify: mode === "minify",
    rules: style.rules?.filter(({ path }) => path !== ""),
  });
  offerFile(new Blob([`${JSON.stringify(options, null, 2)}\n`], { type: "application/json" }), "verbatim-style.json");
  if (doc.getState().input.rules.length > 0)
    notify({ text: "The file lacks the rules for this document. Save a rule to export it.", tone: "warning" });
}

export async function importStyle(doc: OpenDocument, file: File): Promise<void> {
  try {
    if (file.size > MB) throw new Error("It is too large to be a style.");
    const { minify, dialect, query, finalNewline: _setByMode, ...rest } = checkOptions(JSON.parse(await file.text()));
    const { to, delimiter, header, inferTypes, nestKeys, guardFormulas: _alwaysOn, ...style } = rest;
    const reading = withoutDefaults({ delimiter, header, inferTypes, nestKeys });
    changeSettings({ mode: minify ? "minify" : "beautify" });
    if (dialect) doc.changes.setDialect(dialect);
    if (Object.keys(reading).length > 0) doc.changes.setReading(reading);
    if (to) doc.setState({ to, outputDelimiter: delimiter ?? "," });
    if (query) doc.changes.setQuery(query);
    changeStyleWithUndo(style, `Imported ${file.name}.`);
  } catch (error) {
    notifyError(
      new Error(
        `${file.name} was not imported. ${error instanceof SyntaxError ? "It is not valid JSON." : (error as Error).message}`,
      ),
    );
  }
}
