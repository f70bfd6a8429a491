// Keeps one whole release of the page, so that it works offline. It stands at the top of the site
// because a service worker sees only its own folder. The page's side is js/offline.js.
importScripts("build/release.js");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const { scope } = worker.registration;
const family = `escala ${scope} `; // one origin may hold several sites
const cacheName = family + escalaRelease.id;

/** @param {string} name a key of escalaRelease.files */
const getUrl = (name) => (name === "index.html" ? scope : scope + name); // some hosts redirect index.html

/**
 * Returns a file of this release from the cache, or else from the network. The download is rejected if its digest
 * differs. A cache that is full or unavailable only prevents offline use.
 * @param {string} name
 */
async function loadFile(name) {
  const url = getUrl(name);
  const cache = await caches.open(cacheName).catch(() => undefined);
  const cached = await cache?.match(url, { ignoreVary: true }).catch(() => undefined);
  if (cached) return cached;
  const response = await fetch(url, { cache: "no-cache", integrity: escalaRelease.files[name].integrity });
  await cache?.put(url, response.clone()).catch(() => {});
  return response;
}

/**
 * Downloads every file of the release that is not cached, and rejects unless all arrive. That includes build/lazy/,
 * since the host replaces those files at the next deployment; they come last, as the page starts without them.
 */
async function cacheRelease() {
  const names = Object.keys(escalaRelease.files);
  await Promise.all(names.filter((name) => !name.startsWith("build/lazy/")).map(loadFile));
  await Promise.all(names.filter((name) => name.startsWith("build/lazy/")).map(loadFile));
}

/** Reports whether the host is reachable, and serves another release than this one. */
async function isSuperseded() {
  const response = await fetch(`${scope}build/release.js`, { cache: "no-store" }).catch(() => undefined);
  return response?.ok === true && !(await response.text()).includes(`"id":"${escalaRelease.id}"`);
}

/**
 * Responds with a file of this release. If it is neither cached nor on the host any more, the release can never be
 * complete again. The worker then unregisters, so that the next page load gets the host's release.
 * @param {Request} request
 * @param {string} name
 */
async function respond(request, name) {
  try {
    return await loadFile(name);
  } catch (error) {
    if (!(await isSuperseded())) throw error;
    await worker.registration.unregister();
    return request.mode === "navigate" ? Response.redirect(request.url) : Response.error();
  }
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * Takes over from the old release, unless another tab still runs that and would get this one's files.
 * @param {ExtendableMessageEvent} event
 */
async function takeOver({ source }) {
  const tabs = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (tabs.filter(({ url }) => nameOf(url) === "index.html").length > 1) source?.postMessage("other tabs");
  else await worker.skipWaiting();
}

/**
 * Returns the path of an address within the site, if it has one.
 * @param {string} address
 */
function nameOf(address) {
  const { origin, pathname } = new URL(address);
  const bare = origin + pathname;
  return bare.startsWith(scope) ? bare.slice(scope.length) || "index.html" : "";
}

worker.addEventListener("install", (event) => event.waitUntil(cacheRelease())); // a failure leaves the old release
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(takeOver(event)));

// What is no part of the release, such as the API under /v1/, goes to the network untouched.
worker.addEventListener("fetch", (event) => {
  if (event.request.method !== "GET") return;
  const name = nameOf(event.request.url);
  if (Object.hasOwn(escalaRelease.files, name)) {
    event.respondWith(respond(event.request, name));
    // Each visit restores what the browser evicted, or had no space for.
    if (event.request.mode === "navigate") event.waitUntil(cacheRelease().catch(() => {}));
  } else if (name === "build/release.js") { // which cannot list itself
    const script = `globalThis.escalaRelease = ${JSON.stringify(escalaRelease)};`;
    event.respondWith(new Response(script, { headers: { "Content-Type": "text/javascript" } }));
  }
});
