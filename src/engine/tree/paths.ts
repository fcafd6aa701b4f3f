/* The three spellings of a path. */
import { escapeString, isIdentifier, quoteString, toSingleQuotes } from "../text/strings.ts";

/** Keys and item numbers, from the root down. */
export type Path = (string | number)[];

/** The bracket form is RFC 9535's normalized one. */
export function toJsonPath(path: Path): string {
  const steps = path.map((step) => {
    if (typeof step === "number") return `[${step}]`;
    if (/^[A-Za-z_][A-Za-z\d_]*$/.test(step)) return `.${step}`;
    return `[${toSingleQuotes(escapeString(step))}]`;
  });
  return `$${steps.join("")}`;
}

/** RFC 6901. */
export function toPointer(path: Path): string {
  return path.map((step) => `/${String(step).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

/** An accessor on a variable named `data`. */
export function toJavaScript(path: Path): string {
  const steps = path.map((step) =>
    typeof step === "number" ? `[${step}]` : isIdentifier(step) ? `.${step}` : `[${quoteString(step)}]`,
  );
  return `data${steps.join("")}`;
}

/** The JSONPath of a key at any depth. */
export function anywhere(key: string): string {
  return `$..${toJsonPath([key]).replace(/^\$\.?/, "")}`;
}

/** A JSON Pointer for a message, with the middle of a long one left out. */
export function shortPath(pointer: string): string {
  return pointer.length > 100 ? `${pointer.slice(0, 30)}…${pointer.slice(-60)}`.toWellFormed() : pointer;
}
