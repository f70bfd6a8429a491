// Starts ../service-worker.js, and tells the user when it holds a new release.
import { showBanner } from "./banner.js";

/** @param {ServiceWorkerRegistration} registration */
function offerRelease(registration) {
  if (!registration.waiting || !registration.active) return;
  showBanner({
    name: "New version",
    text: "A new version of Escala is ready.",
    closeLabel: "Later",
    onReload(message) {
      if (!registration.waiting) return location.reload();
      navigator.serviceWorker.oncontrollerchange = () => location.reload();
      navigator.serviceWorker.onmessage = () => {
        message.textContent = "Close Escala’s other tabs first, then press Reload.";
      };
      registration.waiting.postMessage("take over");
    },
  });
}

/** Makes the page work offline, where the browser allows that: it needs HTTPS or localhost, and storage. */
export async function keepOffline() {
  try {
    const registration = await navigator.serviceWorker.register("service-worker.js", { updateViaCache: "none" });
    const offer = () => offerRelease(registration);
    const watch = () => registration.installing?.addEventListener("statechange", offer);
    registration.addEventListener("updatefound", watch);
    watch();
    offer();
    const check = () => registration.update().catch(() => {}); // offline, or the host is halfway through a release
    document.addEventListener("visibilitychange", () => document.hidden || check());
    if (registration.active) await check();
  } catch {
    // The page works as well without, while it is online.
  }
}
