import { expect, test } from "vitest";
import { looksLikeYaml } from "./sniff.ts";

const MANIFEST = `# A service
---
apiVersion: v1
metadata:
  labels: &labels
    app.kubernetes.io/name: web
spec:
  ports:
  - port: 80
    args: [
      a,
    ]
  script: |
    if (a) {
      b();
    }
`;

test.each([
  ["a manifest", MANIFEST],
  ["a manifest with CRLF", MANIFEST.replaceAll("\n", "\r\n")],
  ["one key", "name: Ada"],
  ["one block", "text: |\n  a\n  b\n"],
  ["a list", "- a\n- b\n"],
  ["a list of mappings", "- name: Install it\n  apt:\n    name: nginx\n"],
  [
    "paths and codes as keys",
    'paths:\n  /pets/{id}:\n    get:\n      "200":\n        description: It worked, as hoped.\n',
  ],
  ["keys with capitals", "Resources:\n  Bucket:\n    Type: AWS::S3::Bucket\n    Name: !Ref Name\n"],
  ["keys with spaces", "first name: Ada\nlast name: Lovelace\n"],
  ["a directive", "%YAML 1.2\n---\na: 1\nb: 2\n"],
  ["an indented excerpt", "    a: 1\n    b:\n      - c\n"],
])("%s looks like YAML", (_title, text) => expect(looksLikeYaml(text)).toBe(true));

test("YAML looks so wherever it is cut", () => {
  for (let end = MANIFEST.indexOf("labels"); end < MANIFEST.length; end++)
    expect(looksLikeYaml(MANIFEST.slice(0, end)), MANIFEST.slice(0, end)).toBe(true);
});

test.each([
  ["nothing", " \n# a\n"],
  ["broken JSON", '{\n  "a": 1\n  "b": 2\n'],
  ["JSON without its braces", '"a": 1,\n"b": {\n  "c": 2\n}\n'],
  ["JSON Lines", '{"a": 1}\n{"a": 2}\n'],
  ["a JavaScript object", "{\n  a: 1,\n  b: 'c',\n}"],
  ["the members of a JavaScript object", "a: 1,\nb: 'c',\nd: true"],
  ["an assignment", "const a = {\n  b: 1,\n  c: 2\n};"],
  ["CSV", "id,note\n1,a: b\n2,c: d\n"],
  ["a log with levels", "INFO: started\nWARN: slow\nERROR: failed\n"],
  ["a log with times", "2024-01-01 12:00:00 main: started\n2024-01-01 12:00:01 main: done\n"],
  ["a JavaScript stack trace", "TypeError: a is not a function\n    at b (c.js:1:2)\n    at d (e.js:3:4)\n"],
  ["a Java stack trace", "java.io.IOException: closed\n\tat a.B.c(B.java:1)\nCaused by: x\n"],
  ["a Python stack trace", 'Traceback (most recent call last):\n  File "a.py", line 1\nKeyError: 1\n'],
  ["prose", "Here is the data you asked for.\nNote: it is short.\n"],
  ["labelled sentences", "Note: this is the first one.\nWarning: this is the second.\n"],
  ["a message", "error: no such file or directory"],
  ["a stream of events", 'data: {"a":1}\n\ndata: {"a":2}\n\n'],
  ["JSON after headers", 'Content-Type: application/json\nServer: x\n\n{\n  "a": 1\n}'],
  ["JSON on one line after headers", 'Content-Type: application/json\nServer: x\n\n{"a": 1}'],
])("%s does not look like YAML", (_title, text) => expect(looksLikeYaml(text)).toBe(false));
