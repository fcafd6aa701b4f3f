import { expect, test } from "./app.ts";

const SECRET = /s3cret|4711/;

async function saveRule(page, rule) {
  const settings = JSON.stringify({ version: 1, mode: "beautify", style: { rules: [rule] } });
  await page.evaluate((settings) => localStorage.setItem("verbatim.settings", settings), settings);
  await page.reload();
}

async function pasteInto(page, name, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.getByRole("textbox", { name }).press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
}

/** All of the page's markup, with its titles and labels, but for the text that the person put in. */
async function expectNoSecret(page) {
  const markup = await page.evaluate(() => {
    const copy = document.body.cloneNode(true);
    for (const editor of copy.querySelectorAll('[aria-label^="JSON to "]')) editor.remove();
    return copy.innerHTML;
  });
  expect(markup).not.toMatch(SECRET);
}

for (const action of ["mask", "omit"]) {
  test(`no error, repair or warning quotes what a saved rule would ${action}`, async ({ app, page }) => {
    await saveRule(page, { path: "$..pw", [action]: true });
    await app.paste('{"user": ada, "pw": s3cret}');
    await expect(app.input.getByRole("list", { name: "Problems" }).getByRole("listitem")).toHaveCount(2);
    await expectNoSecret(page);
    await app.choose("radio", "Validate");
    await expect(app.output).toContainText("This is not valid JSON");
    await expectNoSecret(page);
    await app.button("Repair").click();
    await expect(app.input).toContainText("Repaired with 2 changes");
    await expectNoSecret(page);

    await app.open("a.yaml", "room: 012\npw: 04711\n");
    await expect(app.input).toContainText("012 is read as the number 12");
    await expect(app.input).toContainText("This is read as a number");
    await expectNoSecret(page);
  });
}

test("a schema names a hidden value by its type, and the others by their text", async ({ app, page }) => {
  await saveRule(page, { path: "$..pw", mask: true });
  await app.paste('{\n  "pw": "s3cret",\n  "user": "ada"\n}');
  await app.choose("radio", "Validate");
  await pasteInto(page, "JSON Schema", '{"additionalProperties": {"type": "number"}}');
  await expect(app.result).toContainText("Expected a number, but found a hidden string.");
  await expect(app.input).toContainText('found the string "ada"');
  await app.input.locator(".cm-lintRange-error").first().hover();
  await expect(page.locator(".cm-tooltip-lint")).toContainText("a hidden string");
  await expectNoSecret(page);
});

test("a mask from the tree holds for the problems and the differences of Other", async ({ app, page }) => {
  await app.paste('{"user": "ada", "pw": "s3cret"}');
  await app.choose("tab", "Tree");
  await page.getByRole("treeitem").filter({ hasText: "pw" }).click();
  await expect(app.selectedRow).toContainText("pw");
  await app.button("Mask").click();
  await expect(app.selectedRow).toContainText('"***"');
  await app.choose("radio", "Compare");
  await pasteInto(page, "JSON to compare", '{"user": "ada", "pw": s3cret2}');
  await expect(app.result).toContainText("Expected true, false, null or a string in double quotes.");
  await expectNoSecret(page);
  await pasteInto(page, "JSON to compare", '{"user": "bo", "pw": {"4711": 1, "4711": 2}}');
  await expect(app.result).toHaveText("2 differences: 2 changed");
  await expect(page.getByRole("region", { name: "Other" })).toContainText("This key is also at line 1");
  await expectNoSecret(page);
});

test("the path bar neither shows nor copies what is omitted, for a cursor in the input", async ({ app, page }) => {
  await saveRule(page, { path: "$.cards", omit: true });
  await app.paste('{"u":"a","cards":{"4711":"s3cret"}}');
  await expect(app.output).toContainText("omits 1 value");
  await app.input.getByText("s3cret").click();
  await expect(app.output.getByTitle("Path", { exact: true })).toHaveText("$.cards");
  await app.button("Value").click();
  await expect(page.getByText("A rule may hide data in this value.")).toBeVisible();
  await expectNoSecret(page);
});

test("a YAML alias of a masked value is warned of above the output", async ({ app, page }) => {
  await saveRule(page, { path: "$.db.pw", mask: true });
  await app.open("a.yaml", "db:\n  pw: &p s3cret\nreplica:\n  pw: *p\n");
  await expect(app.output).toContainText("misses a copy made by a YAML alias, which still shows at $.replica.pw.");
});
