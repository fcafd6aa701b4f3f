import fc from "fast-check";
import { expect, test } from "vitest";
import { document, SEEDED, text } from "../../../test/arbitraries.ts";
import { planOf, run, tinyGrain } from "../../../test/pipeline.ts";
import { path, value } from "../../../test/queries.ts";
import { Workspace } from "../pieces/workspace.ts";
import { decodeText } from "../text/utf8.ts";
import { CLOSE, Cursor, END, OPEN, PAUSE, SCALAR } from "./cursor.ts";

const plain = fc.record({ a: value, c: value, b: value }).map((each) => JSON.stringify(each));
const record = fc.oneof(
  plain,
  document.map(({ minified }) => minified),
);
const records = fc.array(record, { minLength: 1, maxLength: 4 }).map((lines) => lines.join("\n"));

/** A text with its dialect. */
const inputs = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.oneof(text, plain), fc.constant("json")) },
  fc.tuple(records, fc.constant("jsonl")),
);

const anyPath = fc.oneof(path, fc.constantFrom("$", "$.*", "$..*", "$..a", "$.*.*", "$[-2]", "$..[3:0:-2]"));
const keys = fc.uniqueArray(fc.constantFrom("a", "b", "c", "10"), { maxLength: 3 });
const action = fc.oneof(
  fc.constantFrom({ omit: true }, { mask: true }, { sortKeys: "descending" }),
  fc.record({ pick: keys }),
  fc.record({ keyOrder: keys }),
);
const rule = fc.tuple(anyPath, action).map(([path, rest]) => ({ path, ...rest }));

const selections = fc.record(
  {
    query: anyPath,
    maxDepth: fc.nat(3),
    sortKeys: fc.constantFrom("ascending", "natural"),
    rules: fc.array(rule, { maxLength: 3 }),
  },
  { requiredKeys: [] },
);

/** What a step adds to the data as minified JSON. */
function spell(cursor, step) {
  if (step === PAUSE) return "";
  if (step === CLOSE) return cursor.isObject ? "}" : "]";
  const { index, node, placeholder } = cursor;
  const key = cursor.isMember ? `${decodeText(index.bytes, index.keyFrom[node], index.keyTo[node])}:` : "";
  const lead = (cursor.count > 0 ? "," : "") + key;
  if (step === OPEN) return lead + (cursor.isObject ? "{" : "[");
  return lead + (placeholder ? `"${placeholder}"` : index.text(node));
}

function rest(cursor, onStep = undefined) {
  let text = "";
  for (let step = cursor.next(); step !== END; step = cursor.next()) {
    text += spell(cursor, step);
    onStep?.(text);
  }
  return text;
}

test("a walk gives the data that the styled writer writes, in pieces of any size", () => {
  const check = ([text, dialect], given, grain) => {
    const options = { ...given, dialect };
    const { output, losses } = run(text, { ...options, minify: true });
    const cursor = new Cursor(planOf(text, options, grain), new Workspace());
    const walked = rest(cursor);
    const isRecords = dialect === "jsonl" && !given.query && walked.startsWith("[");
    expect(walked).toBe(isRecords ? `[${output.replaceAll("\n", ",")}]` : output);
    expect(cursor.cutContainers).toBe(losses.find(({ kind }) => kind === "depth")?.count ?? 0);
    expect(cursor.matches).toBe(losses.find(({ kind }) => kind === "filter")?.count ?? 0);
  };
  fc.assert(fc.property(inputs, selections, fc.option(tinyGrain, { nil: undefined }), check), {
    ...SEEDED,
    numRuns: 2000,
  });
});

test("a walk goes on from any mark as it did the first time", () => {
  const check = ([text, dialect], given, grain) => {
    const plan = planOf(text, { ...given, dialect }, grain);
    const cursor = new Cursor(plan, new Workspace());
    const marks = [["", cursor.mark()]];
    const whole = rest(cursor, (before) => marks.push([before, cursor.mark()]));
    for (const [before, mark] of marks)
      if (mark) expect(before + rest(new Cursor(plan, new Workspace(), mark))).toBe(whole);
  };
  fc.assert(fc.property(inputs, selections, tinyGrain, check), SEEDED);
});

test("skip leaves a container unread, and enter walks it alone under the same depth limit", () => {
  const plan = planOf('[{"a":[1],"b":2},3]', { maxDepth: 2 });
  const [outer, inner] = [new Cursor(plan), new Cursor(plan)];
  expect([outer.next(), outer.next(), outer.isObjectAt(0), outer.isObjectAt(1)]).toEqual([OPEN, OPEN, false, true]);
  inner.enter(outer, outer.depth);
  outer.skip();
  expect(rest(inner)).toBe('{"a":"[Array]","b":2}');
  expect([outer.next(), outer.count, outer.next(), outer.count, outer.next()]).toEqual([SCALAR, 1, CLOSE, 2, END]);
});
