/* Edits to a list of records, of the kinds that a comparison should report as one difference each. */
import { pick, type Random } from "./random.ts";

type Container = Record<string, unknown>;

/** Goes down to a scalar by a random way, so that a record's own fields are likelier than those deep in it. */
function changeScalar(random: Random, record: Container, stamp: string): void {
  for (let container = record; ; ) {
    const key = pick(random, Object.keys(container));
    const value = container[key];
    if (typeof value === "object" && value !== null && Object.keys(value).length > 0) container = value as Container;
    else {
      container[key] = typeof value === "number" ? value + 0.5 : stamp;
      return;
    }
  }
}

/** A copy of `records` with `count` edits: a field changed or added, or a record removed, moved or put in. */
export function edited(random: Random, records: object[], count: number, spare: object[]): object[] {
  const result = [...records];
  const unused = [...spare];
  for (let edit = 0; edit < count; edit++) {
    const [kind, at] = [
      pick(random, ["change", "extend", "remove", "move", "insert"]),
      Math.floor(random() * result.length),
    ];
    const to = Math.floor(random() * result.length);
    if (kind === "insert") result.splice(to, 0, unused.pop() as object);
    else if (kind === "remove") result.splice(at, 1);
    else if (kind === "move") result.splice(to, 0, ...result.splice(at, 1));
    else {
      const record = structuredClone(result[at]) as Container;
      if (kind === "extend" && !Array.isArray(record)) record[`added${edit}`] = edit;
      else changeScalar(random, record, `edit ${edit}`);
      result[at] = record;
    }
  }
  return result;
}

export function shuffled<Item>(random: Random, items: Item[]): Item[] {
  const result = [...items];
  for (let at = result.length - 1; at > 0; at--) {
    const other = Math.floor(random() * (at + 1));
    [result[at], result[other]] = [result[other], result[at]];
  }
  return result;
}
