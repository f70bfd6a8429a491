// Runs the built Worker and page in workerd, Cloudflare's own runtime, with no network.
// As a program, it takes --config FILE and NAME=VALUE variables, prints its address and runs until its input closes.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Starts the Worker on a free port of 127.0.0.1. The url has no closing slash.
 * `variables` replace those of wrangler.toml, `perMinute` is the rate limit, and `probed` enters
 * through probed-worker.js. `config` is another wrangler.toml, such as a release's.
 * `persist` is a folder that keeps the database.
 */
export async function startWorker({ variables = {}, perMinute = 1e6, probed = false, persist = false, logLevel = "error", config = inProject("wrangler.toml") } = {}) {
  if (!existsSync(inProject("dist/edge/app.wasm"))) {
    throw new Error("the Worker is not built; run ./build.sh build");
  }
  // Wrangler reads these as it loads.
  Object.assign(process.env, {
    WRANGLER_LOG: logLevel, // otherwise its messages precede the URL on stdout
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_SEND_ERROR_REPORTS: "false",
    WRANGLER_HIDE_BANNER: "true", // also disables the check for updates
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
  });
  const { unstable_startWorker } = await import("wrangler");
  const worker = await unstable_startWorker({
    config,
    entrypoint: probed ? inProject("e2e/support/probed-worker.js") : undefined,
    bindings: {
      ...Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, { type: "plain_text", value }])),
      RATE_LIMIT: { type: "ratelimit", namespace_id: "1", simple: { limit: perMinute, period: 60 } },
    },
    dev: { server: { hostname: "127.0.0.1", port: 0 }, inspector: false, watch: false, persist, logLevel },
  });
  return { url: (await worker.url).origin, stop: () => worker.dispose() };
}

/**
 * Fetches through wrangler's proxy, whose idle connections lapse while the Worker computes. A GET that meets
 * such a connection is held until another request comes; any other gets 503, which the Worker never gives.
 */
export async function fetchPastProxy(url, options = {}) {
  const send = () => fetch(url, { signal: (options.method ?? "GET") === "GET" ? AbortSignal.timeout(20_000) : null, ...options });
  const response = await send().catch((cause) => (cause.name === "TimeoutError" ? null : Promise.reject(cause)));
  return response && response.status !== 503 ? response : send();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({ options: { config: { type: "string" } }, allowPositionals: true });
  const variables = Object.fromEntries(positionals.map((pair) => pair.split(/=(.*)/s, 2)));
  const worker = await startWorker({ variables, config: values.config });
  console.log(worker.url);
  await once(process.stdin.resume(), "end");
  await worker.stop();
}
