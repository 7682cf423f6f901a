import type { ReadStream, WriteStream } from "node:tty";
import { StdinBuffer } from "@mariozechner/pi-tui";

/** Bracketed paste, and the kitty protocol's first level, which tells Shift+Enter from Enter. */
const MODES_ON = "\x1b[?2004h\x1b[>1u";
const MODES_OFF = "\x1b[<u\x1b[?2004l";

interface TtyListener {
  /** One key, or a whole paste. */
  onKey(key: string): void;
  onResize(): void;
  onHangUp(): void;
}

/** Puts a terminal in raw mode and listens to it. Returns the function that puts it back as it was. */
export function takeTerminal(input: ReadStream, output: WriteStream, listener: TtyListener): () => void {
  const { onKey, onResize, onHangUp } = listener;
  const wasRaw = input.isRaw;
  const keys = new StdinBuffer({ timeout: 10 });
  const onData = (data: string): void => keys.process(data);
  keys.on("data", onKey);
  // The editor drops the other control characters.
  keys.on("paste", (text) => onKey(`\x1b[200~${text.replace(/[\x7f-\x9f]/g, "")}\x1b[201~`));

  input.on("error", onHangUp).on("end", onHangUp).setRawMode(true).setEncoding("utf8").on("data", onData).resume();
  output.on("resize", onResize).write(MODES_ON);
  return () => {
    keys.destroy();
    output.off("resize", onResize).write(MODES_OFF);
    input.off("data", onData).pause().setRawMode(wasRaw).off("end", onHangUp).off("error", onHangUp);
  };
}
