// A planner's two Monday mornings, from the first screen on. Each stage is yielded by its name, once it shows.
import { fileURLToPath } from "node:url";
import { button, drawn, settled } from "./browser.mjs";

export async function* walk(page, hand) {
  const field = (label) => page.getByLabel(label, { exact: true });
  const press = (name) => hand.press(button(page, name));
  const solved = () => settled(page).then(() => drawn(page));

  async function find(order) {
    await hand.write(field("Find an order"), order);
    await page.keyboard.press("Enter");
  }

  async function give(label, name) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press(label)]);
    await chooser.setFiles(fileURLToPath(new URL(`../testdata/${name}`, import.meta.url)));
    await field("What Order holds").waitFor();
  }

  yield "arrived";
  await give("Drop your orders", "orders-week-2.xlsx");
  yield "dropped";
  await hand.date(field("Plan begins"), "2027-01-11T08:00");
  await hand.choose(field("Unit of Run time"), "In minutes");
  await hand.write(field("Machines"), "2");
  await hand.choose(field("Usual weeks"), "Weekdays, one shift");
  yield "corrected";
  await press("Open and solve");
  await solved();
  yield "planned";

  await find("4106");
  await hand.putDown();
  await find("4109");
  await press("Pin");
  yield "pinned";
  await press("Plan again");
  await solved();
  yield "planned again";
  await page.evaluate(() => (window.print = () => window.dispatchEvent(new Event("beforeprint"))));
  await press("Print a list for each machine");
  await page.locator(".dispatch-list").first().waitFor({ state: "attached" });
  yield "printed";
  await page.evaluate(() => window.dispatchEvent(new Event("afterprint")));

  await give("Open a file", "orders-week-3.xlsx");
  yield "dropped next week";
  await press("Take these orders");
  await hand.date(field("Now"), "2027-01-18T10:00");
  yield "kept";
  await press("Plan again");
  await solved();
  yield "planned next week";
}
