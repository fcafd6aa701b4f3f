/** A cache that drops what was used longest ago once the weights pass a budget. It always keeps the last two. */
export class Recent<Key, Value> {
  private readonly budget: number;
  private readonly entries = new Map<Key, { value: Value; weight: number }>();
  private weight = 0;

  constructor(budget: number) {
    this.budget = budget;
  }

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && this.entries.delete(key)) this.entries.set(key, entry);
    return entry?.value;
  }

  set(key: Key, value: Value, weight: number): void {
    const { entries } = this;
    this.weight += weight - (entries.get(key)?.weight ?? 0);
    entries.set(key, { value, weight });
    for (const [oldest, entry] of entries) {
      if (this.weight <= this.budget || entries.size <= 2) break;
      entries.delete(oldest);
      this.weight -= entry.weight;
    }
  }
}
