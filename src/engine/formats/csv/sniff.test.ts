import { expect, test } from "vitest";
import { looksLikeCsv } from "./sniff.ts";

test.each([
  "id,name\n1,Ann\n2,Bob\n",
  "name,city\r\nAnn,Oslo",
  '"id","note"\n"1","a, b\nc"',
  "name;kg\nTørsk;1,5",
  "a|b\n1|2",
  "name, age, city\nAnn, 31, Oslo",
  "first name, age\nAnn, 31",
  "1,2,3\n4,5,6",
  "sep=;\na;b",
  "Name,Q1\nAnn,\nBob,\n",
  "Stock report\n\nsku,n\nk1,4",
  "a,b,c\n1,2,3\n4,5\n6,7,8",
  "Price (EUR),Size [cm]\n1,2",
  'id,data\n1,"{""a"":1}"',
  "time,level,message\n2024-01-01 12:00:00,INFO,started up",
  "Name\tTotal\nLee, Ann\t$1,200.00\n",
  "\tQ1\tQ2\nNorth\t1\t2",
  "Ann\t31\tOslo",
])("%j looks like CSV", (text) => {
  expect(looksLikeCsv(text, true)).toBe(true);
});

test.each([
  "",
  "hello",
  "a,b",
  "one\ntwo\nthree",
  '{"a":1,"b":2\n"c":3,"d":4}',
  '{"a":1,"b":2}\n{"a":3,"b":4}',
  "[1,2,\n3,4,",
  '"a": 1,\n"b": 2,\n"c": 3',
  '"a":1,"b":2,\n"c":3,"d":4,',
  '\t"a": 1,\n\t"b": 2',
  '"a":\t1,\n"b":\t2',
  "1,2,\n3,4]",
  "const rows = [\n1,2,\n3,4,\n];",
  'data: {"a":1,"b":2}\ndata: {"a":3,"b":4}',
  "2024-01-01 12:00:00,123 INFO started\n2024-01-01 12:00:01,456 WARN slow",
  "2024-01-01 12:00:00 | INFO | started\n2024-01-01 12:00:01 | WARN | slow",
  "2024-01-01T12:00:00Z\tINFO\tstarted\n2024-01-01T12:00:01Z\tWARN\tslow",
  "Jan  1 12:00:00 host sshd: failed, retrying\nJan  1 12:00:05 host sshd: failed, giving up",
  "Hello, world.\nGoodbye, all.",
  "Dear Ann, thank you for the letter\nIt came today, and I read it",
  "Roses are red, violets are blue\nSugar is sweet, and so are you",
  "name: Lee, Ann\ncity: Oslo, Norway",
  "- a, b\n- c, d",
  "tags:\n  - a,b\n  - c,d\n  - e,f",
  "let a = 1; b();\nlet c = 2; d();",
])("%j does not look like CSV", (text) => {
  expect(looksLikeCsv(text, true)).toBe(false);
});

test("a head may be cut anywhere after its second row", () => {
  const text = 'id,note,n\n1,"x",2\n3,"a, b\nc",4\n';
  for (let cut = text.indexOf("3"); cut <= text.length; cut++)
    expect(looksLikeCsv(text.slice(0, cut), false)).toBe(true);
});
