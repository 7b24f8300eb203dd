import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runNotebook } from "../../src/cli/lab/run_notebook.ts";
import { assert } from "../support/assert.ts";
import { openBrowser, serveLab, testWithBrowser } from "../support/browser.ts";
import { MARKUP_LABELS } from "../support/display.ts";
import { importLibrary, temporaryFolder, writeNotebook } from "../support/notebooks.ts";

const LABELS_CELL = `${importLibrary}
  const labels = ${
  JSON.stringify(MARKUP_LABELS)
}, problem = cl.fromSets(new Map(labels.map((name) => [name, [1 + name]])));
  await cl.show(problem, cl.bestFit(problem), cl.table(cl.bestFit(problem).toFrame()));`;
const CHART_CELL = `
  const runs = await cl.experiment({ rows: [20, 40], columns: 10, density: 0.3, repeats: 3, algorithms: ["BFW_Min"] });
  const figure = cl.plotCardinality(runs, { x: "rows" });
  await figure.save("figure.html");
  figure`;

async function assertLiteralLabels(page) {
  const outputs = page.locator(".jp-OutputArea .jp-RenderedHTML");
  await outputs.nth(2).waitFor();
  for (const text of await outputs.allInnerTexts()) {
    for (const label of MARKUP_LABELS) assert.ok(text.includes(label), `${label} is not in ${text}`);
  }
}

async function assertHover(page) {
  const point = page.locator(".scatterlayer .point").first();
  const tip = page.locator(".hoverlayer .hovertext").first();
  await point.waitFor();
  // A chart that is still being laid out ignores the mouse, or redraws without its tip.
  let text = null;
  for (let attempt = 0; attempt < 30 && text === null; attempt++) {
    await point.hover({ force: true });
    text = await tip.textContent({ timeout: 1000 }).catch(() => null);
  }
  assert.match(String(text), /rows = 20.*3 runs/);
}

async function assertPicture(page) {
  const image = page.locator(".jp-OutputArea img");
  assert.ok(await image.evaluate((element) => element.decode().then(() => element.naturalWidth)) > 300);
  assert.ok(await image.isVisible());
}

async function openNotebook(page, url) {
  await page.goto(url);
  await page.getByText("Deno | Idle").waitFor();
}

testWithBrowser("JupyterLab runs cells, shows a live chart, and survives the stop button", async (t) => {
  await using folder = await temporaryFolder();
  await writeNotebook(folder.path, "live.ipynb", [
    LABELS_CELL,
    CHART_CELL,
    `const hard = cl.random({ rows: 1000, columns: 3000, density: 0.02 });
     const cover = await cl.solve(hard, { timeLimit: 600, threads: 2 }); cover`,
    `const before = process.cpuUsage();
     await new Promise((resolve) => setTimeout(resolve, 500));
     console.log("valid " + cl.isCover(hard, cover.columns) + ", idle " + (process.cpuUsage(before).user < 250_000))`,
  ]);
  await using lab = await serveLab(folder.path);
  await using browser = await openBrowser();
  const { page } = browser,
    runCell = async (k) => {
      await page.locator(".jp-Cell .cm-content").nth(k).click();
      await page.keyboard.press("Control+Enter");
    };

  await t.step("it wants its token", async () => {
    const response = await fetch(`${lab.origin}/api/contents`);
    await response.body.cancel();
    assert.equal(response.status, 403);
  });
  await openNotebook(page, lab.urlOf("live.ipynb"));
  await t.step("labels appear literally", () => runCell(0).then(() => assertLiteralLabels(page)));
  await t.step("a chart answers the mouse", async () => {
    await runCell(1);
    const picture = page.locator(".jp-RenderedPlotly img"); // The extension shows the PNG until the mouse enters it.
    await picture.waitFor();
    await picture.hover({ force: true });
    await assertHover(page);
  });
  await t.step("a long solve shows its progress, and stop hands back its cover", async () => {
    await runCell(2);
    await page.getByText(/solve: .* left, best cost \d+/).waitFor();
    await page.getByRole("button", { name: /Interrupt the kernel/ }).click();
    await page.getByText("The search was interrupted").waitFor();
    assert.equal(await page.locator(".jp-OutputArea progress").count(), 0);
  });
  await t.step("the next cell finds the variables, and no search still running", async () => {
    await runCell(3);
    assert.equal((await page.getByText(/^valid \w+, idle/).innerText()).trim(), "valid true, idle true");
  });
  assert.deepEqual(browser.outside, []);
});

testWithBrowser("what a notebook leaves behind can be read offline", async (t) => {
  await using folder = await temporaryFolder();
  const path = await writeNotebook(folder.path, "shared.ipynb", [LABELS_CELL, CHART_CELL]);
  await runNotebook(path, { html: join(folder.path, "report.html") });
  await using browser = await openBrowser();
  const { page } = browser, open = (name) => page.goto(pathToFileURL(join(folder.path, name)).href);

  await t.step("the report has the chart and the labels", async () => {
    await open("report.html");
    await assertPicture(page);
    await assertLiteralLabels(page);
  });
  await t.step("a saved HTML figure answers the mouse", () => open("figure.html").then(() => assertHover(page)));
  await t.step("an untrusted notebook shows the chart without Plotly's extension", async () => {
    await using lab = await serveLab(folder.path, [`--LabApp.labextensions_path=${join(folder.path, "none")}`]);
    await openNotebook(page, lab.urlOf("shared.ipynb"));
    await page.getByTitle(/0 of 2 code cells trusted/).waitFor();
    await assertPicture(page);
    await assertLiteralLabels(page);
    assert.equal(await page.locator(".js-plotly-plot").count(), 0);
  });
  assert.deepEqual(browser.outside, []);
});
