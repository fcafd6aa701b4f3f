/* A style file is the options object, the same that the CLI's --style takes. */
import { MB } from "../../../engine/limits.ts";
import { checkOptions } from "../../../engine/options/resolve.ts";
import { changeSettings, getState, notify, notifyError, setState, withoutDefaults } from "../../document/store.ts";
import { offerFile } from "../output/download.ts";

export function exportStyle(): void {
  const { mode, style } = getState().settings;
  const options = withoutDefaults({
    ...style,
    minify: mode === "minify",
    rules: style.rules?.filter(({ path }) => path !== ""),
  });
  offerFile(new Blob([`${JSON.stringify(options, null, 2)}\n`], { type: "application/json" }), "verbatim-style.json");
}

export async function importStyle(file: File): Promise<void> {
  try {
    if (file.size > MB) throw new Error("It is too large to be a style.");
    const { minify, dialect, query, finalNewline: _setByMode, ...style } = checkOptions(JSON.parse(await file.text()));
    changeSettings({ style: withoutDefaults(style), mode: minify ? "minify" : "beautify" });
    if (dialect) setState({ dialect });
    if (query) setState({ query });
    notify(`Imported ${file.name}.`);
  } catch (error) {
    notifyError(
      new Error(
        `${file.name} was not imported. ${error instanceof SyntaxError ? "It is not valid JSON." : (error as Error).message}`,
      ),
    );
  }
}
