/* From the header to a key for every column, such that no two collide. */
import { LIMITS } from "../../limits.ts";
import { quoteless } from "../../redaction/cause.ts";
import { excerpt, type Finding, finding } from "./findings.ts";
import type { ByteRange } from "./rows.ts";

export interface HeaderCell extends ByteRange {
  name: string;
}

/** Where a column's cell goes in a row's object. */
export interface Key {
  column: number;
  path: string[];
}

/** An object in a row. A number is the column that fills a member. */
interface Group {
  members: Map<string, Group | number>;
  /** The leftmost column inside, which gives the group its place among its siblings. */
  first: number;
}

/** The keys come in the order of writing: that of the columns, with the members of an object together. */
export function chooseKeys(
  header: HeaderCell[],
  width: number,
  nestKeys: boolean,
): { keys: Key[]; firstKeys: Map<string, string>; findings: Finding[] } {
  const tree = new KeyTree();
  const findings: Finding[] = [];
  const wanted = Array.from({ length: width }, (_, column): Key => {
    const name = header[column]?.name ?? "";
    return { column, path: nestKeys ? splitName(name) : [name] };
  });
  // Short paths go first, so `a` wins over `a.b` wherever it stands. Made-up keys go last, so they take no real one.
  const left = wanted
    .toSorted((a, b) => a.path.length - b.path.length)
    .filter((key) => isUnnamed(key) || !tree.add(key))
    .sort((a, b) => a.column - b.column);
  for (const key of left) {
    const cell: HeaderCell | undefined = header[key.column];
    if (isUnnamed(key)) {
      const made = tree.addUnique({ column: key.column, path: [`column_${key.column + 1}`] });
      if (cell)
        findings.push(finding(cell, quoteless(`Column ${key.column + 1} has no name. Its key is ${excerpt(made)}.`)));
    } else findings.push(rename(tree, key, cell));
  }
  return { keys: tree.list(), firstKeys: tree.firstKeys, findings };
}

function isUnnamed({ path }: Key): boolean {
  return path.length === 1 && path[0].trim() === "";
}

function rename(tree: KeyTree, key: Key, cell: HeaderCell): Finding {
  const name = excerpt(cell.name);
  if (tree.canNest(key.path)) {
    const made = excerpt(tree.addUnique(key));
    const message = `The column name ${name} is repeated. This one has the key ${made}.`;
    return finding(
      cell,
      { message, cause: "This column's name is repeated, so its key has a number." },
      "duplicate-key",
    );
  }
  const made = excerpt(tree.addUnique({ column: key.column, path: [cell.name] }));
  const reason =
    key.path.length > LIMITS.keyLevels
      ? `it has more than the limit of ${LIMITS.keyLevels} levels`
      : "another column holds the value that it would go inside";
  return finding(cell, {
    message: `The column ${name} was not nested, since ${reason}. Its key is ${made}.`,
    cause: `This column was not nested, since ${reason}.`,
  });
}

/** `a.b\.c` gives `a` and `b.c`. A name with an empty part, such as `No.`, is not a path. */
function splitName(name: string): string[] {
  const parts = [""];
  for (const [token] of name.matchAll(/\\[.\\]?|\.|[^.\\]+/g)) {
    if (token !== ".") parts[parts.length - 1] += token[0] === "\\" ? token[token.length - 1] : token;
    else if (parts.push("") > LIMITS.keyLevels) return parts;
  }
  return parts.includes("") ? [parts.join(".")] : parts;
}

class KeyTree {
  /** For each key that has got a suffix, the key without it. */
  readonly firstKeys = new Map<string, string>();
  private readonly root: Group = { members: new Map(), first: 0 };
  /** The last suffix that each name got, so that many repeats take linear time. */
  private readonly suffixes = new Map<string, number>();

  /** False if a column holds one of the objects that the path leads through. */
  canNest(path: string[]): boolean {
    let member: Group | number | undefined = this.root;
    for (let level = 0; level < path.length - 1 && typeof member === "object"; level++)
      member = member.members.get(path[level]);
    return typeof member !== "number" && path.length <= LIMITS.keyLevels;
  }

  add({ column, path }: Key): boolean {
    if (!this.canNest(path)) return false;
    let group = this.root;
    for (const name of path.slice(0, -1)) {
      const inner = (group.members.get(name) as Group | undefined) ?? { members: new Map(), first: column };
      inner.first = Math.min(inner.first, column);
      group.members.set(name, inner);
      group = inner;
    }
    const name = path[path.length - 1];
    if (group.members.has(name)) return false;
    group.members.set(name, column);
    return true;
  }

  /** For a path that can nest. Returns its last key, with a suffix if that was taken. */
  addUnique({ column, path }: Key): string {
    const name = path[path.length - 1];
    const id = path.join(".");
    let made = name;
    while (!this.add({ column, path: path.with(-1, made) })) {
      const suffix = (this.suffixes.get(id) ?? 1) + 1;
      this.suffixes.set(id, suffix);
      made = `${name}_${suffix}`;
    }
    if (made !== name) this.firstKeys.set(made, name);
    return made;
  }

  list(group = this.root, path: string[] = [], keys: Key[] = []): Key[] {
    const firstOf = (member: Group | number): number => (typeof member === "number" ? member : member.first);
    for (const [name, member] of [...group.members].sort((a, b) => firstOf(a[1]) - firstOf(b[1]))) {
      if (typeof member === "number") keys.push({ column: member, path: [...path, name] });
      else this.list(member, [...path, name], keys);
    }
    return keys;
  }
}
