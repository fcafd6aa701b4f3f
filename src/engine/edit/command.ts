/* What can be done to one entry, and the changes of bytes that it comes to. */

/** `text` is a value as it was typed. `keys` lead to a member that an object lacks. */
export type Command =
  | { kind: "value"; text: string }
  | { kind: "key"; key: string }
  | { kind: "delete" | "duplicate" }
  | { kind: "after" | "inside"; key?: string; text: string }
  | { kind: "fill"; keys: string[]; text: string };

export interface ByteRange {
  from: number;
  to: number;
}

/** New text, or a range of the old that is copied. */
export type Part = string | ByteRange;

export interface ByteEdit extends ByteRange {
  parts: Part[];
}

/** An entry in a text. An item has `start`, `keyTo` and `from` all the same. */
export interface Span extends ByteRange {
  start: number;
  keyTo: number;
  isContainer?: boolean;
}

export interface Site {
  own: Span;
  previous?: Span;
  next?: Span;
  /** Undefined for the root. */
  container?: Span;
  /** It is a record of JSON Lines. */
  isRecord: boolean;
}

/** A command with all that is not layout settled. `value` is a copy of the entry's own if it is undefined. */
export type Plan =
  | { kind: "value"; value: string }
  | { kind: "key"; key: string }
  | { kind: "delete" }
  | { kind: "after" | "inside"; key?: string; value?: string };

/** Why an edit was not made, in words for the person. */
export class Refusal extends Error {}

export function replacing(from: number, to: number, ...parts: Part[]): ByteEdit {
  return { from, to, parts };
}
