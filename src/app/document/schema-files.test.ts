import { expect, test } from "vitest";
import { file, newDocument, notice } from "../../../test/documents.ts";
import { makeSchema, openSchemaFiles } from "./schema-files.ts";

const TEXTS = {
  box: '{"type":"object"}',
  order: '{"items":{"$ref":"box.json"}}',
  shipment: '{"not":{"$ref":"box.json"}}',
  user: '{"type":"string"}',
};

function choosing() {
  const opened = newDocument();
  const { doc, input } = opened;
  const choose = (names) =>
    openSchemaFiles(
      doc,
      names.split(" ").map((name) => file(`${name}.json`, TEXTS[name])),
    );
  /** The schema first. A `?` marks a file that could be the schema too. */
  const files = () =>
    [input().name, ...input().references.map(({ fileName, isCandidate }) => fileName + (isCandidate ? "?" : ""))]
      .join(" ")
      .replaceAll(".json", "");
  return { ...opened, choose, files };
}

test.each([
  [["box order"], "order box"],
  [["order box"], "order box"],
  [["box", "box order"], "order box"],
  [["user box order"], "order user? box"],
  [["box order", "box order"], "order box"],
  [["box order", "box shipment"], "shipment box"],
  [["box order", "box"], "order box"],
  [["box order", "box user"], "order box user"],
  [["user box order", "user"], "user"],
  [["user", "box order user"], "user box order?"],
])("choosing %j gives %j", async (choices, expected) => {
  const { choose, files } = choosing();
  for (const names of choices) await choose(names);
  expect(files()).toBe(expected);
});

test("the notice names the schema, and one Undo takes all the files back", async () => {
  const { choose, files } = choosing();
  await choose("user");
  await choose("box order");
  expect(notice().text).toBe("Opened order.json as the schema, with 1 file for it to refer to.");
  notice().action.run();
  expect(files()).toBe("user");
});

test("a file that does not become the schema is said to be added", async () => {
  const { choose } = choosing();
  await choose("box order");
  await choose("box");
  expect(notice().text).toBe("Added box.json for order.json to refer to.");
});

test("another candidate can be made the schema, and the first keeps its edits", async () => {
  const { doc, choose, files, input, text, type } = choosing();
  await choose("user box order");
  type(" ");
  await makeSchema(doc, input().references[0]);
  expect([files(), text()]).toEqual(["user order? box", TEXTS.user]);
  await makeSchema(doc, input().references[0]);
  expect([files(), text()]).toEqual(["order user? box", `${TEXTS.order} `]);
});

test("text that is pasted while the files are sorted wins", async () => {
  const { choose, holdUp, paste, text } = choosing();
  const release = holdUp("schemaRoots");
  const chosen = choose("box order");
  paste("true");
  release();
  await chosen;
  expect(text()).toBe("true");
});
