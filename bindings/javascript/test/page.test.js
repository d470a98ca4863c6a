// The built page in headless Chromium, as a user drives it. CHROMIUM names the browser if it is not on the path.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";

import { chromium } from "playwright-core";

import { command, endless, root, scratch, seededJob, seededResult } from "./support.js";

const env = { ...process.env, PORT: "0" };
const server = spawn(process.execPath, [join(import.meta.dirname, "../scripts/serve.js")], { env });
process.on("exit", () => server.kill());
const [address] = /http:\S+/.exec(await once(server.stdout, "data"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(() => browser.close().finally(() => server.kill()));

let page, problems;

const status = (text) => page.locator("#status", { hasText: text }).waitFor();
const press = (name) => page.getByRole("button", { name, exact: true }).click();
const set = (name, value) => page.locator(`[name=${name}]`).fill(value);
const preview = () => page.frameLocator("#preview");

beforeEach(async () => {
  page = await browser.newPage();
  page.setDefaultTimeout(60_000);
  problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "request",
    (request) => request.url().replace("blob:", "").startsWith(address) || problems.push(request.url()),
  );
  await page.goto(address);
  await status(/parts on \d+ sheets/);
  await page.getByText("More settings").click();
  await set("work", "20000");
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(problems, []);
});

async function drop(path) {
  const dataTransfer = await page.evaluateHandle(
    ([bytes, name]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [[...readFileSync(path)], basename(path)],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

const paste = (text) => page.getByLabel("Paste a whole cut list").fill(text);

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent("download"), press(name)]);
  const path = join(scratch, file.suggestedFilename());
  await file.saveAs(path);
  return path;
}

const result = async () => JSON.parse(readFileSync(await download("JSON"), "utf8"));

test("a dropped workbook becomes a plan that the command accepts, also once it is edited", async () => {
  await drop(join(root, "tests/cli/fixtures/workbooks/kitchen.xlsx"));
  await status(/Done.* 6 parts on 1 sheet/);
  command("check", await download("JSON"));
  const { parts } = (await result()).job;
  const starts = { HTML: "<!DOCTYPE html>", SVG: "<svg", DXF: "ENTITIES", CSV: "Shelf", "Stock left": "label,length" };
  for (const [name, text] of Object.entries(starts))
    assert.ok(readFileSync(await download(name), "utf8").includes(text), name);

  const cells = page.locator("#parts td input");
  await cells.nth(await cells.evaluateAll((all) => all.findIndex((cell) => cell.value === "Shelf"))).fill("Lid");
  assert.ok(await page.getByRole("button", { name: "JSON" }).isDisabled());
  await press("Make plan");
  await status(/Done/);
  assert.deepEqual(
    (await result()).job.parts,
    parts.map((part) => ({ ...part, label: part.label.replace("Shelf", "Lid") })),
  );
});

test("the seeded job has the layout of the command", async () => {
  await page.getByLabel("Roll", { exact: true }).check();
  await page.locator("[name=stages]").selectOption("free");
  for (const [name, value] of Object.entries({ width: "1009", kerf: "3", margin: "", seed: "7", work: "2000000" }))
    await set(name, value);
  await drop(seededJob);
  await status(/Done/);
  assert.deepEqual((await result()).placements, JSON.parse(seededResult()).placements);
});

test("a bad list shows its cell, which is mended by keyboard", async () => {
  await paste("Label,Length,Width,Qty\n\nSide,720,560,2\nShelf,5O0,300,2\n");
  await page.getByRole("button", { name: "Show the cell" }).press("Enter");
  assert.match(await page.locator("#faults").innerText(), /line 4, column 'Length': '5O0'/);
  assert.equal(await page.locator("[aria-invalid]").count(), 1);
  assert.equal(await page.locator("[aria-invalid]:focus").inputValue(), "5O0");
  await page.keyboard.press("Control+a");
  await page.keyboard.type("500");
  await page.keyboard.press("Control+Enter");
  await status(/Done.* 4 parts/);
  assert.equal(await page.locator("[aria-invalid]").count(), 0);

  await set("kerf", "wide");
  await press("Make plan");
  await page.locator("[name=kerf][aria-invalid]").waitFor();
});

test("a question is answered on the page, and asked again of the next list", async () => {
  const list = "Length;Width;Material\n600;400;Oak\n500;300;Ash\n";
  await paste(list);
  await press("Material: Ash");
  await status(/Done.* 1 part on/);
  await press("Take back Material: Ash");
  await press("Plan every material");
  await status(/Done.* 2 parts on 2 sheets/);
  await paste(list);
  await status("No plan yet");
});

test("a list is typed in", async () => {
  await page.locator("#parts").getByRole("button", { name: "New list" }).click();
  await page.keyboard.type('Door, "left"');
  for (const text of ["600", "400.5", "3"]) {
    await page.keyboard.press("Tab");
    await page.keyboard.type(text);
  }
  await page.keyboard.press("Control+Enter");
  await status(/Done/);
  assert.deepEqual((await result()).job.parts, [
    { label: 'Door, "left"', length: 600, width: 400.5, quantity: 3, rotate: false },
  ]);
});

test("a label with markup stays text", async () => {
  const label = "<img src=x><b>Door</b>";
  await paste(`Label,Length,Width\n${label},600,400\n${label},9600,400\n`);
  await page.locator("#faults", { hasText: label }).waitFor();
  await press("Leave out what does not fit");
  await status(/Done.* 1 left out/);
  assert.ok((await preview().locator("body").innerText()).includes(label));
  for (const frame of [page, preview()]) assert.equal(await frame.locator("img, b:text-is('Door')").count(), 0);
});

test("the plan improves until it is stopped, and then prints", async () => {
  await page.getByLabel("Roll", { exact: true }).check();
  await page.locator("[name=stages]").selectOption("free");
  await set("work", "1000000000000000");
  await page.locator("#status").evaluate((line) => {
    window.said = new Set();
    const note = () => line.textContent.startsWith("Searching") && window.said.add(line.textContent);
    new MutationObserver(note).observe(line, { childList: true });
  });
  await paste(`length,width\n${endless.join("\n")}`);
  await status(/Searching.* 300 parts/);
  await page.waitForFunction(() => window.said.size > 1);
  await press("Stop");
  await status(/Stopped/);
  command("check", await download("JSON"));
  await page.evaluate(() => (frames[0].print = () => (document.title = "printed")));
  await press("Print");
  assert.equal(await page.title(), "printed");
});

test("it fits a phone", async () => {
  await page.setViewportSize({ width: 360, height: 740 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("neither the page nor its worker can reach another host", async (context) => {
  let requests = 0;
  const other = createServer((_, response) => response.end(String(++requests))).listen(0, "127.0.0.1");
  context.after(() => other.close());
  await once(other, "listening");
  const send = (url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => "sent",
      () => "blocked",
    );
  for (const sender of [page, page.workers()[0]]) {
    assert.equal(await sender.evaluate(send, `http://127.0.0.1:${other.address().port}/`), "blocked");
  }
  assert.equal(requests, 0);
});
