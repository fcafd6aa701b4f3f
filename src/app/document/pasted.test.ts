import { expect, test, vi } from "vitest";
import { clipOf, copyClip, readPasted } from "./pasted.ts";

const cell = (text) => ({ isOn: "cell", text });

test.each([
  [{ text: "12\r\n" }, cell("7"), "12"],
  [{ text: "12" }, cell('"07"'), '"12"'],
  [{ text: '6" nail' }, cell('"a"'), '"6\\" nail"'],
  [{ text: '"b"' }, cell('"a"'), '"b"'],
  [{ text: '"say ""hi""\nagain"\n' }, cell("7"), '"say \\"hi\\"\\nagain"'],
  [{ text: '"say ""hi"""' }, { ...cell("7"), isBare: true }, 'say "hi"'],
  [{ text: '{\n\t"a": 1\n}' }, cell('"a"'), '{\n\t"a": 1\n}'],
  [{ text: '{"a":1}' }, { isOn: "row" }, '{"a":1}'],
  [{ text: "12" }, { text: '"a"' }, "12"],
  [{ text: "'+44", json: '"+44"' }, cell("7"), '"+44"'],
  [{ text: "'+44", json: '"+44"' }, { ...cell("7"), isBare: true }, "+44"],
  [{ text: "1\tCy", json: '{"id":1,"name":"Cy"}' }, { isOn: "row" }, '{"id":1,"name":"Cy"}'],
])("%j over %j is typed as %j", (clip, site, text) => {
  expect(readPasted(clip, site)).toEqual({ text });
});

test.each([
  ["1\t2", cell("0"), "several cells"],
  ["1\n2\n", cell("0"), "several cells"],
  ["fig", { isOn: "row" }, "written whole"],
  ['{"pw":"***"}', { isMasked: true }, "has a mask"],
])("%j over %j is in doubt", (text, site, doubt) => {
  expect(readPasted({ text }, site).doubt).toContain(doubt);
});

test("a paste gets the value that is being copied, and then only while the clipboard has its text", async () => {
  vi.stubGlobal("navigator", { vendor: "", clipboard: { writeText: async () => {} } });
  const clip = { text: "'-x", json: '"-x"' };
  const copy = copyClip(Promise.resolve(clip), () => {});
  expect(await clipOf("old")).toEqual(clip);
  await copy;
  expect([await clipOf("'-x"), await clipOf("other")]).toEqual([clip, { text: "other" }]);
});
