import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { encode, streamed } from "../../../test/helpers.ts";
import { run, tinyGrain } from "../../../test/pipeline.ts";
import { format, stringify } from "../../index.ts";

const mask = (path) => ({ path, mask: true });
const MAP = '{a: new Map([["k", {pw: 1}]]), pw: 2}';

afterEach(() => vi.restoreAllMocks());

describe("a filter's tests", () => {
  const USERS = '[{"u":"a","pw":"SEC","in":{"pw":["SEC"]},"like":{"pw":["SEC"]}},{"u":"b","pw":"x","in":{}}]';
  const OTHERS = USERS.replace('"SEC"', '"other"').replace('["SEC"]', "[1,2]");
  const RULES = [
    [mask("$[*].pw"), mask("$[*].in.pw")],
    [
      { path: "$[*].pw", omit: true },
      { path: "$[*].in.pw", omit: true },
    ],
    [{ path: "$[*]", pick: ["u", "like"] }],
  ];

  test.each([
    '$[?@.pw=="SEC"].u',
    '$[?@.pw!="SEC"].u',
    '$[?@.pw<"T"].u',
    '$[?match(@.pw,"S.*")].u',
    '$[?search(@.pw,"EC")].u',
    "$[?length(@.pw)==3].u",
    "$[?length(@.in.pw)==1].u",
    '$[?value(@.pw)=="SEC"].u',
    "$[?count(@.in..*)==2].u",
    "$[?@.in.pw[1]].u",
    '$[?@.in.pw[?@=="SEC"]].u',
    '$[?@[?@=="SEC"]].u',
    "$[?@.in==@.like].u",
    '$[?$[0].pw=="SEC"].u',
    "$[?match('SEC',@.pw)].u",
  ])("cannot tell one hidden value from another: %s", (query) => {
    expect(format(USERS, { query })).not.toBe(format(OTHERS, { query }));
    for (const rules of RULES) expect(format(USERS, { query, rules })).toBe(format(OTHERS, { query, rules }));
  });

  test.each([
    ['$[?@.pw=="***"].u', RULES[0], '["a","b"]'],
    ["$[?@.pw].u", RULES[0], '["a","b"]'],
    ["$[?@.pw].u", RULES[1], "[]"],
    ['$[?@.u=="b"].pw', RULES[0], '["***"]'],
    ["$[?length(@)==2].u", RULES[2], '["a"]'],
  ])("see what the output shows: %s with %j", (query, rules, output) => {
    expect(format(USERS, { query, rules, minify: true })).toBe(output);
  });

  test("in a rule's own path still see the input", () => {
    const rules = [mask("$[*].pw"), { path: '$[?@.pw=="SEC"]', omit: true }];
    expect(format(USERS, { rules, query: "$[*].u", minify: true })).toBe('["b"]');
  });
});

