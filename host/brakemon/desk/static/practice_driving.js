// The controls of the practice unit's train. They show what the desk says, which all browsers share.
const SEND_MS = 10000;

const panel = document.querySelector(".driving");
const signal = panel.querySelector("[name=signal]");
let sending = Promise.resolve();
let unanswered = 0;

// A message that is lost shows in the controls, at the next look.
function send(name, value) {
  const body = new URLSearchParams({ [name]: value });
  unanswered += 1;
  sending = sending
    .then(() => fetch(panel.dataset.url, { method: "POST", body, signal: AbortSignal.timeout(SEND_MS) }))
    .catch(() => {})
    .then(() => (unanswered -= 1));
}

function show(ride) {
  for (const button of panel.querySelectorAll("[aria-pressed]")) {
    button.setAttribute("aria-pressed", String(ride[button.name]) === button.value);
  }
  if (!unanswered) signal.checked = ride.signal;
  const status = panel.querySelector("[role=status]");
  const text = panel.dataset[ride.state] ?? "";
  if (status.textContent !== text) status.textContent = text;
  const figures = `km ${ride.km.toFixed(2)} · ${ride.speed_kmh} km/h`;
  panel.querySelector("b").textContent = ride.state === "riding" ? figures : "";
  panel.querySelector("progress").value = ride.share;
  panel.querySelector("[name=end]").disabled = ride.state === "ready";
}

for (const button of panel.querySelectorAll("button")) {
  button.addEventListener("click", () => send(button.name, button.value));
}
signal.addEventListener("change", () => send("signal", signal.checked ? "yes" : "no"));
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  const levers = [...panel.querySelectorAll("[aria-keyshortcuts]")];
  levers.find((lever) => lever.getAttribute("aria-keyshortcuts") === event.key?.toUpperCase())?.click();
});
document.addEventListener("practice-face", (event) => show(event.detail.ride));
