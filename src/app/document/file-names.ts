/* What a text is called as a file. */
import type { Syntax } from "../../engine/writer/syntax.ts";

const EXTENSIONS: Partial<Record<Syntax, string>> = {
  javascript: "js",
  text: "txt",
  typescript: "ts",
  schema: "schema.json",
};

/** A spreadsheet splits at tabs only in a file that is named for them. */
export function extensionOf(syntax: Syntax, delimiter?: string | null): string {
  return syntax === "csv" && delimiter === "\t" ? "tsv" : (EXTENSIONS[syntax] ?? syntax);
}

/** `m.csv.gz` becomes `m.json`. The ends of `.babelrc` and `log.2024` are no extensions, and stay. */
export function withExtension(name: string, extension: string): string {
  return `${name.replace(/(?<=.)(?:\.[a-z][a-z\d]*)?(?:\.gz)?$/i, "")}.${extension}`;
}
