import { expect, test } from "vitest";
import { shuffled } from "../../../test/edits.ts";
import { planOf } from "../../../test/pipeline.ts";
import { seeded } from "../../../test/random.ts";
import { makeRecords } from "../../../test/records.ts";
import { Hasher } from "./hasher.ts";

class Counting extends Hasher {
  entries = 0;

  isIgnored() {
    this.entries++;
    return false;
  }
}

function open(text, ignoreOrder) {
  const { pieces } = planOf(text);
  const { top } = pieces;
  const containers = Array.from({ length: top.index.size }, (_, node) => node).filter((node) =>
    top.index.isContainer(node),
  );
  return { top, containers, makeHasher: () => new Counting(pieces, { exact: false, ignoreOrder }) };
}

test("each entry is hashed once when the deepest container is asked for first", () => {
  const { top, containers, makeHasher } = open(`${'[0,{"a":'.repeat(100)}1${"},[2]]".repeat(100)}`, true);
  const hasher = makeHasher();
  for (const node of containers.reverse()) hasher.hashOf(top, node);
  expect(hasher.entries).toBe(top.index.size - 1);
});

test.each([false, true])("a hash does not depend on what was asked for before, with ignoreOrder %s", (ignoreOrder) => {
  const random = seeded(1);
  const { top, containers, makeHasher } = open(
    JSON.stringify([makeRecords(random, 20), [[], [[{}]], []]]),
    ignoreOrder,
  );
  for (let run = 0; run < 10; run++) {
    const [hasher, order] = [makeHasher(), shuffled(random, containers)];
    expect(order.map((node) => hasher.hashOf(top, node))).toEqual(order.map((node) => makeHasher().hashOf(top, node)));
  }
});
