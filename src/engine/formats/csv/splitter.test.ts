import { expect, test } from "vitest";
import { encodeText } from "../../text/utf8.ts";
import { HeldBytes } from "../../view/byte-source.ts";
import { Rows, SIZES } from "./rows.ts";
import type { Punctuation } from "./splitter.ts";

/** The rows, and then the failure if there is one. */
function split(text: string, given: Partial<Punctuation>, blockBytes: number): (string[] | string)[] {
  const source = new HeldBytes(encodeText(text));
  const punctuation = { delimiter: ",", hasBackslashes: false, isPadded: false, ...given };
  const rows = new Rows(source, { from: 0, to: source.size }, punctuation, { ...SIZES, blockBytes });
  const found: string[][] = [];
  while (rows.load())
    while (rows.next()) found.push(Array.from({ length: rows.row.count }, (_, cell) => rows.row.text(cell)));
  return rows.failure ? [...found, rows.failure] : found;
}

// biome-ignore format: a table
test.each<[string, string, (string[] | string)[], Partial<Punctuation>?]>([
  ["any line end ends a row", "a\r\nb\nc\rd", [["a"], ["b"], ["c"], ["d"]]],
  ["quotes hold delimiters, quotes and line breaks", '"a,""b""\r\nc",d', [['a,"b"\r\nc', "d"]]],
  ["rows of only delimiters and spaces are blank", 'a\n\n,,\n \t, \n""\n', [["a"], [""]]],
  ["a last delimiter leaves an empty cell", "a,", [["a", ""]]],
  ["spaces outside quotes are dropped", ' "a,b" , c ', [["a,b", " c "]]],
  ["padding is dropped on request", ' a , " b " ,  ', [["a", " b ", ""]], { isPadded: true }],
  ["a quote inside an unquoted cell is text", '5" disk,a""b', [['5" disk', 'a""b']]],
  ["text after a closing quote keeps the cell as written", '"Big, bad" Jim,x', [['"Big, bad" Jim', "x"]]],
  ["an undoubled quote keeps the cell as written", '"a 5" disk",x', [['"a 5" disk"', "x"]]],
  ["a lost quote does not swallow the next row", 'a\n"b,1\n"c",2', [["a"], "unclosed"]],
  ["a quote that is open at the end is unclosed", 'a,"b""', ["unclosed"]],
  ["a backslash is text", '"C:\\",x', [["C:\\", "x"]]],
  ["a backslash escapes on request", '"\\"\\n\\\\",x', [['"\\n\\', "x"]], { hasBackslashes: true }],
  ["a delimiter may be several bytes", '←→"b\nc"→↑', [["←", "b\nc", "↑"]], { delimiter: "→" }],
  ["a space may be the delimiter", 'a  "b c" d', [["a", "", "b c", "d"]], { delimiter: " " }],
])("%s, wherever the blocks end", (_, text, expected, punctuation = {}) => {
  for (let size = 1; size <= text.length * 3; size++) expect(split(text, punctuation, size)).toEqual(expected);
});
