import type { ContentBlock } from "@agentclientprotocol/sdk";
import { messageWithReason } from "@kedge/acp-client/errors";
import { onAbort } from "@kedge/agent-core/waiting";
import { isKeyRelease, parseKey } from "@mariozechner/pi-tui";
import { controlsOf, cycle } from "./agent/controls.js";
import { Conversation } from "./agent/conversation.js";
import { start } from "./agent/start.js";
import { WorkQueue } from "./agent/work-queue.js";
import { type Command, ownCommands } from "./commands.js";
import { gitDiff } from "./git-diff.js";
import type { InteractiveAgent, InteractiveModeOptions } from "./options.js";
import { Screen, type View } from "./screen/screen.js";
import { yellow } from "./screen/style.js";
import { clip } from "./screen/text.js";
import { planRows } from "./transcript/blocks.js";
import { patchRows } from "./transcript/diff.js";
import { helpBlock, welcomeBlock } from "./transcript/help.js";
import { Transcript } from "./transcript/transcript.js";
import type { Ui } from "./ui.js";
import { type CommandSummary, Completions } from "./widgets/completions.js";
import { Composer } from "./widgets/composer.js";
import { Dialogs, questionRows } from "./widgets/dialogs.js";
import { footerRows } from "./widgets/footer.js";
import { Pager } from "./widgets/pager.js";
import { SPINNER_MS, statusRows } from "./widgets/status.js";

const MAX_PLAN_ROWS = 6;
const HINT_MS = 3000;
const LEAVE_HINT = "Press ctrl+c again to leave";
const RESUME_DELAY_MS = 50;

/** Lays out the screen, and turns keys into work. */
export class App implements View {
  readonly conversation: Conversation;
  readonly #options: InteractiveModeOptions;
  readonly #ui: Ui;
  readonly #composer: Composer;
  readonly #queue: WorkQueue;
  readonly #ending = new AbortController();
  #failure: unknown;
  #pager: Pager | undefined;
  /** Takes the footer's place for a moment. */
  #hint: { text: string; timer: NodeJS.Timeout } | undefined;
  #spinner: NodeJS.Timeout | undefined;

