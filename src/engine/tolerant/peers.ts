const REACH = 50_000;
const MAX_SEARCHES = 200;

/** The values that are like a damaged one tell what it was: whether `"id": 12",` lost a quote or gained one. */
export class Peers {
  private readonly text: string;
  private searchesLeft = MAX_SEARCHES;

  constructor(text: string) {
    this.text = text;
  }

  /** The first character of a peer of the value at `[from, to)`: one with the same key, or the item beside it. */
  startOfPeer(from: number, to: number): string | undefined {
    const { text } = this;
    const before = text.slice(Math.max(0, from - 200), from).replace(/\s*"?$/, "");
    const key = /"[^"]*" ?:$/.exec(before)?.[0];
    if (key === undefined) return (/^"?\s*,\s*(\S)/.exec(text.slice(to, to + 200)) ?? /(\S)\s*,$/.exec(before))?.[1];
    if (this.searchesLeft-- <= 0) return undefined;
    const earlier = text
      .slice(Math.max(0, from - REACH), from)
      .split(key)
      .slice(1, -1)
      .reverse();
    const later = text
      .slice(from, from + REACH)
      .split(key)
      .slice(1);
    return [...earlier, ...later].map((rest) => rest.trimStart()[0]).find((first) => first && first !== "n");
  }
}
