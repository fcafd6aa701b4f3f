/* One slip of the hand in an indented document: a dropped, added or wrong comma, colon, quote or bracket. */
import { pick, type Random } from "./random.ts";

export interface Slip {
  text: string;
  line: number;
  /** For example "dropped quote". */
  kind: string;
}

const FAMILIES = { comma: ",", colon: ":", quote: '"', bracket: "[]{}" };
/** The neighbouring key, the same key shifted, or another language's habit. */
const MISTAKEN: Record<string, string> = {
  ",": ".;:",
  ":": ";=,",
  '"': "'”",
  "[": "{]",
  "]": "}[",
  "{": "[}",
  "}": "]{",
};
const TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{},:]|[^\s[\]{},:"]+/g;

/** Returns a function that makes a slip in `document`: each of the twelve kinds equally often, anywhere. */
export function slipMaker(document: string): (random: Random) => Slip | undefined {
  const marks: number[] = [];
  const edges: number[] = [];
  for (const { 0: token, index } of document.matchAll(TOKEN)) {
    edges.push(index, index + token.length);
    if (token[0] === '"') marks.push(index, index + token.length - 1);
    else if (token in MISTAKEN) marks.push(index);
  }
  return (random) => {
    const [family, characters] = pick(random, Object.entries(FAMILIES));
    const how = pick(random, ["dropped", "added", "wrong"]);
    const at = pick(random, how === "added" ? edges : marks.filter((mark) => characters.includes(document[mark])));
    if (at === undefined) return undefined;
    const insert = how === "dropped" ? "" : pick(random, how === "added" ? characters : MISTAKEN[document[at]]);
    const text = document.slice(0, at) + insert + document.slice(how === "added" ? at : at + 1);
    return { text, line: document.slice(0, at).split("\n").length, kind: `${how} ${family}` };
  };
}

/** The containers inside `value` whose indented text is a screen to a few pages long. */
export function excerptsOf(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  const text = JSON.stringify(value, null, 2);
  if (text.length < 20_000) return text.length > 300 ? [text] : [];
  return Object.values(value).flatMap(excerptsOf);
}
