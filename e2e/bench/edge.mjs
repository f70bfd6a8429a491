// Measures what auto costs in workerd: CPU time for a unit of work, and WebAssembly memory.
// After ./build.sh build, on Linux: node e2e/bench/edge.mjs WORK PROBLEM:JOBS:MACHINES[:QUERY]...
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { usageOf } from "../support/usage.mjs";
import { startWorker } from "../support/worker.mjs";

const escala = fileURLToPath(new URL("../../escala", import.meta.url));
const [work, ...cases] = process.argv.slice(2);
const worker = await startWorker({ probed: true, logLevel: "none" });
const solve = (query, body, headers) => fetch(`${worker.url}/v1/solve?${query}`, { method: "POST", body, headers });
try {
  for (const name of cases) {
    const [problem, jobs, machines, query = ""] = name.split(":");
    const generated = execFileSync(escala, ["generate", problem, "--jobs", jobs, "--machines", machines], { maxBuffer: 1 << 26 });
    const body = JSON.stringify(JSON.parse(generated));
    await solve("", "", { Probe: "trap" }); // the next request starts a new program
    const before = usageOf("workerd").seconds;
    const response = await solve(`work=${work}&${query}`, body);
    const result = await response.json();
    const seconds = usageOf("workerd").seconds - before;
    const { goBytes, highsBytes } = JSON.parse(response.headers.get("Probe"));
    const cost = response.ok ? `${result.work} work, ${Math.round((1e9 * seconds) / result.work)} ns each` : result.detail;
    console.log(`${name}: ${body.length} bytes, ${seconds.toFixed(2)} CPU s, Go ${goBytes >> 20} MiB, HiGHS ${highsBytes >> 20} MiB, ${cost}`);
  }
} finally {
  await worker.stop();
}
