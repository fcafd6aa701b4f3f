/* The guarantees of docs/cli.md about people's files. Each `describe` is a row of its table. */
import { once } from "node:events";
import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  linkSync,
  lstatSync,
  openSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
} from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { format } from "../src/index.ts";
import { IS_WINDOWS, LONG, list, pathOf, read, run, runAsUser, start, write } from "./command.ts";

const PRETTY = "[\n  1\n]\n";
const posix = test.skipIf(IS_WINDOWS);
const asRoot = test.runIf(process.getuid?.() === 0);

describe("Whole or not at all", () => {
  test.each([
    ["a filter matches nothing", ["--query", "$.typo"]],
    ["nothing would be left", ["--style", "none.json"]],
  ])("a file is kept when %s", (_, args) => {
    write("a.json", '{"a":1}');
    write("none.json", '{"rules":[{"path":"$","omit":true}]}');
    for (const target of [["--write"], ["--output", "a.json"]]) {
      expect(run([...args, ...target, "a.json"])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("a.json: left as it was"),
      });
      expect([read("a.json"), list()]).toEqual(['{"a":1}', ["a.json", "none.json"]]);
    }
  });

  test("a file is kept when it is both standard input and the output of a filter with no match", () => {
    write("a.json", "[1]");
    const input = openSync(pathOf("a.json"), "r");
    const { status } = run(["--query", "$.typo", "--output", "a.json"], undefined, {
      input: undefined,
      stdio: [input, "pipe", "pipe"],
    });
    closeSync(input);
    expect([status, read("a.json")]).toEqual([1, "[1]"]);
  });

  test("a file that changes while it is read is kept", async () => {
    write("a.json", LONG);
    const child = start("--write", "--sort-keys", "a.json");
    await vi.waitFor(() => expect(list()).toHaveLength(2), { timeout: 30_000, interval: 5 });
    utimesSync(pathOf("a.json"), 1, 1);
    expect([(await once(child, "exit"))[0], read("a.json") === LONG]).toEqual([1, true]);
  });

  test("a file that is formatted already is not touched", () => {
    write("a.json", PRETTY);
    write("a.json.gz", gzipSync(PRETTY, { level: 1 }));
    const marks = () => list().map((name) => [statSync(pathOf(name)).ino, statSync(pathOf(name)).mtimeMs]);
    const before = marks();
    expect(run(["--write", "a.json", "a.json.gz"])).toMatchObject({ status: 0, stderr: "2 files: 2 unchanged\n" });
    expect(marks()).toEqual(before);
  });
});

describe("Interruption", () => {
  /** Deeply repeated descents: work that never pauses, and does not end. */
  const ENDLESS = ["--query", "$..[?@..[?@..[?@..[?@..none]]]]"];
  const DEEP = `${"[".repeat(2000)}${"]".repeat(2000)}`;

  posix.each(["SIGINT", "SIGTERM", "SIGHUP"])(
    "%s ends work that cannot pause, and leaves every file as it was",
    async (signal) => {
      write("a.json", DEEP);
      write("b.json", "[1]");
      const child = start("--write", ...ENDLESS, "a.json", "b.json");
      await vi.waitFor(() => expect(list()).toHaveLength(3), { timeout: 30_000 });
      await sleep(500);
      child.kill(signal);
      expect(await once(child, "exit")).toEqual([null, signal]);
      expect([list(), read("a.json"), read("b.json")]).toEqual([["a.json", "b.json"], DEEP, "[1]"]);
    },
  );

  posix("a stream that is interrupted leaves the output file as it was", async () => {
    write("out.json", "old");
    const child = start("--output", "out.json");
    await new Promise((done) => child.stdin.write(LONG.slice(0, -1), done));
    expect(list()).toHaveLength(2);
    child.kill("SIGINT");
    await once(child, "exit");
    expect([list(), read("out.json")]).toEqual([["out.json"], "old"]);
  });
});