  constructor(agent: InteractiveAgent, options: InteractiveModeOptions) {
    const { cwd = process.cwd(), stdin = process.stdin, stdout = process.stdout } = options;
    const screen = new Screen(stdin, stdout, this);
    const transcript = new Transcript(cwd);
    const pause = (): Promise<void> => this.#composer.pause();
    this.#options = options;
    this.#ui = { screen, transcript, dialogs: new Dialogs(screen), stdio: [stdin, stdout, stdout], pause };
    this.conversation = new Conversation(agent, cwd, this.#ui, (error) => this.onEnd(error));
    this.#composer = new Composer(screen, new Completions(cwd, () => this.#allCommands()), (text) => this.#send(text));
    this.conversation.earlierPrompts.add((text) => this.#composer.remember(text));
    this.#queue = new WorkQueue({
      onChange: () => {
        clearInterval(this.#spinner);
        if (this.#queue.running) this.#spinner = setInterval(() => screen.refresh(), SPINNER_MS);
        screen.refresh();
      },
      onEnd: (failure) => {
        transcript.endTurn();
        if (!failure || this.#ending.signal.aborted) return;
        this.#report(failure.error);
        this.#composer.restore(this.#queue.takeBack());
      },
    });
  }

  async run(): Promise<void> {
    const { screen, transcript, dialogs } = this.#ui;
    const { initialMessage = "", initialAttachments = [], initialMessages = [], signal } = this.#options;
    screen.open();
    this.#queue.add({ text: "", run: (stop) => this.#start(stop) });
    if (initialMessage || initialAttachments.length > 0) this.#send(initialMessage, initialAttachments);
    for (const text of initialMessages) this.#send(text);

    const unlisten = onAbort(signal, () => this.onEnd());
    await new Promise((resolve) => onAbort(this.#ending.signal, () => resolve(undefined)));
    unlisten();
    this.#queue.takeBack();
    const idle = this.#queue.cancel();
    dialogs.dismissAll();
    transcript.endTurn();
    clearTimeout(this.#hint?.timer);
    try {
      screen.close();
    } finally {
      await this.conversation.close().finally(() => idle);
      // It may have been connecting.
      await this.conversation.close();
    }
    screen.flush();
    if (this.#failure) throw this.#failure;
  }

  notify(severity: string, text: string): void {
    this.#ui.transcript.notify(severity, text);
    this.#ui.screen.refresh();
  }

  takeFinished(width: number): string[] {
    return this.#ui.transcript.takeFinished(width);
  }

  live(width: number, height: number): string[] {
    const { transcript, dialogs } = this.#ui;
    const { plan, usage } = transcript;
    const footer = this.#hint
      ? [clip(yellow(`  ${this.#hint.text}`), width)]
      : footerRows(controlsOf(this.conversation.session), usage, width);
    const planned = plan.length > 0 ? [...planRows(plan, width, MAX_PLAN_ROWS), ""] : [];
    const input = dialogs.current
      ? dialogs.rows(width, height - footer.length - 2)
      : [...planned, ...statusRows(this.#queue, width), ...this.#composer.rows(width)];
    const below = ["", ...input, "", ...footer];
    return [...transcript.live(width, height - below.length), ...below];
  }

  page(width: number, height: number): string[] | undefined {
    return this.#pager?.rows(width, height);
  }

  onEnd(error?: unknown): void {
    if (this.#ending.signal.aborted) return;
    this.#failure = error;
    this.#ending.abort();
  }

  onKey(data: string): void {
    if (isKeyRelease(data)) return;
    const key = parseKey(data);
    const isSecondInterrupt = key === "ctrl+c" && this.#hint?.text === LEAVE_HINT;
    this.#showHint(undefined);
    if (isSecondInterrupt) this.onEnd();
    else if (key === "ctrl+z") this.#suspend();
    else if (this.#pager) {
      if (["escape", "q", "ctrl+c", "ctrl+g", "ctrl+o"].includes(key ?? "")) this.#pager = undefined;
      else this.#pager.onKey(data);
    } else if (key === "ctrl+g") this.#attempt(() => this.#showGitDiff());
    else if (key === "ctrl+o") this.#unfold();
    else if (key === "ctrl+l") this.#reprint();
    else if (key === "ctrl+c") this.#interrupt();
    else this.#onInputKey(key, data);
  }

  #onInputKey(key: string | undefined, data: string): void {
    const dialog = this.#ui.dialogs.current;
    if (dialog && key === "escape") dialog.dismiss();
    else if (dialog) dialog.field.onKey(data);
    else if (this.#composer.isCompleting) this.#composer.onKey(data);
    else if (key === "escape") this.#cancel();
    else if (key === "tab") this.#cycle("thought_level", "thinking levels");
    else if (key === "shift+tab") this.#cycle("mode", "modes");
    else if (key === "ctrl+d" && this.#composer.isEmpty) this.onEnd();
    else this.#composer.onKey(data);
  }

  /** Without a session there is nothing to do, so a failure here ends the mode. */
  async #start(signal: AbortSignal): Promise<void> {
    const { transcript } = this.#ui;
    try {
      const { agent } = await this.conversation.connect(signal);
      transcript.add(welcomeBlock(agent.agentInfo, this.conversation.cwd));
      if (this.#options.verbose) transcript.add(helpBlock());
      await start(this.conversation, this.#ui, this.#options, signal);
    } catch (error) {
      this.onEnd(signal.aborted ? undefined : error);
    }
  }

  #send(text: string, attachments: ContentBlock[] = []): void {
    const { conversation } = this;
    const ownCommand = (): Command | undefined => this.#ownCommands().find(({ name }) => text === `/${name}`);
    const [, marks, command] = /^(!!?)\s*([^!\s].*)/s.exec(text) ?? [];
    const run = async (signal: AbortSignal): Promise<void> => {
      // The agent's commands are known only once it has started.
      const late = ownCommand();
      if (late) await late.run((work) => work.run(signal));
      else if (command) await conversation.runCommand(command, marks === "!!", signal);
      else await conversation.prompt(text, attachments, signal);
    };
    const known = conversation.session && ownCommand();
    if (known) this.#attempt(() => known.run((work) => this.#queue.add(work)));
    else this.#queue.add({ text, run });
  }

  #ownCommands(): Command[] {
    return ownCommands(this.conversation, this.#ui, () => this.onEnd());
  }

  #allCommands(): CommandSummary[] {
    const own = this.#ownCommands();
    const agents = this.conversation.session?.commands ?? [];
    return [...own, ...agents.filter(({ name }) => !own.some((command) => command.name === name))];
  }

  #cancel(): void {
    this.#composer.restore(this.#queue.takeBack());
    void this.#queue.cancel();
  }

  #interrupt(): void {
    const dialog = this.#ui.dialogs.current;
    if (dialog) dialog.dismiss();
    else if (this.#composer.isEmpty) this.#cancel();
    else this.#composer.clear();
    this.#showHint(LEAVE_HINT);
  }

  #cycle(category: string, what: string): void {
    const control = controlsOf(this.conversation.session).find((candidate) => candidate.category === category);
    if (control && control.choices.length > 1) this.#attempt(() => cycle(control));
    else this.#showHint(`There are no ${what} to choose from`);
  }

  #unfold(): void {
    const { dialogs, transcript } = this.#ui;
    const question = dialogs.current;
    this.#pager = question
      ? new Pager("Question", (width) => questionRows(question, width))
      : new Pager("Conversation", (width) => transcript.unfolded(width), "end");
  }

  async #showGitDiff(): Promise<void> {
    const patch = await gitDiff(this.conversation.cwd);
    if (patch) this.#pager = new Pager("git diff", (width) => patchRows(patch, width));
    else this.#showHint("Nothing has changed since the last commit");
  }

  #reprint(): void {
    this.#ui.screen.clear();
    this.#ui.transcript.reprint();
  }

  /** In raw mode the terminal does not do this itself. The timer fires once the shell lets us go on. */
  #suspend(): void {
    if (process.platform === "win32") return;
    this.#ui.screen.close();
    process.kill(0, "SIGTSTP");
    setTimeout(() => this.#ending.signal.aborted || this.#ui.screen.open(), RESUME_DELAY_MS);
  }

  #showHint(text: string | undefined): void {
    clearTimeout(this.#hint?.timer);
    this.#hint = text ? { text, timer: setTimeout(() => this.#showHint(undefined), HINT_MS).unref() } : undefined;
    this.#ui.screen.refresh();
  }

  #attempt(action: () => unknown): void {
    new Promise((resolve) => resolve(action()))
      .catch((error: unknown) => this.#report(error))
      .finally(() => this.#ui.screen.refresh());
  }

  #report(error: unknown): void {
    this.notify("error", messageWithReason(error));
  }
}
