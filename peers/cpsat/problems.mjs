// Each problem's model, and the method whose schedule it starts from, as Escala's MILP models do.
import { batch } from "./models/batch.mjs";
import { deterioration } from "./models/deterioration.mjs";
import { earlinessTardiness } from "./models/earlytardy.mjs";
import { factories } from "./models/factories.mjs";
import { flowShop } from "./models/flowshop.mjs";

/** @type {Record<string, {build: import("./model.mjs").Builder, starter: string}>} */
export const problems = {
  "earliness-tardiness": { build: earlinessTardiness, starter: "edd" },
  "flow-shop": { build: flowShop, starter: "neh" },
  batch: { build: batch, starter: "bflpt" },
  deterioration: { build: deterioration, starter: "greedy" },
  factories: { build: factories, starter: "four-phase-spt" },
};