describe("Losses are said", () => {
  // biome-ignore format: one case a line
  test.each([
    ["a.jsonc", "[1] // a\n// b", ["--minify"], "the result drops 2 comments"],
    ["a.json", "[1,2]", ["--query", "$[0]"], "the result holds only the filter's 1 match"],
    ["a.json", '{"pw":1,"a":[]}', ["--style", "style"], "the result masks 1 value at $.pw and cuts 1 container at depth 1"],
    ["a.jsonl", "1\nno\n", ["--skip-invalid"], "the result leaves out 1 invalid line"],
    ["a.json", Buffer.from("\ufeff[1]", "utf16le"), [], "was UTF-16LE, and is now UTF-8"],
  ])("--write on %s with %j and %j says what went", (name, text, args, said) => {
    write(name, text);
    write("style", '{"maxDepth":1,"rules":[{"path":"$.pw","mask":true}]}');
    expect(run(["--write", ...args, name])).toMatchObject({ status: 0, stderr: expect.stringContaining(`${name}: ${said}\n`) });
  });

  test.each([[], ["--write"], ["--check"], ["--validate"], ["--stats"], ["--output", "b.json"]])(
    "a value that the dialect changes is warned of once, with %s",
    (...args) => {
      write("a.json", "{zip: 01234}");
      expect(
        run(["--dialect", "loose", ...args, "a.json"]).stderr.match(/a\.json:1:7: warning: 01234 .*668/g),
      ).toHaveLength(1);
    },
  );
});

describe("Hidden data", () => {
  test.each([
    ["a.jsonl", '{"pw":"SEC"}', "$.pw", [], /warning: .*\$\.pw matches nothing.*\$\[\*\]\.pw would match/],
    ["a.json", '{a:new Map([["k",{pw:1}]])}', "$..pw", ["--dialect", "loose"], /warning: .*cannot look inside/],
  ])("a rule that misses is warned of: %s, %s", (name, text, path, args, warning) => {
    write(name, text);
    write("style", JSON.stringify({ rules: [{ path, mask: true }] }));
    expect(run(["--style", "style", ...args, name])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(warning),
    });
  });

  test("an error's excerpt does not show what a rule would hide", () => {
    write("style", '{"rules":[{"path":"$..pw","mask":true}]}');
    expect(run(["--style", "style"], '{"pw":"SEC" "a":1}')).toMatchObject({
      status: 1,
      stderr: expect.not.stringContaining("SEC"),
    });
  });

  test("a filter cannot test a masked value", () => {
    write("style", '{"minify":true,"rules":[{"path":"$..pw","mask":true}]}');
    expect(run(["--style", "style", "--query", '$[?@.pw=="SEC"].u'], '[{"u":1,"pw":"SEC"}]').stdout).toBe("[]");
  });
});

describe("Links and owners", () => {
  posix("a symbolic link, a dangling one too, stays a link, and the mode is kept", () => {
    write("real/a.json", "[1]");
    chmodSync(pathOf("real/a.json"), 0o640);
    symlinkSync("real/a.json", pathOf("link.json"));
    symlinkSync("../far.json", pathOf("real/dangling.json"));
    symlinkSync("real/new.json", pathOf("far.json"));
    expect([run(["--write", "link.json"]).status, run(["--output", "real/dangling.json"], "[1]").status]).toEqual([
      0, 0,
    ]);
    expect([read("real/a.json"), read("real/new.json")]).toEqual([PRETTY, PRETTY]);
    expect(statSync(pathOf("real/a.json")).mode & 0o777).toBe(0o640);
    for (const name of ["link.json", "far.json", "real/dangling.json"])
      expect(lstatSync(pathOf(name)).isSymbolicLink()).toBe(true);
  });

  test.each(["[1]", `[${" ".repeat(50)}1]`])("hard links stay one file: %s", (text) => {
    write("a.json", text);
    linkSync(pathOf("a.json"), pathOf("b.json"));
    expect(run(["--write", "a.json"]).status).toBe(0);
    expect([read("b.json"), statSync(pathOf("a.json")).nlink, list()]).toEqual([PRETTY, 2, ["a.json", "b.json"]]);
  });

  asRoot.each([
    ["root", run],
    ["a member of the group", (args) => runAsUser(args, [4321])],
  ])("the owner and the group are kept by %s", (_, runAs) => {
    write("a.json", "[1]");
    chmodSync(pathOf(), 0o777);
    chownSync(pathOf("a.json"), 1234, 4321);
    chmodSync(pathOf("a.json"), 0o664);
    expect(runAs(["--write", "a.json"])).toMatchObject({ status: 0, stderr: "" });
    expect(statSync(pathOf("a.json"))).toMatchObject({ uid: 1234, gid: 4321, mode: 0o100664 });
    expect([read("a.json"), list()]).toEqual([PRETTY, ["a.json"]]);
  });
});