// biome-ignore format: one case a line
test.each([
  ["jsonl", '{"pw":1}\n{"pw":2}', [mask("$.pw")], /^The rule for \$\.pw matches nothing.* \$\[\*\]\.pw would match 2 values\.$/],
  ["json", '{"pw":1}', [mask("$[*].pw")], / \$\.pw would match 1 value/],
  ["json", '{"a":{"p w":1}}', [{ path: "$['p w']", omit: true }], / \$\.\.\['p w'\] would match/],
  ["json", '{"a":{"Password":1}}', [mask("$..password")], / \$\.\.Password would match/],
  ["json", '{"a":1}', [mask("$.pw")], /hides nothing\.$/],
  ["json", '{"a":[1]}', [{ path: "$.a", pick: ["a"] }], /matches no object to pick keys from/],
  ["json", '{"name":1}', [{ path: "$", pick: ["nmae"] }], /^The rule for \$ picks "nmae", which no object there has\./],
  ["jsonl", '{"a":1}\n{"b":2}', [{ path: "$", pick: ["a", "x", "b", "y"] }], /picks "x", "y", which/],
  ["json", '[[{"a":1}],{"b":2}]', [{ path: "$", pick: ["a", "b"] }], /^$/],
  ["json", '["{\\"pw\\":1}"]', [{ path: "$", pick: [] }], /cannot look inside the value at \$\[0\],/],
  ["json", JSON.stringify([JSON.stringify('{"pw":1}')]), [mask("$..pw")], /cannot look inside the value at \$\[0\],/],
  ["json", JSON.stringify(['\n {"pw":1}']), [mask("$..pw")], /cannot look inside the value at \$\[0\],/],
  ["json", '{"a":"{\\"pw\\":1}"}', [{ path: "$.a", pick: ["x"] }], /cannot look inside the value at \$\.a,/],
  ["json", JSON.stringify(['{"a\\u00F1o":1}']), [mask("$..['año']")], /cannot look inside the value at \$\[0\],/],
  ["json", JSON.stringify(['"{\\"p\\u005cu0077\\":1}"']), [mask("$..pw")], /cannot look inside the value at \$\[0\],/],
  ["json", JSON.stringify(['{"\\ud83d\\udd11\\u000a":1}']), [mask("$..['🔑\\n']")], /cannot look inside/],
  ["json", JSON.stringify({ pw: 1, b: '{"p\\u0078":1}' }), [mask("$..pw")], /^$/],
  ["loose", MAP, [mask("$..pw")], /cannot look inside the value at \$\.a,/],
  ["loose", MAP, [mask("$.a.k.pw")], /cannot look inside the value at \$\.a,/],
  ["loose", MAP, [{ path: "$.a", pick: ["k"] }], /cannot look inside/],
  ["loose", "[User(pw=1), User(pw=2)]", [mask("$[*].pw")], /at \$\[0\] and 1 other,/],
  ["json", '{"pw":1,"body":"{\\"pw\\":2}"}', [mask("$..pw")], /cannot look inside the value at \$\.body,/],
  ["loose", "{zip: 01234}", [], /^01234 .* octal: 668/],
  ["loose", MAP, [mask("$.pw")], /^$/],
  ["loose", MAP, [mask("$..pw"), mask("$.a")], /^$/],
  ["loose", '{pw: 1, id: ObjectId("{"), r: /[a]/, n: NaN, s: "[1]"}', [mask("$..pw")], /^$/],
  ["jsonl", '{"pw":1}', [mask("$.pw"), mask("$[*].pw")], /^$/],
  ["json", "{}", [{ path: "$.none", indent: 4 }], /^$/],
])("as %s, %s with %j warns %s", async (dialect, input, rules, warning) => {
  for (const run of [format, (text, options) => streamed([encode(text)], options)]) {
    const warnings = [];
    await run(input, { dialect, rules, onWarning: (message) => warnings.push(message) });
    expect(warnings.join("|")).toMatch(warning);
  }
});

const PICK_A = { path: "$.rows", pick: ["a"] };

// biome-ignore format: one case a line
test.each([
  [[PICK_A], '[{"a":[{"b":1}]},[[{"a":3}],5],{}]', 3],
  [[PICK_A, { path: "$.rows[1]", pick: null }], '[{"a":[{"b":1}]},[[{"b":4,"a":3}],5],{}]', 2],
  [[{ path: "$.rows[0]", pick: ["b"] }, PICK_A], '[{"a":[{"b":1}]},[[{"a":3}],5],{}]', 3],
  [[PICK_A, { path: "$.rows[0]", pick: ["b"] }], '[{"b":2},[[{"a":3}],5],{}]', 3],
])("a pick enters arrays, in pieces of any size, and a later rule wins: %j", (rules, rows, count) => {
  const text = '{"rows":[{"a":[{"b":1}],"b":2},[[{"b":4,"a":3}],5],{"c":6}],"z":0}';
  for (const grain of [undefined, ...fc.sample(tinyGrain, { seed: 1, numRuns: 30 })]) {
    const { output, losses, leaks } = run(text, { rules, minify: true }, grain);
    expect([output, leaks]).toEqual([`{"rows":${rows},"z":0}`, []]);
    expect(losses.reduce((sum, loss) => sum + loss.count, 0)).toBe(count);
  }
});

const omit = (path) => ({ path, omit: true });
const REPLICA = "db:\n  pw: &p Zq\nreplica:\n  pw: *p";
const MERGED = "secrets: &s\n  pw: Zq\n  pin: []\napp:\n  <<: *s\n  port: 1";
const TWO_COLUMNS = "u,pw,pw\nann,Zq,Zq\nbob,Zq,Zq";

