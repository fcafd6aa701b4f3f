/* The keys that one schema names, found from a member's bytes with no decoding. */
import { hashOfKey, hashText } from "../exact/hash.ts";
import { isSpelt, spellingOf } from "../spans/key-spelling.ts";
import type { SpanIndex } from "../spans/span-index.ts";

export interface Key<Schema> {
  name: string;
  /** Its place in the table. */
  number: number;
  /** Undefined for a key that is only required. */
  schema: Schema | undefined;
  isRequired: boolean;
  /** The key as it was last written, and the one that last came after it. Most objects repeat them. */
  spelling: number[] | undefined;
  successor: Key<Schema> | undefined;
}

export class KeyTable<Schema> {
  private readonly byName = new Map<string, Key<Schema>>();
  /** One key for each hash. Another with the same hash is found by its name. */
  private readonly byHash = new Map<number, Key<Schema>>();
  private first: Key<Schema> | undefined = undefined;

  get size(): number {
    return this.byName.size;
  }

  /** Those that have a schema. */
  get declared(): string[] {
    return [...this.byName.values()].flatMap(({ name, schema }) => (schema ? name : []));
  }

  get(name: string): Key<Schema> | undefined {
    return this.byName.get(name);
  }

  add(name: string): Key<Schema> {
    const known = this.byName.get(name);
    if (known) return known;
    const number = this.size;
    const key = { name, number, schema: undefined, isRequired: false, spelling: undefined, successor: undefined };
    this.byName.set(name, key);
    this.byHash.set(hashText(name) >> 1, key);
    return key;
  }

  /** `last` is the last key that was found in the same object. */
  find(index: SpanIndex, member: number, last: Key<Schema> | undefined): Key<Schema> | undefined {
    const guess = last === undefined ? this.first : last.successor;
    if (guess !== undefined && isSpelt(guess.spelling, index, member)) return guess;
    let key = this.byHash.get(hashOfKey(index, member) >> 1);
    if (key !== undefined && !isSpelt(key.spelling, index, member)) {
      key = this.byName.get(index.key(member));
      if (key) key.spelling = spellingOf(index, member);
    }
    if (key === undefined) return undefined;
    if (last) last.successor = key;
    else this.first = key;
    return key;
  }
}