describe("Read-only files", () => {
  test("one is refused, unless it is formatted already", () => {
    write("a.json", "[1]");
    write("b.json", PRETTY);
    for (const name of list()) chmodSync(pathOf(name), 0o444);
    for (const args of [
      ["--write", "a.json"],
      ["--output", "a.json"],
    ])
      expect(run(args, "[2]")).toMatchObject({ status: 2, stderr: "verbatim-json: a.json: the file is read-only\n" });
    expect([run(["--write", "b.json"]).status, read("a.json"), list()]).toEqual([0, "[1]", ["a.json", "b.json"]]);
  });
});

describe("Descriptors", () => {
  posix.each([
    ["/dev/stdout", 1],
    ["/dev/stderr", 2],
    ["/dev/fd/3", 3],
    ["link", 1],
  ])("%s is appended to, when the shell has opened it so", (path, descriptor) => {
    write("log", "before\n");
    symlinkSync("/dev/stdout", pathOf("link"));
    const log = openSync(pathOf("log"), "a");
    const stdio = ["pipe", "pipe", "pipe", "pipe"].with(descriptor, log);
    const { status } = run(["--output", path], "[1]", { stdio });
    closeSync(log);
    expect([status, read("log")]).toEqual([0, `before\n${PRETTY}`]);
  });
});

describe("Names", () => {
  // biome-ignore format: one case a line
  test.each([
    ["a.jsonl", '{"a": 1}\n[ 2 ]', "b.jsonl", [], '{"a":1}\n[2]\n', ""],
    ["a.jsonl", "[ 1 ]\n[ 2 ]", "b.jsonl", ["--minify"], "[1]\n[2]", ""],
    ["a.jsonl", '{"a":[1]}\n{"a":2}', "b.ndjson", ["--query", "$[*].a"], "[1]\n2\n", ""],
    ["a.json", '[{"a": 1}, 2]', "b.jsonl", [], '{"a":1}\n2\n', ""],
    ["a.jsonl", "1\n2\n", "b.json", [], "[\n  1,\n  2\n]\n", ""],
    ["a.json", "[ 1 ]\n2", "b.json", ["--dialect", "jsonl"], "[1]\n2\n", ""],
    ["a.jsonc", "[1] // c", "b.json", [], PRETTY, "b.json: the result drops 1 comment\n"],
    ["a.jsonc", "1 // c", "tsconfig.json", [], "1 // c\n", ""],
    ["a.json5", "NaN", "b.json", [], "NaN\n", "b.json: warning: the result is JSON5, which is not what its name says\n"],
  ])("%s (%j) as %s with %j", (name, text, output, args, written, stderr) => {
    write(name, text);
    expect(run([name, "--output", output, ...args])).toEqual({ status: 0, stdout: "", stderr });
    expect(read(output)).toBe(written);
  });

  test("records from a pipe become one array, and keep their comments when nothing else holds them", () => {
    const records = Array.from({ length: 20_000 }, (_, id) => `{"id":${id}}`);
    expect(run(["--dialect", "jsonl", "--output", "a.json"], `${records.join("\r\n\r\n")}\n`).status).toBe(0);
    expect(read("a.json")).toBe(`${format(`[${records}]`)}\n`);
    expect(run(["--dialect", "jsonc", "--output", "b.json"], "1 // c").stderr).toContain("the result is JSONC");
    expect(read("b.json")).toBe("1 // c\n");
  });

  test("gzip is written by name, and --write keeps it", () => {
    const unpacked = (name) => gunzipSync(readFileSync(pathOf(name))).toString();
    write("a.json.gz", gzipSync(LONG));
    expect(run(["--output", "b.jsonl.gz"], "[1, 2]").status).toBe(0);
    expect(unpacked("b.jsonl.gz")).toBe("1\n2\n");
    expect(["--check", "--write", "--check"].map((flag) => run([flag, "a.json.gz"]).status)).toEqual([1, 0, 0]);
    expect(unpacked("a.json.gz") === `${format(LONG)}\n`).toBe(true);
    expect([run(["--output", "c.json.gz"], "[").status, existsSync(pathOf("c.json.gz"))]).toEqual([1, false]);
  });
});

