import { type Output, plainText } from "./output.js";

const MIN_PAUSE_MS = 50;
const MAX_PAUSE_MS = 5000;
/** Each kilobyte sent makes the pause a millisecond longer, so a flood slows to a trickle. */
const CHARACTERS_PER_MS = 1000;

/** `text` is new since the last call, as the command wrote it. `tail()` is what the result would show now. */
export type OutputListener = (text: string, tail: () => string) => void;

/** Passes output on as it comes, at a rate that a client can take. */
export class LiveOutput {
  readonly #output: Output;
  readonly #listener: OutputListener;
  #position = 0;
  #sent = 0;
  #pause: NodeJS.Timeout | undefined;

  constructor(output: Output, listener: OutputListener) {
    this.#output = output;
    this.#listener = listener;
  }

  changed(): void {
    if (this.#pause || !this.#send()) return;
    const resume = (): void => {
      this.#pause = undefined;
      this.changed();
    };
    this.#pause = setTimeout(resume, Math.min(MAX_PAUSE_MS, MIN_PAUSE_MS + this.#sent / CHARACTERS_PER_MS));
  }

  finish(): void {
    clearTimeout(this.#pause);
    this.#send();
  }

  #send(): boolean {
    const { text, skipped, end } = this.#output.since(this.#position);
    if (text === "") return false;
    this.#position = end;
    this.#sent += text.length;
    try {
      const gap = skipped > 0 ? `\n[${skipped} bytes not shown]\n` : "";
      this.#listener(gap + text, () => plainText(this.#output.since(0).text));
    } catch {
      // This runs in a stream's event, where a listener's error would end the host's process.
    }
    return true;
  }
}
