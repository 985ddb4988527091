// Shows the picture that the practice unit's firmware has drawn, for as long as the desk answers.
import { Buttons } from "./practice_buttons.js";
import { Buzzer } from "./practice_buzzer.js";

const WIDTH = 128;
const HEIGHT = 64;
const LIT = [226, 244, 255, 255];
const LOOK_EVERY_MS = 120;
const RETRY_MS = 1000;
const FRESH_MS = 2000;
const SEND_MS = 10000;
const AFTER_PRESS_MS = 1000;

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

class PracticeUnit extends HTMLElement {
  #sending = Promise.resolve();
  #pressedAt = -Infinity;
  #picture = "";

  connectedCallback() {
    this.leaving = new AbortController();
    const { signal } = this.leaving;
    this.canvas = this.querySelector("canvas");
    this.buzzer = new Buzzer(this, signal);
    new Buttons(this, (button, move) => this.#send(this.dataset.button, { button, move }), signal);
    this.querySelector(".unit-power").addEventListener("click", () => this.#send(this.dataset.power), { signal });
    // A page that comes back from the background must not show the picture that it left with.
    document.addEventListener("visibilitychange", () => this.#darken(""), { signal });
    this.sizes = new ResizeObserver(([glass]) => requestAnimationFrame(() => this.#fit(glass.contentRect.width)));
    this.sizes.observe(this.canvas.parentElement);
    this.#watch(signal);
    if (document.readyState === "complete") this.#comeIntoView(signal);
  }

  // Added to a page that is in use, it is the answer to a tap. It has its size a moment later.
  #comeIntoView(signal) {
    const growth = new ResizeObserver(() => this.scrollIntoView({ block: "nearest" }));
    growth.observe(this);
    for (const type of ["pointerdown", "keydown", "wheel", "resize"]) {
      window.addEventListener(type, () => growth.disconnect(), { signal, once: true });
    }
    signal.addEventListener("abort", () => growth.disconnect());
  }

  disconnectedCallback() {
    this.#darken("");
    this.sizes.disconnect();
    this.leaving.abort();
  }

  #fit(room) {
    const scale = Math.max(1, Math.floor((room * devicePixelRatio) / WIDTH));
    this.canvas.style.width = `${(scale * WIDTH) / devicePixelRatio}px`;
  }

  #send(url, fields = {}) {
    const body = new URLSearchParams(fields);
    const signal = AbortSignal.timeout(SEND_MS);
    this.#sending = this.#sending
      .then(() => fetch(url, { method: "POST", body, signal }))
      .then(() => (this.#pressedAt = performance.now()), () => this.#darken(this.dataset.gone));
    return this.#sending;
  }

  async #watch(signal) {
    while (!signal.aborted) {
      try {
        if (document.hidden || !this.offsetParent) this.#darken("");
        else this.#show(await this.#look());
        await pause(LOOK_EVERY_MS);
      } catch {
        this.#darken(this.dataset.gone);
        await pause(RETRY_MS);
      }
    }
  }

  async #look() {
    const answer = await fetch(this.dataset.face, { signal: AbortSignal.timeout(FRESH_MS) });
    if (!answer.ok) throw new Error(answer.statusText);
    return answer.json();
  }

  #show(face) {
    this.dispatchEvent(new CustomEvent("practice-face", { detail: face, bubbles: true }));
    if (!face.powered) return this.#darken(this.dataset.off);
    this.#draw(face.picture);
    this.#describe(face.text || this.dataset.dark, face.speed ?? "", "");
    this.buzzer.hear(face.buzzer, face.now_ms);
  }

  #darken(why) {
    this.#draw("");
    this.#describe(why || this.dataset.dark, "", why);
    this.buzzer.silence();
  }

  // A byte is eight pixels of a column, as in the display's own memory.
  #draw(picture) {
    if (picture === this.#picture) return;
    this.#picture = picture;
    const image = new ImageData(WIDTH, HEIGHT);
    [...atob(picture)].forEach((byte, at) => {
      for (let bit = 0; bit < 8; bit++) {
        const y = Math.floor(at / WIDTH) * 8 + bit;
        if ((byte.charCodeAt(0) >> bit) & 1) image.data.set(LIT, (y * WIDTH + (at % WIDTH)) * 4);
      }
    });
    this.canvas.getContext("2d").putImageData(image, 0, 0);
  }

  // Long text comes in turns, so only a new speed or the answer to a press is read out unasked.
  #describe(text, speed, why) {
    const spoken = this.querySelector(".unit-spoken");
    const note = this.querySelector(".unit-why");
    const isNews = this.dataset.speed !== String(speed) || note.textContent !== why;
    if (!isNews && this.canvas.getAttribute("aria-label") === text) return;
    if (isNews || performance.now() - this.#pressedAt < AFTER_PRESS_MS) spoken.textContent = text;
    else spoken.textContent = "";
    this.canvas.setAttribute("aria-label", text);
    this.dataset.speed = speed;
    note.textContent = why;
  }
}

customElements.define("practice-unit", PracticeUnit);
