// The practice unit's buttons, by touch, mouse and keyboard. The desk lets a button up by itself
// unless it keeps hearing that it is held, so a lost message never leaves one stuck.
const HOLD_EVERY_MS = 150;
const CLICK_MS = 500; // from a finger's lifting to its click

export class Buttons {
  #down = null;
  #holding = 0;

  // send(name, move) gives a promise, and keeps the moves in order.
  constructor(unit, send, signal) {
    this.send = send;
    const on = (target, type, act) => target.addEventListener(type, act, { signal });
    const keys = [...unit.querySelectorAll("[data-key]")];

    for (const key of keys) {
      on(key, "pointerdown", (event) => event.button === 0 && this.press(key));
      for (const type of ["pointerup", "pointercancel", "pointerleave", "blur"]) {
        on(key, type, () => this.#down === key && this.release());
      }
      on(key, "contextmenu", (event) => event.preventDefault());
      // A screen reader's or a voice's click comes with neither a pointer nor a key.
      let liftedAt = -Infinity;
      on(key, "pointerup", (event) => (liftedAt = event.timeStamp));
      on(key, "click", (event) => event.timeStamp - liftedAt > CLICK_MS && send(key.dataset.key, "tap"));
    }

    const keyOf = (event) => {
      if (event.key === " " || event.key === "Enter") return keys.find((key) => key === event.target);
      const isOurs = unit.contains(event.target) || unit.closest(".practice");
      return isOurs && keys.find((key) => key.dataset.key[0] === event.key?.toUpperCase());
    };
    on(document, "keydown", (event) => {
      const key = keyOf(event);
      if (!key || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!event.repeat) this.press(key);
    });
    on(document, "keyup", (event) => {
      const key = keyOf(event);
      if (key) event.preventDefault();
      if (!key || key === this.#down) this.release();
    });
    on(window, "blur", () => this.release());
    on(document, "visibilitychange", () => this.release());
    signal.addEventListener("abort", () => this.release());
  }

  press(key) {
    this.release();
    this.#down = key;
    key.classList.add("down");
    const keepDown = async (holding, move) => {
      await this.send(key.dataset.key, move);
      setTimeout(() => holding === this.#holding && keepDown(holding, "hold"), HOLD_EVERY_MS);
    };
    keepDown(this.#holding, "down");
  }

  release() {
    if (!this.#down) return;
    this.#holding += 1;
    this.#down.classList.remove("down");
    this.send(this.#down.dataset.key, "up");
    this.#down = null;
  }
}
