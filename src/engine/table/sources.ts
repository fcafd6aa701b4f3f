/* Finds the containers whose entries could be the rows of a table. */
import { isOpener, OPEN_ARRAY, OPEN_OBJECT } from "../text/codes.ts";
import type { Entry, EntryReader } from "../tree/entries.ts";
import { PENDING } from "../tree/outline.ts";
import type { Path } from "../tree/paths.ts";

/** The search reads so many entries in all, and so many of one object or of one array. */
const BUDGET = 20_000;
const MEMBERS = 1000;
const SAMPLED = 20;
const MOST_DEPTH = 12;
const MOST_OFFERED = 30;

export interface RowSource {
  path: Path;
  container: Entry;
  /** What most of its entries are. `objects` in an object are records keyed by id. */
  holds: "objects" | "arrays" | "values";
  /** As far as the outline has come. */
  bytes: number;
}

function take(reader: EntryReader, container: Entry, most: number): Entry[] {
  const entries: Entry[] = [];
  for (const entry of reader.entries(container)) if (entries.push(entry) === most) break;
  return entries;
}

/** `{"user":{…},"meta":{…}}` is no list: neighbours in one have most of their keys in common. */
function areRecords(reader: EntryReader, members: Entry[]): boolean {
  if (members.length < 2 || members.some(({ firstByte }) => firstByte !== OPEN_OBJECT)) return false;
  const keys = members.map((member) => new Set(take(reader, member, SAMPLED).map((entry) => reader.keyOf(entry))));
  const isLikeLast = (own: Set<string | undefined>, at: number): boolean =>
    2 * [...own].filter((key) => keys[at].has(key)).length > Math.min(own.size, keys[at].size);
  return 2 * keys.slice(1).filter(isLikeLast).length >= members.length - 1;
}

function holdingOf(reader: EntryReader, container: Entry, sample: Entry[]): RowSource["holds"] {
  if (container.firstByte === OPEN_OBJECT) return areRecords(reader, sample) ? "objects" : "values";
  const areMost = (opener: number): boolean =>
    2 * sample.filter(({ firstByte }) => firstByte === opener).length >= Math.max(sample.length, 1);
  return areMost(OPEN_OBJECT) ? "objects" : areMost(OPEN_ARRAY) ? "arrays" : "values";
}

export function sourceOf(
  reader: EntryReader,
  container: Entry,
  path: Path,
  sample = take(reader, container, SAMPLED),
): RowSource {
  const bytes = (container.to === PENDING ? reader.source.size : container.to) - container.from;
  return { path, container, holds: holdingOf(reader, container, sample), bytes };
}

/** The likeliest comes first. */
export function findSources(reader: EntryReader): RowSource[] {
  const root = reader.root();
  const queue = isOpener(root.firstByte) ? [{ path: [] as Path, container: root }] : [];
  const found: RowSource[] = [];
  let budget = BUDGET;
  for (const { path, container } of queue) {
    const isObject = container.firstByte === OPEN_OBJECT;
    const entries = take(reader, container, isObject ? MEMBERS : SAMPLED);
    const source = sourceOf(reader, container, path, entries.slice(0, SAMPLED));
    const { holds } = source;
    if (path.length === 0 || !isObject || holds !== "values") found.push(source);
    budget -= entries.length;
    if (budget < 0) break;
    // What is inside one of many records is a detail of that record.
    const isList = (!isObject || holds === "objects") && container.count > 3;
    for (const entry of path.length < MOST_DEPTH && !isList ? entries : [])
      if (entry.count > 0) queue.push({ path: [...path, reader.keyOf(entry) ?? entry.index], container: entry });
  }
  return found.sort((a, b) => rankOf(b) - rankOf(a) || b.bytes - a.bytes).slice(0, MOST_OFFERED);
}

function rankOf({ path, container, holds }: RowSource): number {
  const isRoot = path.length === 0;
  // A root array of one array, as the filter `$.data` gives, is only a wrapping.
  if (isRoot && container.firstByte === OPEN_ARRAY) return container.count === 1 && holds === "arrays" ? 1 : 4;
  return holds === "objects" ? 3 : holds === "arrays" ? 2 : Number(isRoot) / 2;
}
