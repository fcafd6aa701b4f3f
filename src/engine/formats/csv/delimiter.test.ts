import { expect, test } from "vitest";
import { encodeText } from "../../text/utf8.ts";
import { type Guess, guessDelimiter } from "./delimiter.ts";

function guess(text: string, hasHeader = true): Guess {
  return guessDelimiter({ bytes: encodeText(text), isWhole: true }, hasHeader);
}

test.each<[string, string, string, boolean?]>([
  ["commas", "a,b\n1,2", ","],
  ["pipes", "a|b\n1|2", "|"],
  ["tabs, with commas in the cells", "name\tcity\nLee, Ann\tOslo, NO", "\t"],
  ["semicolons, with decimal commas", "a;b\n1,5;2,5\n3,5;4,5", ";"],
  ["semicolons, with decimal commas and no header", "1,5;2,5\n3,5;4,5", ";", false],
  ["semicolons, with ragged rows", "a;b;c\nx, y;1\nz, w;2\nq, r;3\ns, t;4", ";"],
  ["semicolons, under a title with a comma", "Report, May\na;b\nx;1,5\ny;2,5", ";"],
  ["commas, with a list in every row", "id,tags\n1,a;b;c\n2,d;e;f", ","],
  ["commas, with semicolons between quotes", '"a;b;c",d\n"1;2;3",4', ","],
  ["semicolons, with every cell quoted", '"a,b";"c"\n"1,2";"3"', ";"],
  ["semicolons, with escaped quotes", 'a;b\n"x \\"y\\", z";1', ";"],
  ["a lone header", "a;b;c", ";"],
  ["one column", "name\nAnn\nBob", ","],
  ["one column of decimal commas", "kg\n1,5\n2\n2,25", ";"],
])("the delimiter is clear for %s", (_, text, delimiter, hasHeader) => {
  const found = guess(text, hasHeader);
  expect([found.delimiter, found.doubt]).toEqual([delimiter, undefined]);
});

test.each([
  ["a,b,c;d\n1,2,3;4", ",", "Both commas and semicolons"],
  ["name;price, EUR\nx;1,5", ";", "Both semicolons and commas"],
  ["name\nLee, Ann\nDoe, Jo", ";", "one column, commas included"],
  ["a:b:c\n1:2:3", ",", "read as one column"],
  ["name   age\nAnn    31", ",", "read as one column"],
])("a doubt about %j is told", (text, delimiter, doubt) => {
  expect(guess(text)).toMatchObject({ delimiter, doubt: expect.stringContaining(doubt) });
});

test.each([
  ["a line above the header", "Stock\nsku,bin\nk1,a", 1],
  ["two lines and a gap", "Stock\nMay 2024\n\nsku,n\nk1,4", 2],
  ["a padded title", "Stock report,,\nsku,row,bin\nk1,x,a", 1],
  ["a padded word and a padded gap", "Stock,\n,\nsku,bin\nk1,a", 1],
  ["a padded word above a column of numbers", "Stock,\nsku,n\nk1,4", 1],
  ["a title with a comma", "Stock, May\nsku,n,bin\nk1,4,a\nk2,5,b", 1],
  ["the preamble of a statement", "Account;123\nFrom;2024-01-01\n\nday;text;sum\n2024-01-02;x;1,5", 2],
  ["a padded preamble", "Stock report,,,\nMade:,today,,\n,,,\nsku,n,bin,row\nk1,4,a,b", 2],
  ["a title and a dated line", "Stock report,,\nMade,2024-01-01,\nsku,n,bin\nk,1,a\nl,2,b", 2],
  ["a title as wide as the table", "Sales, May\n\nname,n\nAnn,1", 1],
  ["a title above a header that lacks a name", "Sales\n,a,b\nx,y,z\nw,1,2", 1],
  ["one column of lists", "tags\na;b\nc;d", 0],
  ["a title above years", "Sales\nregion,2023,2024\nNorth,1,2", 1],
  ["a title above dates", "Sales by month\n\nregion,2024-01,2024-02\nNorth,1,2", 1],
  ["comments", "# made by hand\n# units: kg\na,b\n1,2", 2],
  ["a comment as wide as the table", "# made today, by a script\nsku,n\nk1,4", 1],
  ["a header that lacks its first name", ",a\nx,y\nz,w", 0],
  ["a header that lacks its last names", "name,,\nAnn,x,y\nBob,z,w", 0],
  ["a header that lacks names above numbers", "first name,,\nAnn,1,2\nBob,3,4", 0],
  ["a header above long rows", "a,b\nx,y,z\n1,2,3\n4,5,6", 0],
  ["a header above a gap", "a,b\n\nx,y\n1,2", 0],
  ["a header in a double-spaced file", "a,\n\nx,y\n\nz,w", 0],
  ["one column with a comma in one row", "name\nAnn\nLee,Jo\nBob\nCy", 0],
])("title rows are counted for %s", (_, text, count) => {
  expect(guess(text).titles).toHaveLength(count);
});

test("without a header, no row is a title", () => {
  expect(guess("Stock\n\nsku,n\nk1,4", false)).toMatchObject({ delimiter: ",", titles: [] });
});
