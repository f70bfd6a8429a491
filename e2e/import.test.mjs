// The import screen, in Chromium. The tests share one page.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { seriousViolations } from "./support/axe.mjs";
import { button, download, drawn, launch, openFile, openPage, pick, press, save, serve, settled, showTab } from "./support/browser.mjs";

let browser, host, page;
before(async () => {
  [browser, host] = await Promise.all([launch(), serve()]);
  page = await openPage(browser, host.url);
});
after(async () => {
  await Promise.all([browser?.close(), host?.stop()]);
  assert.deepEqual(page.problems, []);
});

const control = (label) => page.getByLabel(label, { exact: true });
const status = () => page.locator(".import-status");

async function choose(label, option) {
  await control(label).selectOption(option);
  await drawn(page);
}

async function answer(name) {
  await page.getByRole("radio", { name }).check();
  await drawn(page);
}

async function confirmed() {
  await press(page, "Open and solve");
  return JSON.parse((await download(page, "Instance JSON")).content);
}

test("a Portuguese table in Windows-1252 asks for its encoding and capacity, and comes back as CSV", async () => {
  await openFile(page, "forno.csv", Buffer.from("Tarefa;Duração;Tamanho;Cliente\r\nPeça 1;1,5;2;João\r\n007;3;4;Inês\r\n", "latin1"));
  await answer(/windows-1252/);
  assert.match(await page.locator(".import tbody").textContent(), /Peça 1/);
  await press(page, "Open and solve");
  assert.equal(await page.locator("[aria-invalid=true]:focus").getAttribute("id"), "import-capacity");
  await page.keyboard.type("6");
  await drawn(page);
  assert.match(await page.locator(".import-card").textContent(), /Notes"Cliente".*Ready: 2 jobs/s);
  const { capacity, jobs } = await confirmed();
  assert.deepEqual([capacity, ...jobs.map(({ id, duration }) => [id, duration])], [6, ["Peça 1", 1.5], ["007", 3]]);
  assert.match((await download(page, "Jobs for a spreadsheet CSV")).content.toString(), /Peça 1,1\.5,2/);
});

test("an ambiguous column is mapped by hand", async () => {
  await openFile(page, "orders.csv", "id,duration,due,weight\nA,2,3,7\n");
  await choose("Problem", "earliness-tardiness");
  assert.match(await page.locator(".question[data-open]").textContent(), /weight/);
  await choose("What weight holds", "late_weight");
  assert.equal((await confirmed()).jobs[0].late_weight, 7);
});

test("a worksheet is chosen from a workbook", async () => {
  await openFile(page, "months.xlsx", await readFile(new URL("testdata/months.xlsx", import.meta.url)));
  await choose("Worksheet", "2");
  assert.deepEqual((await confirmed()).jobs.map(({ id, due }) => [id, due]), [["C", 7.5], ["D", 9]]);
});

test("one instance is chosen from a benchmark file", async () => {
  await openFile(page, "sch.txt", "2\n2\n4 1 2\n6 3 4\n3\n5 1 1\n7 2 2\n8 3 3\n");
  await choose("Instance", "2");
  await control("Due date factor h").fill("0.4");
  await drawn(page);
  assert.match(await status().textContent(), /Ready: 3 jobs/);
  assert.deepEqual((await confirmed()).jobs.map(({ due }) => due), [8, 8, 8]);
});

async function pickFiles(label, files) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(Object.entries(files).map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })));
}

test("several files make one instance, and what each holds can be corrected", async () => {
  await pickFiles("Open a file", {
    "routes.csv": "Item,Step,Machine,Duration\nLeg,10,Saw,1\nLeg,20,Mill,2\nTop,10,Saw,4\n",
    "open.csv": "Order,Item,Due\nA,Leg,9\nB,Top,9\n",
    "plant.csv": "Machine,Count\nSaw,2\nMill,1\n",
  });
  await status().getByText("2 jobs on 3 machines").waitFor();
  assert.equal(await control("routes.csv").inputValue(), "routings");
  await page.getByText("Matched to the orders by Item").waitFor();
  await choose("plant.csv", "ignore");
  assert.match(await status().textContent(), /2 jobs on 2 machines/);
  await press(page, "Cancel");
});

