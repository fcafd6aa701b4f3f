/* Paths as people type them, and the JSONPaths that they mean. The parser itself stays strict. */
import { unescapeString } from "../text/strings.ts";
import { toJsonPath } from "../tree/paths.ts";

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const NAME = /^[A-Za-z_\u0080-\u{10ffff}][\w\u0080-\u{10ffff}]*$/u;
const NUMBER = /^(?:0|[1-9]\d{0,14})$/;
/** Each number in a path may be an item or a key. With more than this, every one is tried as both at once. */
const MOST_DOUBTS = 3;

/** The ways to write one step, the likeliest first. */
type Step = string[];

function stepOf(name: string, dots = "."): Step {
  const key = NAME.test(name) || name === "*" ? `.${name}` : toJsonPath([name]).slice(1);
  const forms = NUMBER.test(name) ? [`[${name}]`, key] : [key];
  return dots === ".." ? forms.map((form) => `..${form.replace(/^\./, "")}`) : forms;
}

/** The end of the bracket that opens at `from`, or of the text. */
function endOfBracket(text: string, from: number): number {
  let depth = 0;
  for (const { 0: token, index } of text.slice(from).matchAll(new RegExp(`${STRING}|[[\\]]`, "gs"))) {
    depth += token === "[" ? 1 : token === "]" ? -1 : 0;
    if (depth === 0) return from + index + 1;
  }
  return text.length;
}

/** Cuts what follows the root into steps, such as `.a`, `..b` and `[?@.c]`. Anything that is none stays as the last. */
export function splitSteps(text: string): string[] {
  const steps: string[] = [];
  for (let at = 0; at < text.length; ) {
    const [lead, name] = new RegExp(`^\\s*\\.{0,2}(${STRING}|[^.[]*)`, "s").exec(text.slice(at)) as string[];
    const end =
      name.trim() === "" && text[at + lead.length] === "[" ? endOfBracket(text, at + lead.length) : at + lead.length;
    steps.push(text.slice(at, end));
    at = end;
  }
  return steps;
}

function readStep(typed: string): Step {
  const [, dots, rest] = /^\s*(\.{0,2})(.*?)\s*$/s.exec(typed) as string[];
  if (rest[0] === "[") {
    // In a test too, `@.content-type` means that key.
    const inner = rest.replace(
      new RegExp(`${STRING}|(?<=[@$\\w\\]])\\.([A-Za-z_]\\w*(?:-\\w+)+)`, "gs"),
      (all, name) => (name ? `['${name}']` : all),
    );
    return [(dots === ".." ? dots : "") + inner.replace(/^\[\s*\]$/, "[*]")];
  }
  if (/^"(?:[^"\\]|\\.)*"$/s.test(rest)) return stepOf(unescapeString(rest.slice(1, -1)), dots).slice(-1);
  // What is left has no reading, and the parser will say why.
  return rest === "" || /[\]|()=<>"'?]/.test(rest) ? [typed] : stepOf(rest, dots);
}

function pathsOf(steps: Step[]): string[] {
  const doubts = steps.filter((forms) => forms.length > 1).length;
  if (doubts <= MOST_DOUBTS)
    return steps.reduce((paths, forms) => paths.flatMap((path) => forms.map((form) => path + form)), ["$"]);
  const both = steps.map(([first, second]) =>
    second ? `${first.slice(0, -1)},${second.replace(/^\.*\[/, "")}` : first,
  );
  return [steps.map(([first]) => first), both].map((forms) => `$${forms.join("")}`);
}

/**
 * The JSONPaths that `typed` may mean, the likeliest first. They may still be invalid. `/a/0` and `a.0` end in an item
 * or a key, and `data.a` starts with a key or with the variable of the JavaScript form, so only the document can tell.
 */
