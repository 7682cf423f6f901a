import type { ReadStream, WriteStream } from "node:tty";
import type { Screen } from "./screen/screen.js";
import type { Transcript } from "./transcript/transcript.js";
import type { Dialogs } from "./widgets/dialogs.js";

/** What talking to an agent needs of the screen. */
export interface Ui {
  screen: Screen;
  transcript: Transcript;
  dialogs: Dialogs;
  stdio: [ReadStream, WriteStream, WriteStream];
  /** Resolves when the person is not in the middle of typing, so that their next key can't answer a question. */
  pause(): Promise<void>;
}
