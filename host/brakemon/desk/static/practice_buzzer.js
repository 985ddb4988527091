// Plays the practice unit's buzzer a little late, so that a beep between two looks keeps its length.
const LATE_MS = 250;
const STALE_MS = 2000;
const TONE_HZ = 2000;
const VOLUME = 0.05;
const MUTED = "practice-muted";

export class Buzzer {
  #heardMs = null;
  #timers = new Set();
  #gain = null;

  constructor(unit, signal) {
    this.unit = unit;
    this.sound = unit.querySelector(".unit-sound");
    this.sound.checked = !remembered()?.getItem(MUTED);
    this.sound.addEventListener("change", () => {
      remembered()?.setItem(MUTED, this.sound.checked ? "" : "yes");
      this.#set(unit.classList.contains("buzzing"));
    }, { signal });
    // Browsers allow sound only once the user has done something.
    for (const type of ["pointerup", "keydown"]) {
      document.addEventListener(type, () => this.#wake(), { signal, capture: true });
    }
    signal.addEventListener("abort", () => this.#gain?.context.close());
  }

  #wake() {
    if (!this.#gain && window.AudioContext) {
      const audio = new AudioContext();
      const tone = new OscillatorNode(audio, { type: "square", frequency: TONE_HZ });
      this.#gain = new GainNode(audio, { gain: 0 });
      tone.connect(this.#gain).connect(audio.destination);
      tone.start();
    }
    this.#gain?.context.resume();
  }

  #set(on) {
    this.unit.classList.toggle("buzzing", on);
    const level = on && this.sound.checked ? VOLUME : 0;
    this.#gain?.gain.setTargetAtTime(level, this.#gain.context.currentTime, 0.003);
  }

  hear(edges, nowMs) {
    const fromMs = this.#heardMs ?? nowMs - STALE_MS;
    const fresh = edges.filter(([atMs]) => atMs > fromMs);
    if (!fresh.length) {
      if (!this.#timers.size) this.#set(edges.at(-1)[1]);
      return;
    }
    this.#heardMs = fresh.at(-1)[0];
    const startMs = Math.min(fresh[0][0], nowMs - LATE_MS);
    for (const [atMs, on] of fresh) {
      const timer = setTimeout(() => {
        this.#timers.delete(timer);
        this.#set(on);
      }, atMs - startMs);
      this.#timers.add(timer);
    }
  }

  silence() {
    this.#timers.forEach((timer) => clearTimeout(timer));
    this.#timers.clear();
    this.#heardMs = null;
    this.#set(false);
  }
}

// A browser that blocks storage throws on the very name.
function remembered() {
  try {
    return localStorage;
  } catch {
    return null;
  }
}
