/* Where a value is in the input's data, and where an edit leaves it. Unlike a path, it tells duplicate keys apart. */
import type { Plan } from "./command.ts";

/** For each level from the root down, the entry's number among its siblings: in `{"a":0,"b":[7]}` the 7 is at [1, 0]. */
export type Address = number[];

/** What an edit did to the shape of the data. */
export interface Effect {
  kind: "insert" | "remove" | "replace" | "rename";
  address: Address;
}

/** `inside` is for a container that is empty. */
export function effectOf(kind: Plan["kind"], address: Address): Effect {
  if (kind === "inside") return { kind: "insert", address: [...address, 0] };
  if (kind === "after") return { kind: "insert", address: address.with(-1, (address.at(-1) as number) + 1) };
  return { kind: ({ value: "replace", key: "rename", delete: "remove" } as const)[kind], address };
}

/** The effect of undoing the edit. */
export function inverseOf({ kind, address }: Effect): Effect {
  return { kind: kind === "insert" ? "remove" : kind === "remove" ? "insert" : kind, address };
}

/** Undefined if the value has gone: it was removed, or something that held it was removed or replaced. */
export function addressAfter(address: Address, { kind, address: edited }: Effect): Address | undefined {
  const startsWith = (length: number): boolean => edited.slice(0, length).every((number, at) => address[at] === number);
  if (kind === "rename") return address;
  if (kind === "replace") return address.length > edited.length && startsWith(edited.length) ? undefined : address;
  const level = edited.length - 1;
  if (address.length <= level || !startsWith(level) || address[level] < edited[level]) return address;
  if (kind === "remove" && address[level] === edited[level]) return undefined;
  return address.with(level, address[level] + (kind === "insert" ? 1 : -1));
}
