/* The colours of a pane's visible text, by the format that it is in. */
import type { Pane } from "../../worker/protocol.ts";
import type { DocumentState } from "../document/state.ts";
import { type Colour, colourText } from "./tokens.ts";

/** CSV has its delimiter after its name. */
export type Notation = "json" | "yaml" | `csv${string}`;

/** Neighbouring columns differ, so that a cell can be matched with its header. */
const COLUMN_CLASSES = ["token-key", "token-string", "token-number", "token-literal", ""];

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'`;
/** The indent with any dashes, a key, a value, and a comment. */
const YAML_LINE = new RegExp(
  String.raw`^(\s*(?:-(?: +|$))*)(?:(${QUOTED}|[^\s#"'[{](?:[^#:]|:(?! )|(?<! )#)*?):(?: +|$))?((?:${QUOTED})?.*?)((?:(?<!\S)#.*)?)$`,
  "ds",
);
const YAML_NUMBER = /^[-+]?(?:0[xo][\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\.inf|\.nan)\s*$/i;
const YAML_LITERAL = /^(?:true|false|null|~|[&*!]\S+)\s*$/i;
const BLOCK_START = /^[|>][-+\d]*\s*$/;

export function notationOf({ input, result, to, outputDelimiter }: DocumentState, pane: Pane): Notation {
  const format = pane === "input" ? input.dialect : (result?.options.to ?? to);
  // The best-effort view of invalid text is always of JSON.
  if (pane === "output" && result?.report.verdict === "invalid") return "json";
  if (format !== "csv") return format === "yaml" ? format : "json";
  return `csv${pane === "input" ? (input.reading.delimiter ?? result?.report.csv?.delimiter ?? ",") : outputDelimiter}`;
}

function colourCsv(text: string, delimiter: string): Colour[] {
  const stop = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
  const colours: Colour[] = [];
  let column = 0;
  for (const { 1: cell, 2: end, index } of text.matchAll(new RegExp(`((?:"[^"]*")*[^${stop}\\n]*)([^]|$)`, "gu"))) {
    const className = COLUMN_CLASSES[column % COLUMN_CLASSES.length];
    if (cell && className) colours.push({ from: index, to: index + cell.length, className });
    column = end === "\n" ? 0 : column + 1;
  }
  return colours;
}

function colourYamlValue(value: string): Colour[] {
  if (/^[[{]/.test(value)) return colourText(value, false);
  if (BLOCK_START.test(value) || /^(?:---|\.\.\.)?\s*$/.test(value)) return [];
  const kind = YAML_NUMBER.test(value) ? "number" : YAML_LITERAL.test(value) ? "literal" : "string";
  return [{ from: 0, to: value.length, className: `token-${kind}` }];
}

function colourYaml(text: string): Colour[] {
  const colours: Colour[] = [];
  /** Lines that are indented further than this are a block of text. */
  let blockIndent = Number.POSITIVE_INFINITY;
  for (const { 0: line, index } of text.matchAll(/[^\n]*\S/g)) {
    const add = ([from, to]: number[] = [0, 0], className: string): void => {
      if (to > from) colours.push({ from: index + from, to: index + to, className });
    };
    const parts = line.search(/\S/) > blockIndent ? undefined : YAML_LINE.exec(line);
    if (!parts?.indices) {
      add([0, line.length], "token-string");
      continue;
    }
    const [, lead, key, value] = parts;
    const [start] = parts.indices[3] as number[];
    add(parts.indices[2], "token-key");
    for (const { from, to, className } of colourYamlValue(value)) add([start + from, start + to], className);
    add(parts.indices[4], "token-comment");
    blockIndent = BLOCK_START.test(value) ? (key ? lead.length : lead.search(/\S|$/)) : Number.POSITIVE_INFINITY;
  }
  return colours;
}

export function colourAs(notation: Notation, text: string, startsInString: boolean): Colour[] {
  if (notation === "json") return colourText(text, startsInString);
  return notation === "yaml" ? colourYaml(text) : colourCsv(text, notation.slice("csv".length));
}