describe("All of the input", () => {
  const [first, last] = ["[1,", "2]"].map((text) => gzipSync(text));

  test.each([0, 1, 256 * 1024 - first.length, 600_000])("gzip members are all read across %i zeros", (zeros) => {
    const padding = Buffer.alloc(zeros);
    write("a.json.gz", Buffer.concat([first, padding, last, padding]));
    expect(run(["--minify", "a.json.gz"])).toEqual({ status: 0, stdout: "[1,2]", stderr: "" });
  });

  test.each([
    ["cut off", last.subarray(0, -1)],
    ["followed by junk", Buffer.concat([last, Buffer.from("junk")])],
    ["followed by zeros and junk", Buffer.concat([last, Buffer.from("\0\0j")])],
  ])("gzip that is %s is an error", (_, tail) => {
    expect(run([], Buffer.concat([first, tail]))).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("damaged"),
    });
  });
});

describe("Messages", () => {
  test.each([
    [["x.tmp", "--output", "b.json"], "x.tmp: no such file or directory"],
    [["--output", "none/b.json"], "none/b.json: its folder none does not exist"],
    [["--output", "."], ".: it is a folder"],
    [["--output", "b.json.zst"], "only .gz can be written"],
  ])("%j names the cause", (args, message) => {
    expect(run(args, "1")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  posix("a read-only folder is named as the cause, and one that cannot be listed fails a check", () => {
    write("locked/a.json", "[1]");
    write("all/b.json", PRETTY);
    write("all/secret/c.json", "[");
    const modes = { "": 0o755, "locked/a.json": 0o666, locked: 0o555, "all/secret": 0o000 };
    for (const [name, mode] of Object.entries(modes)) chmodSync(pathOf(name), mode);
    const results = [runAsUser(["--write", "locked/a.json"]), runAsUser(["--check", "all"])];
    for (const name of Object.keys(modes)) chmodSync(pathOf(name), 0o755);
    expect(results).toMatchObject([
      { status: 2, stderr: expect.stringMatching(/a\.json: its folder .*locked is read-only/) },
      { status: 2, stderr: expect.stringContaining("secret: permission denied") },
    ]);
  });

  posix("control codes from a name, a style or an argument are shown escaped", () => {
    const code = "\x1b]0;x\x07\x9b";
    write(`${code}.json`, "[1]");
    write(`${code}.bad`, "[");
    write("key", JSON.stringify({ [code]: 1 }));
    write("path", JSON.stringify({ rules: [{ path: `$.${code}` }] }));
    for (const args of [
      [`${code}.bad`],
      [code],
      ["--check", "."],
      ["--stats", "."],
      ["--style", "key"],
      ["--style", "path"],
      [`--${code}`],
    ]) {
      const { stdout, stderr } = run(args);
      expect(stdout + stderr).toContain("\\u001b]0;x\\u0007\\u009b");
      expect(stdout + stderr).not.toMatch(/[\x1b\x07\x9b]/);
    }
  });
});
