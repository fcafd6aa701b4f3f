/* The files of `--schema` and `--reference`, and the check against them. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { LIMIT_MESSAGES } from "../engine/limit-messages.ts";
import { LIMITS } from "../engine/limits.ts";
import { dialectOfFile } from "../engine/options/resolve.ts";
import type { Problem } from "../engine/problem.ts";
import { checkFor } from "../engine/schema/check.ts";
import { compileSchema, type SchemaTexts } from "../engine/schema/compile.ts";
import { SchemaError, type SchemaText } from "../engine/schema/file.ts";
import type { Schema } from "../engine/schema/schema.ts";
import { slipsIn } from "../engine/schema/slips.ts";
import { Source } from "../engine/source.ts";
import { HeldBytes } from "../engine/view/byte-source.ts";
import { FileError } from "./errors.ts";
import { excerptFinder } from "./excerpts.ts";
import { nameOf } from "./input.ts";
import { describeProblems } from "./messages.ts";
import { say } from "./terminal.ts";

/** A batch reads its schema once. */
const compiled = new WeakMap<SchemaTexts, Schema>();

function schemaOf(texts: SchemaTexts): Schema {
  if (!compiled.has(texts)) compiled.set(texts, compileSchema(texts));
  return compiled.get(texts) as Schema;
}

/** Its name is the reference that would lead to it from the main file. */
function readText(path: string, main: string): SchemaText {
  try {
    if (path !== "-" && statSync(path).size > LIMITS.schemaBytes) throw new Error(LIMIT_MESSAGES.schemaBytes);
    const steps = path === main ? [basename(path)] : relative(dirname(main), path).split(sep);
    const name = steps.map((step) => step.replace(/[%#?:]/g, encodeURIComponent)).join("/");
    return { name, text: readFileSync(path === "-" ? 0 : path), dialect: dialectOfFile(resolve(path)) };
  } catch (error) {
    throw new FileError(nameOf(path), error);
  }
}

/** Undefined if the schema has a fault, which has then been said. */
export function readSchema(paths: string[]): SchemaTexts | undefined {
  const all = paths.map((path) => readText(path, paths[0]));
  const texts = { main: all[0], references: all.slice(1) };
  const tell = (at: number, problems: Problem[]): void => {
    const excerptOf = excerptFinder(new HeldBytes(new Source(all[at].text).bytes));
    say(describeProblems(nameOf(paths[at]), { problems, unlisted: 0 }, excerptOf));
  };
  try {
    tell(0, slipsIn(schemaOf(texts)));
    return texts;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const at = Math.max(
      all.findLastIndex(({ name }) => name === error.file),
      0,
    );
    tell(at, error.problems);
    say(error.missing.map((uri) => `verbatim-json: to supply ${uri}, name a copy of it with --reference.`));
    return undefined;
  }
}

export function checkAgainst(texts: SchemaTexts): ReturnType<typeof checkFor> {
  return checkFor(schemaOf(texts));
}
