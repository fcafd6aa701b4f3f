/* The differences, as lines for a person to read. */
import { brief, contrast, type Marked } from "../engine/compare/contrast.ts";
import type { Equality } from "../engine/compare/equality.ts";
import { type Difference, listDifferences } from "../engine/compare/list.ts";
import { pathOf, type Step } from "../engine/compare/listener.ts";
import type { Kind } from "../engine/compare/options.ts";
import type { Entry } from "../engine/compare/side.ts";
import { describeKeys, describeSummary } from "../engine/compare/words.ts";
import { formatCount } from "../engine/limits.ts";
import { MASK } from "../engine/options/table.ts";
import { type Path, toJsonPath } from "../engine/tree/paths.ts";
import type { Work } from "../engine/work.ts";
import { printable } from "./terminal.ts";

const CODES = { added: "32", removed: "31", changed: "33", moved: "36", path: "1", place: "2", mark: "7" };
const SIGNS = { added: "+", removed: "-", moved: " " };

type Paint = (style: keyof typeof CODES, text: string) => string;

/** What must be taken while the values can be read. */
interface Seen {
  paths: string[];
  values: [keyof typeof SIGNS, Marked][];
}

function see(scene: Equality, kind: Kind, step: Step): Seen {
  const { left, right } = step;
  const sides = (["left", "right"] as const).filter((side) => step[side]);
  const pathIn = (side: "left" | "right"): Path =>
    scene[side].hidesKey(step[side] as Entry) ? pathOf(step, side).with(-1, MASK) : pathOf(step, side);
  const paths = [...new Set(sides.map((side) => toJsonPath(pathIn(side))))];
  if (kind !== "changed") return { paths, values: [[kind, { text: brief(scene, step), marks: [] }]] };
  const [before, after] = contrast(scene, left as Entry, right as Entry);
  return {
    paths,
    values: [
      ["removed", before],
      ["added", after],
    ],
  };
}

function paintValue(paint: Paint, [style, { text, marks }]: Seen["values"][number]): string {
  const edges = [0, ...marks.flatMap(({ from, to }) => [from, to]), text.length];
  const parts = edges.slice(1).map((to, at) => printable(text.slice(edges[at], to)));
  return [`  ${SIGNS[style]} ${parts[0]}`, ...parts.slice(1)]
    .map((part, at) => paint(style, at % 2 === 1 ? paint("mark", part) : part))
    .join("");
}

function describe({ kind, left, right }: Difference, { paths, values }: Seen, names: string[], paint: Paint): string {
  const places = [left, right].flatMap((place, side) => (place ? `${names[side]}:${place.line}:${place.column}` : []));
  const heading = [
    paint(kind, kind.padEnd("changed".length)),
    paint("path", printable(paths.join(" -> "))),
    paint("place", printable(`(${places.join(", ")})`)),
  ];
  return [heading.join(" "), ...values.map((value) => paintValue(paint, value))].join("\n");
}

export function* writeReport(scene: Equality, names: string[], isColoured: boolean): Work<string> {
  const paint: Paint = (style, text) => (isColoured && text ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text);
  const seen: Seen[] = [];
  const { summary, differences } = yield* listDifferences(scene, (kind, step) => seen.push(see(scene, kind, step)));
  const unlisted = summary.total - differences.length;
  const lines = [
    ...differences.map((difference, at) => describe(difference, seen[at], names, paint)),
    unlisted > 0 && `…and ${formatCount(unlisted)} more, which --patch has too.`,
    describeSummary(summary, scene.criteria),
    printable(describeKeys(summary)),
  ];
  return `${lines.filter(Boolean).join("\n")}\n`;
}