// biome-ignore format: one case a line
test.each([
  ["yaml", REPLICA, [mask("$.db.pw")], [[0, "$.replica.pw", 1]]],
  ["yaml", REPLICA, [{ path: "$", indent: 4 }, mask("$.replica")], [[1, "$.db.pw", 1]]],
  ["yaml", REPLICA, [{ path: "$", pick: ["replica"] }], [[0, "$.replica.pw", 1]]],
  ["yaml", REPLICA, [mask("$..pw"), { path: "$.db.pw", mask: false }], [[0, "$.db.pw", 1]]],
  ["yaml", REPLICA, [mask("$..pw")], []],
  ["yaml", REPLICA, [mask("$.db.pw"), omit("$.replica")], []],
  ["yaml", MERGED, [omit("$.secrets")], [[0, "$.app.pw", 2]]],
  ["yaml", MERGED, [mask("$.app.port")], []],
  ["yaml", `${MERGED}\n  pw: own`, [mask("$.secrets.pw")], []],
  ["yaml", "a: Zq\nb: Zq\nc: &c 1\nd: *c", [mask("$.a")], []],
  ["yaml", "- &a [&x 1, {k: &y 2}]\n- [*y, *a]\n---\n- 1", [mask("$[0][0][0]"), mask("$[0][1][0]")], [[1, "$[0][0][1].k", 2], [0, "$[0][1][1][0]", 1]]],
  ["csv", TWO_COLUMNS, [mask("$[*].pw")], [[0, "$[0].pw_2", 2]]],
  ["csv", TWO_COLUMNS, [omit("$[1].pw")], [[0, "$[1].pw_2", 1]]],
  ["csv", "a.pw,a.pw,a.pw\n1,2,3", [mask("$..pw"), mask("$..pw_2")], [[0, "$[0].a.pw_3", 1]]],
  ["csv", TWO_COLUMNS, [mask("$[0].pw"), mask("$[0].pw_2")], []],
  ["csv", TWO_COLUMNS, [omit("$[*].pw_2")], []],
  ["csv", TWO_COLUMNS, [{ path: "$", pick: ["pw_2"] }], []],
  ["csv", "pw,pw_2\n1,2", [mask("$[*].pw")], []],
])("as %s, %j with %j has the copies %j on show, in pieces of any size", (dialect, text, rules, copies) => {
  const kind = dialect === "yaml" ? "aliased" : "renamed";
  const expected = copies.map(([rule, firstPath, count]) => ({ rule, kind, firstPath, count }));
  for (const grain of [undefined, ...fc.sample(tinyGrain, { seed: 1, numRuns: 10 })])
    expect(run(text, { dialect, rules, nestKeys: true }, grain).leaks).toEqual(expected);
});

test.each([
  ["$.a.pw", ["$.b"]],
  ["$..pw", []],
])("with strings expanded, %s leaves the aliases %j on show", (path, paths) => {
  const { leaks } = run(`a: &s '{"u":1,"pw":2}'\nb: *s`, { dialect: "yaml", expandStrings: true, rules: [mask(path)] });
  expect(leaks.map(({ firstPath }) => firstPath)).toEqual(paths);
});

test.each([
  ["yaml", REPLICA, "$.db.pw", "a copy made by a YAML alias, which still shows at $.replica.pw."],
  ["csv", TWO_COLUMNS, "$[*].pw", "a second column of the same name, which still shows at $[0].pw_2 and 1 other."],
])("with no listener, a copy in %s reaches the console", (dialect, text, path, words) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  format(text, { dialect, rules: [mask(path)] });
  expect(warn).toHaveBeenCalledExactlyOnceWith(`verbatim-json: The rule for ${path} misses ${words}`);
});

test("with no listener, a value that a rule cannot look inside reaches the console, and a rule with no match does not", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  format("[010]", { dialect: "loose", rules: [mask("$.pw")] });
  expect(warn).not.toHaveBeenCalled();
  format(MAP, { dialect: "loose", rules: [mask("$..pw")] });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("cannot look inside"));
});

const LONG_TEXT = "x".repeat(300);

// biome-ignore format: one case a line
test.each([
  ["an object in a Map", "$..pw", new Map([["k", { pw: "Zq" }]]), false],
  ["an object in a long inner Set", "$..pw", new Set([new Set([{ pw: "Zq" }, LONG_TEXT])]), false],
  ["a Map that is masked whole", "$..pw", new Set([{ pw: new Map([["pw", "Zq"]]) }]), false],
  ["a Map's own key", "$..pw", new Map([["pw", "Zq"]]), true],
  ["the key of a long inner Map", "$..pw", new Set([new Map([["pw", `Zq${LONG_TEXT}`]])]), true],
  ["JSON in a string in a Set", "$..pw", new Set(['{"pw":"Zq"}']), true],
  ["JSON in a string beside a Set", "$..pw", ['{"pw":"Zq"}', new Set([1])], true],
  ["a path that starts outside a Set", "$..a[*].pw", new Set([{ pw: "Zq" }]), true],
  ["a path from the root", "$.a[0][1].pw", new Map([["k", { pw: "Zq" }]]), true],
])("stringify warns just when a live value shows: %s under %s", (_what, path, a, shows) => {
  const onWarning = vi.fn();
  const text = stringify({ a }, { literals: true, rules: [mask(path)], onWarning });
  expect(text.includes("Zq")).toBe(shows);
  expect(onWarning.mock.calls).toEqual(shows ? [[expect.stringContaining("cannot look inside the value at $.a")]] : []);
});
