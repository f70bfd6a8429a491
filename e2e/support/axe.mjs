// Checks what a page shows with axe-core.
import axe from "axe-core";

/** Describes each serious or critical violation. */
export async function seriousViolations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id} at ${nodes.length} places, such as ${nodes[0].html.slice(0, 200)}: ${nodes[0].failureSummary}`);
}
