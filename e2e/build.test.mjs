// build.sh, in a temporary directory, with mocks of go, node, npm and wrangler.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempDisposableSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const readProjectFile = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");

/** Runs `build.sh deploy` without compiling. `queueInfo` is the shell code of `wrangler queues info "$3"`. */
function runDeploy({ queueInfo = "true", goVersion = "go1.27.0", nodeVersion = "26.0.0" }) {
  using directory = mkdtempDisposableSync(join(tmpdir(), "escala-build-"));
  const files = {
    "build.sh": readProjectFile("build.sh").replace(/^declare -F/m, "cmd_page() { :; }\ncmd_edge() { :; }\n$&"),
    "wrangler.toml": readProjectFile("wrangler.toml"),
    "bin/go": `#!/bin/sh\necho ${goVersion}`,
    "bin/node": `#!/bin/sh\necho ${nodeVersion}`,
    "bin/npm": "#!/bin/sh\n",
    "node_modules/.bin/wrangler": `#!/bin/sh\nif [ "$2" = info ]; then ${queueInfo}; else echo "$*"; fi`,
  };
  for (const [name, content] of Object.entries(files)) {
    const path = join(directory.path, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { mode: 0o755 });
  }
  const env = { PATH: `${join(directory.path, "bin")}:${process.env.PATH}` };
  return spawnSync(join(directory.path, "build.sh"), ["deploy"], { env, encoding: "utf8" });
}

const reportMissingQueue = '{ echo "Queue \\"$3\\" does not exist." >&2; exit 1; }';

test("deploys with long runs if both queues exist", () => {
  assert.partialDeepStrictEqual(runDeploy({}), { status: 0, stdout: "deploy\n" });
});

test("creates a missing dead-letter queue", () => {
  const result = runDeploy({ queueInfo: `[ "$3" = escala-slices ] || ${reportMissingQueue}` });
  assert.partialDeepStrictEqual(result, { status: 0, stdout: "queues create escala-slices-dead-letters\ndeploy\n" });
});

test("deploys without long runs if their queue does not exist", () => {
  const result = runDeploy({ queueInfo: reportMissingQueue });
  assert.partialDeepStrictEqual(result, { status: 0, stdout: "deploy --config wrangler.no-runs.toml\n" });
});

test("deploys nothing after any other wrangler error", () => {
  const result = runDeploy({ queueInfo: "echo Authentication error >&2; exit 1" });
  assert.partialDeepStrictEqual(result, { status: 1, stdout: "" });
  assert.match(result.stderr, /nothing was deployed.*Authentication error/s);
});

test("checks the Go and Node versions", () => {
  assert.match(runDeploy({ goVersion: "go1.9.7" }).stderr, /Go 1\.9\.7 is too old; install Go 1\.27/);
  assert.match(runDeploy({ nodeVersion: "24.11.0" }).stderr, /Node 24\.11\.0 is too old; install Node 26/);
  assert.equal(runDeploy({ goVersion: "go1.28rc1", nodeVersion: "100.0.0" }).status, 0);
});
