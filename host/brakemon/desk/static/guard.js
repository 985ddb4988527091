// Posts the page's forms one at a time, and shows the desk's answer. It works nothing out: it only
// hides the speed whenever it cannot know that the speed is this train's.
import { morph } from "./guard_morph.js";
import { tellOtherTabs, watch } from "./guard_watch.js";

const TYPING_MS = 900;
const PATIENCE_MS = 60000; // a long train takes its time on the line

const work = document.getElementById("work");
let { revision } = work.dataset;
let queue = Promise.resolve();
let waiting = 0; // requests that have no answer yet
let asked = 0; // requests ever made
let refused = 0; // those up to this one were made on a page that turned out to be wrong
let typing = null; // a field whose text has not been posted
let timer;
let doubted = false;
let gone = false;

function showState() {
  document.body.dataset.state = gone ? "gone" : waiting || typing || doubted ? "busy" : "";
}

function show(fresh) {
  const focused = document.activeElement;
  const card = focused?.closest(".card")?.id;
  const hadFocus = work.contains(focused);
  const firstPart = work.querySelector("h1").closest("[id]").id;
  // A script that arrives as markup does not run.
  for (const script of fresh.querySelectorAll("script[src]")) import(script.getAttribute("src"));
  morph(work, fresh);
  if (work.querySelector("h1").closest("[id]").id !== firstPart) window.scrollTo(0, 0);
  if (!hadFocus || (focused.isConnected && !focused.disabled)) return;
  const near = [document.getElementById(focused.id), focused.form?.querySelector("button:enabled")];
  near.push(document.getElementById(card)?.querySelector("[tabindex]"), work.querySelector("h1"));
  near.find((each) => each?.isConnected && !each.disabled).focus({ preventScroll: true });
}

// The desk refused the request before it got to the train: an upload beyond all limits, say.
function showRefusal(page) {
  const notice = Object.assign(document.createElement("p"), { className: "notice error toast" });
  notice.setAttribute("role", "alert");
  notice.textContent = (page.querySelector("main .notice") ?? page.body).textContent;
  work.querySelectorAll("form[data-auto]").forEach((form) => form.reset());
  work.prepend(notice);
  [doubted, refused] = [true, asked];
}

async function exchange(number, url, body) {
  body?.set("revision", revision);
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    body,
    headers: { "X-Desk": "script" },
    signal: AbortSignal.timeout(PATIENCE_MS),
  });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.getElementById("work");
  if (!fresh) return showRefusal(page);
  // What was asked meanwhile was not meant for a train that somebody else has made.
  if (!body && number < asked) return;
  if (!response.ok) refused = asked;
  if (body && fresh.dataset.revision !== revision) tellOtherTabs();
  ({ revision } = fresh.dataset);
  if (number < asked && response.ok) return;
  morph(document.querySelector(".brand"), page.querySelector(".brand"));
  show(fresh);
  gone = false;
}

function inTurn(step) {
  const number = ++asked;
  waiting += 1;
  showState();
  queue = queue
    .then(() => number > refused && step(number))
    .catch(() => ([gone, refused] = [true, asked]))
    .finally(() => {
      waiting -= 1;
      showState();
    });
}

function post(form, body) {
  const url = form.getAttribute("action") ?? work.dataset.page;
  inTurn((number) => exchange(number, url, body));
}

// The rest of the form may be older than a change that is still on its way.
function postField(field) {
  const body = new FormData(field.form);
  for (const name of new Set(body.keys())) {
    if (![field.name, "action", "key"].includes(name)) body.delete(name);
  }
  field.removeAttribute("data-touched");
  post(field.form, body);
  if (field.type === "file") field.value = "";
}

function postTyped() {
  clearTimeout(timer);
  const field = typing;
  typing = null;
  if (field?.isConnected) postField(field);
  showState();
}

work.addEventListener("input", ({ target: field }) => {
  field.setAttribute("data-touched", "");
  if (!field.form.hasAttribute("data-auto")) return;
  if (field !== typing) postTyped();
  if (field.type !== "text") return postField(field);
  typing = field;
  clearTimeout(timer);
  timer = setTimeout(postTyped, TYPING_MS);
  showState();
});
work.addEventListener("focusout", ({ target }) => target === typing && postTyped());
work.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.type !== "text") return;
  if (!event.target.form.hasAttribute("data-auto")) return;
  event.preventDefault();
  postTyped();
});

work.addEventListener("submit", (event) => {
  const form = event.target;
  event.preventDefault();
  postTyped();
  if (form.id === "refusal") return form.remove();
  if (form.method === "post") {
    const body = new FormData(form);
    if (event.submitter?.name) body.set(event.submitter.name, event.submitter.value);
    form.querySelectorAll("input[data-touched]").forEach((each) => each.removeAttribute("data-touched"));
    return post(form, body);
  }
  queue.then(() => gone || location.assign(`${form.getAttribute("action")}?revision=${revision}`));
});

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    if (type !== "drop") return;
    const field = document.querySelector("#drop [type=file]");
    field.files = event.dataTransfer.files;
    postField(field);
  });
}

watch(work.dataset.watch, {
  mark: () => (waiting ? null : asked),
  doubt() {
    doubted = true;
    showState();
  },
  heard(desk, mark) {
    if (!desk) gone = true;
    // An answer from before our own last change says nothing of it.
    else if (mark === asked) {
      const { revision: shown, units } = work.dataset;
      doubted = false;
      if (gone || desk.revision !== shown || desk.units !== units) {
        inTurn((number) => exchange(number, work.dataset.page));
      }
    }
    showState();
  },
});