export function readingsOf(typed: string): string[] {
  const text = typed.trim();
  if (/^#?\//.test(text)) {
    const names = text
      .split("/")
      .slice(1)
      .map((name) => name.replaceAll("~1", "/").replaceAll("~0", "~"));
    return pathsOf(names.map((name) => (name === "*" ? ["['*']", ".*"] : stepOf(name))));
  }
  if (text === ".") return ["$"];
  // The optional steps of JavaScript: every step of a JSONPath is one.
  const plain = rewrite(rewrite(text, /(?<=[\w\]$])\?\.(?=\[)/, ""), /(?<=[\w\]$])\?\./, ".");
  const steps = splitSteps(plain.replace(/^\$(?=[.[\s]|$)/, "")).map(readStep);
  return [...pathsOf(steps), ...(/^data(?:$|[.[])/.test(plain) ? pathsOf(steps.slice(1)) : [])];
}

/** Outside strings. */
function rewrite(path: string, pattern: RegExp, by: string): string {
  return path.replace(new RegExp(`${STRING}|(${pattern.source})`, "gs"), (all, found) =>
    found === undefined ? all : by,
  );
}

/** `.items[] | select(.price > 1) | .id` is `$.items[?@.price > 1].id`. */
function fromJq(program: string): string {
  const stages = rewrite(program, /(?<!\|)\|(?!\|)/, "\0").split("\0");
  return stages.reduce((path, stage) => {
    const [, test] = /^\s*select\((.*)\)\s*$/s.exec(stage) ?? [];
    if (test === undefined)
      return /^\s*[.$]/.test(stage) || path === "$" ? path + readingsOf(stage)[0].slice(1) : `${path}|`;
    const words = rewrite(
      rewrite(rewrite(test, /(?<![\w\]@$])\.(?=[A-Za-z_])/, "@."), /\band\b/, "&&"),
      /\bor\b/,
      "||",
    );
    return path.endsWith("[*]") ? `${path.slice(0, -3)}[?${words}]` : `${path}|`;
  }, "$");
}

export interface Hint {
  text: string;
  /** The path with that put right. It may still be invalid. */
  path?: string;
}

const CLASSES: Record<string, string> = { d: "0-9", w: "A-Za-z0-9_", s: " \\t\\r\\n" };

/** For a habit from another language, whether it makes the path invalid or only makes it match nothing. */
export function hintFor(typed: string): Hint | undefined {
  const [path] = readingsOf(typed);
  const bare = typed.replace(new RegExp(STRING, "gs"), '""');
  if (/(?<!\|)\|(?!\|)/.test(bare))
    return {
      text: "JSONPath has no pipe as jq has: write the steps in a row, and select(…) as [?…].",
      path: fromJq(typed),
    };
  if (/\.\w+\(.*=>/.test(bare))
    return { text: "JSONPath runs no JavaScript: for map write [*].name, and for filter [?@.name == 1]." };
  if (bare.includes("=~")) return { text: "To test a pattern, write search(@.name, 'pattern')." };
  const equals = /(?<![=!<>])=(?!=)|===/;
  if (equals.test(bare) || bare.includes("!=="))
    return { text: "To compare, write == or !=.", path: rewrite(rewrite(path, equals, "=="), /!==/, "!=") };
  const bareKey = /(?<=(?:\[\?|&&|\|\|)[\s(!]*)\.?(?!(?:true|false|null)\b)(?=[A-Za-z_][\w.]*\s*(?:[=!<>\]&|)]))/;
  const withAt = rewrite(path, bareKey, "@.");
  if (withAt !== path) return { text: "In a test, a key starts with @, as in @.name.", path: withAt };
  const [, word] = /[=!]=\s*(?!(?:true|false|null)\b)([A-Za-z_][\w-]*)\s*[\]&|)]/.exec(bare) ?? [];
  if (word)
    return {
      text: "Text in a test needs quotes.",
      path: path.replace(new RegExp(`(?<=[=!]=\\s*)${word}`), `'${word}'`),
    };
  const [, letter] = /(?:match|search)\(.*?\\([dws])/is.exec(typed) ?? [];
  if (letter) {
    const spell = (name: string): string => `${name < "a" ? "^" : ""}${CLASSES[name.toLowerCase()]}`;
    const isInClass = (before: string): boolean =>
      /['"][^'"]*\[[^\]'"]*$/.test(before.slice(before.search(/(?:match|search)\(/)));
    const mended = path.replace(/\\{1,2}([dws])/gi, (_, name, at) =>
      isInClass(path.slice(0, at)) ? spell(name) : `[${spell(name)}]`,
    );
    return { text: `The patterns of JSONPath have no \\${letter}: write [${spell(letter)}].`, path: mended };
  }
  if (!/\.length\b/.test(bare)) return undefined;
  const called = path.replace(/@((?:\.\w+|\[[^\]]*\])*?)\.length\b(?:\(\))?/g, "length(@$1)");
  if (called !== path) return { text: "JSONPath has no .length: in a test, write length(@.name).", path: called };
  const text = "JSONPath has no .length, but the number of matches is shown: end the path with [*] to count the items.";
  return { text, path: path.replace(/\.length(?:\(\))?$/, "[*]") };
}
