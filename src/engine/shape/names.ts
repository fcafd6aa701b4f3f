/* A name for each column, such that no two are the same. */
import type { ReadOptions } from "../options/types.ts";
import type { Shape } from "./shape.ts";

/** Of the column for rows that are not objects. */
const VALUE = "value";

/** Whether the keys are the header of CSV as it was written. */
export function hasColumnNames({ dialect, nestKeys }: ReadOptions): boolean {
  return dialect === "csv" && !nestKeys;
}

/** The names that are made up among the members of one object. A key of the data always keeps its own. */
class Numbering {
  private readonly object: Shape;
  private readonly lastNumbers = new Map<string, number>();

  constructor(object: Shape) {
    this.object = object;
  }

  next(key: string): string {
    let number = (this.lastNumbers.get(key) ?? 1) + 1;
    while (this.object.member(`${key}_${number}`)) number++;
    this.lastNumbers.set(key, number);
    return `${key}_${number}`;
  }
}

/** `shapes` are all that were made, by id. Keys that `areNames` of columns already get no escapes, unless some nest. */
export function nameColumns(shapes: Shape[], columns: Shape[], areNames: boolean): string[] {
  const [root] = shapes;
  const isFlat = areNames && columns.every(({ parent }) => parent === root);
  const spell = (key: string): string => (isFlat ? key : key.replace(/[.\\]/g, "\\$&"));
  const names: string[] = shapes.map(() => "");
  for (const shape of shapes) {
    if (shape !== root && shape.members.length === 0) continue;
    const numbering = new Numbering(shape);
    const prefix = shape === root ? "" : `${names[shape.id]}.`;
    for (const { id, key = "", use } of shape.members) names[id] = prefix + spell(use > 1 ? numbering.next(key) : key);
    if (shape === root) names[root.id] = root.member(VALUE) ? numbering.next(VALUE) : VALUE;
  }
  return columns.map(({ id }) => names[id]);
}
