// The office's pages work without this. It follows work under way, and takes dropped files.
const POLL_MS = 250;

async function follow() {
  const busy = document.querySelectorAll("[data-busy]");
  if (!busy.length) return;
  const gone = document.getElementById("gone");
  try {
    const response = await fetch(location.href, { signal: AbortSignal.timeout(15000) });
    if (!response.ok) throw new Error(response.statusText);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    for (const part of busy) {
      const now = page.getElementById(part.id);
      if (!now) return location.assign(location.pathname); // the desk has been restarted
      if (!now.isEqualNode(part)) part.replaceWith(now);
    }
    gone.hidden = true;
  } catch {
    gone.hidden = false;
  }
  setTimeout(follow, POLL_MS);
}
setTimeout(follow, POLL_MS);

for (const form of document.querySelectorAll("[data-upload]")) {
  const input = form.elements.files;
  const checkSize = () => {
    const bytes = [...input.files].reduce((sum, file) => sum + file.size, 0);
    input.setCustomValidity(bytes > Number(form.dataset.most) ? form.dataset.tooLarge : "");
  };
  input.addEventListener("change", checkSize);
  form.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  form.addEventListener("dragleave", () => form.classList.remove("over"));
  form.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    input.files = event.dataTransfer.files;
    checkSize();
    form.requestSubmit();
  });
}

const flashing = document.getElementById("flashing");
if (flashing) {
  const offer = () => {
    flashing.disabled = Boolean(flashing.form.querySelector("[data-no-flash]:checked"));
    document.getElementById("no-flash").hidden = !flashing.disabled;
  };
  flashing.form.addEventListener("change", offer);
  window.addEventListener("pageshow", offer);
  offer();
}
