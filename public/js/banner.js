// A banner in the corner of the window. It is outside Vugu's tree, so it works whatever the state of the Go program.

/**
 * Shows a banner with a Reload button, in place of any other of the same name.
 * @param {object} options
 * @param {string} options.name its accessible name
 * @param {string} options.text
 * @param {string} options.closeLabel the label of the button that removes it
 * @param {(message: HTMLElement) => void} options.onReload receives the element that holds text
 */
export function showBanner({ name, text, closeLabel, onReload }) {
  const message = Object.assign(document.createElement("p"), { textContent: text });
  const banner = Object.assign(document.createElement("aside"), { className: "banner" });
  message.setAttribute("role", "alert");
  banner.setAttribute("aria-label", name);
  banner.append(
    message,
    createButton("Reload", "primary", () => onReload(message)),
    createButton(closeLabel, "quiet", () => banner.remove()),
  );
  document.querySelector(`.banner[aria-label="${name}"]`)?.remove();
  document.body.append(banner);
}

/**
 * @param {string} textContent
 * @param {string} className
 * @param {() => void} onclick
 */
function createButton(textContent, className, onclick) {
  return Object.assign(document.createElement("button"), { textContent, className, onclick });
}

/**
 * Reports a panic that the Go program has recovered from. Its caller is ui/internal/webdom/panic.go.
 * @param {string} cause
 * @param {string} stack
 */
export function reportFailure(cause, stack) {
  console.error(`Escala recovered from a panic: ${cause}\n${stack}`);
  showBanner({
    name: "Internal error",
    text: "An error in Escala stopped the last action. Your work is still here. If the page looks wrong, reload it.",
    closeLabel: "Dismiss",
    onReload: () => location.reload(),
  });
}
