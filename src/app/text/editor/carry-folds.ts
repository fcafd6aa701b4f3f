/* Finds again, in a text that has replaced another, the lines that were folded in it. */
import type { Text } from "@codemirror/state";

/** How many lines at one end of the two texts are the same, but for their indent. */
function sharedLines(before: Text, after: Text, direction: 1 | -1, most: number): number {
  const [left, right] = [before.iter(direction), after.iter(direction)];
  let count = 0;
  while (count < most && !left.next().done && !right.next().done) {
    if (left.value !== right.value && labelOf(left.value) !== labelOf(right.value)) break;
    if (left.lineBreak) count++;
  }
  return count;
}

function labelOf(line: string): string {
  return line.trimStart();
}

/** Calls `take` for each line of `[from, to)` that reads as one of `labels`, with how many such came before it. */
function eachLabelled(
  text: Text,
  [from, to]: number[],
  labels: Set<string>,
  take: (name: string, line: number) => void,
): void {
  const counts = new Map<string, number>();
  let number = from;
  for (const line of text.iterLines(from, to)) {
    const label = labelOf(line);
    if (labels.has(label)) {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      take(`${counts.get(label)} ${label}`, number);
    }
    number++;
  }
}

/**
 * `lines` are numbers in `before`; the result has those that `after` still has. A line in the part
 * that changed is the one that reads the same, such as the second `"user": {` of that part.
 */
export function carryLines(before: Text, lines: number[], after: Text): number[] {
  const least = Math.min(before.lines, after.lines);
  const head = sharedLines(before, after, 1, Math.min(lines.at(-1) ?? 0, least));
  if (lines.every((line) => line <= head)) return lines;
  const tail = sharedLines(before, after, -1, Math.min(before.lines - lines[0] + 1, least - head));
  const tailStart = before.lines - tail + 1;
  const growth = after.lines - before.lines;
  const carried = lines.flatMap((line) => (line <= head ? line : line >= tailStart ? line + growth : []));

  const between = new Set(lines.filter((line) => line > head && line < tailStart));
  if (between.size === 0) return carried;
  const labels = new Set([...between].map((line) => labelOf(before.line(line).text)));
  const names = new Set<string>();
  eachLabelled(before, [head + 1, tailStart], labels, (name, line) => between.has(line) && names.add(name));
  eachLabelled(after, [head + 1, tailStart + growth], labels, (name, line) => names.has(name) && carried.push(line));
  return carried.sort((a, b) => a - b);
}
