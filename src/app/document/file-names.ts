/* What a text is called as a file. */
import type { Syntax } from "../../engine/writer/syntax.ts";

const EXTENSIONS: Partial<Record<Syntax, string>> = {
  javascript: "js",
  text: "txt",
  typescript: "ts",
  schema: "schema.json",
};

/** JSON goes by many extensions, such as `.har` and `.geojson`, so these are the ones that rule it out. */
const OTHER_LANGUAGE = /\.([cm]?[jt]s|jsonp|py|rb|php|md|html?|[ct]sv)(?:\.gz)?$/i;

/** A spreadsheet splits at tabs only in a file that is named for them. */
export function extensionOf(syntax: Syntax, delimiter?: string): string {
  return syntax === "csv" && delimiter === "\t" ? "tsv" : (EXTENSIONS[syntax] ?? syntax);
}

/** Whether `name` promises another language than `extension` does, as `data.py` for JSON or `m.csv` for TSV. */
export function isMisnamed(name: string, extension: string): boolean {
  return (OTHER_LANGUAGE.exec(name)?.[1].toLowerCase() ?? extension) !== extension;
}

/** `m.csv.gz` becomes `m.json`. The ends of `.babelrc` and `log.2024` are no extensions, and stay. */
export function withExtension(name: string, extension: string): string {
  return `${name.replace(/(?<=.)(?:\.[a-z][a-z\d]*)?(?:\.gz)?$/i, "")}.${extension}`;
}
