// Asks the desk, each second, which train it has now.
const EVERY_MS = 1000;
const PATIENCE_MS = 2500;

const tabs = new BroadcastChannel("train");

export const tellOtherTabs = () => tabs.postMessage("changed");

// doubt() is called when the page may be out of date. heard() gets the desk's answer, or null for
// none, with what mark() gave when it was asked. Only the newest question's answer is heard.
export function watch(url, { doubt, heard, mark = () => null }) {
  let asked = 0;
  let timer;

  async function look() {
    clearTimeout(timer);
    const question = ++asked;
    const marked = mark();
    const answer = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => (response.ok ? response.json() : null))
      .catch(() => null);
    if (question !== asked || document.hidden) return;
    timer = setTimeout(look, EVERY_MS);
    heard(answer, marked);
  }

  function doubtAndLook() {
    doubt();
    if (!document.hidden) look();
  }

  tabs.addEventListener("message", doubtAndLook);
  document.addEventListener("visibilitychange", doubtAndLook);
  window.addEventListener("pagehide", doubt);
  window.addEventListener("pageshow", (event) => event.persisted && doubtAndLook());
  // The back button may bring a page from the browser's cache.
  if (performance.getEntriesByType("navigation")[0]?.type === "back_forward") doubt();
  look();
}