test("the template workbook reads back as several tables", async () => {
  await press(page, "New");
  const { name, content } = await save(page, "Template workbook");
  await pick(page, "Choose a file", name, content);
  await status().getByText(/^Ready/).waitFor();
  assert.ok(await page.getByRole("region", { name: "What each table holds" }).isVisible());
  await press(page, "Cancel");
  await press(page, "Workbench");
});

test("new changeovers ask which column is the family, and next week's orders use that column", async () => {
  const createExport = (colour) => `Order,Colour,Duration,Release,Due\nSO-1,Red,2,0,9\nSO-2,${colour},2,0,9\n`;
  const getFamilies = async () => JSON.parse((await download(page, "Instance JSON")).content).jobs.map((job) => job.family);
  await openFile(page, "week 1.csv", createExport("Blue"));
  await choose("Problem", "parallel");
  await press(page, "Open and solve");
  await settled(page);
  await showTab(page, "Shop");
  await press(page, "Add changeovers");
  await page.getByRole("group", { name: /^Which column is the family/ }).getByRole("button", { name: "Colour" }).click();
  assert.deepEqual(await getFamilies(), ["Red", "Blue"]);
  await openFile(page, "week 2.csv", createExport("Black"));
  await press(page, "Take these orders");
  assert.deepEqual(await getFamilies(), ["Red", "Black"]);
});

test("all questions come at once, and a saved mapping answers them", async () => {
  const table = "Order,Duration,Zed,Priority\nA,2,2027-01-12,1\nB,3,2027-01-13,2\n";
  const getQuestion = (header) => page.getByRole("group", { name: new RegExp(header) });
  await openFile(page, "export.csv", table);
  await press(page, "Open and solve");
  assert.equal(await page.locator(".question[data-open]").count(), 2);
  assert.equal(await page.locator(".question input:focus").count(), 1);
  assert.deepEqual(await getQuestion("Zed").locator("samp").allTextContents(), ["2027-01-12", "2027-01-13"]);
  assert.deepEqual(await seriousViolations(page), []);
  await getQuestion("Zed").getByRole("radio", { name: /^Due/ }).check();
  await getQuestion("Priority").getByRole("radio").first().check();
  await control("Plan begins").fill("2027-01-11T08:00");
  await status().getByText(/^Ready/).waitFor();
  const mapping = await save(page, "Save the mapping");
  await press(page, "Cancel");

  await openFile(page, "next.csv", table);
  await pick(page, "Use a saved mapping", mapping.name, mapping.content);
  await control("Plan begins").fill("2027-01-11T08:00");
  await status().getByText(/^Ready/).waitFor();
  assert.equal(await page.locator(".question").count(), 0);
  await press(page, "Cancel");
});

test("all invalid cells are listed at once", async () => {
  await openFile(page, "cells.csv", "id,duration,due\nA,soon,5\nB,1,5\nC,long,6\nD,1,7\n");
  assert.equal(await page.locator(".import-cells li").count(), 2);
  assert.equal(await page.locator(".import [data-faulty]").count(), 2);
  await press(page, "Cancel");
});

test("a template reads back, and cancelling keeps what was open", async () => {
  const title = await page.locator("h1").textContent();
  await press(page, "New");
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Template for" }).first().click()]);
  await press(page, "Workbench");
  await openFile(page, file.suggestedFilename(), await readFile(await file.path()));
  assert.notEqual(await control("Problem").inputValue(), "");
  await button(page, "Cancel").press("Enter");
  await drawn(page);
  assert.equal(await page.locator("h1").textContent(), title);
});
