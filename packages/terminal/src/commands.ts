// The slash commands that the terminal answers itself. Any other goes to the agent as a prompt.
import type { TreeRow } from "@kedge/acp-server/host/tree";
import { isSession, offers } from "./agent/connect.js";
import { type Control, carryOver, controlsOf, labelOf } from "./agent/controls.js";
import type { Conversation } from "./agent/conversation.js";
import { pickSession } from "./agent/stored-sessions.js";
import { treeChoices } from "./agent/tree.js";
import type { Work } from "./agent/work-queue.js";
import { helpBlock, welcomeBlock } from "./transcript/help.js";
import type { Ui } from "./ui.js";
import type { CommandSummary } from "./widgets/completions.js";

type Schedule = (work: Work) => unknown;

export interface Command extends CommandSummary {
  /** A picker may open during a turn; what must wait for its end goes to `schedule`. */
  run(schedule: Schedule): unknown;
}

/** Those that this agent can serve. */
export function ownCommands(conversation: Conversation, ui: Ui, leave: () => void): Command[] {
  const { client, session, agent } = conversation;
  const { dialogs, transcript } = ui;
  const controls = controlsOf(session);
  const model = controls.find(({ category }) => category === "model");
  const maySwitch = !isSession(agent);

  async function clear(signal: AbortSignal): Promise<void> {
    const earlier = controlsOf(conversation.session);
    await conversation.open(undefined, signal);
    await carryOver(earlier, conversation.session);
    transcript.add(welcomeBlock(client?.agent.agentInfo, conversation.cwd));
  }

  async function resume(schedule: Schedule): Promise<void> {
    const id = await pickSession(conversation, ui);
    if (id) await schedule({ text: "/resume", run: (signal) => conversation.open(id, signal) });
  }

  async function change({ name, choices, value, set }: Control): Promise<void> {
    const marked = choices.map((choice) => ({ ...choice, isCurrent: choice.value === value }));
    const chosen = await dialogs.search({ title: name }, marked);
    if (chosen !== undefined) await set(chosen);
  }

  async function settings(): Promise<void> {
    for (;;) {
      const choices = controlsOf(session).map((value) => ({ value, label: value.name, detail: labelOf(value) }));
      const control = await dialogs.choose({ title: "Settings of this session" }, choices);
      if (!control) return;
      await change(control);
    }
  }

  async function tree(schedule: Schedule): Promise<void> {
    const answer = await client?.request<{ entries: TreeRow[] }>("_kedge/session/tree", { sessionId: session?.id });
    if (!answer?.entries.length) return transcript.notify("info", "This session has no messages yet.");
    const id = await dialogs.search(
      { title: "Go on from after an answer, or before a prompt" },
      treeChoices(answer.entries),
    );
    if (id) await schedule({ text: `/tree ${id}`, run: (signal) => conversation.prompt(`/tree ${id}`, [], signal) });
  }

  const commands: (Command | false | undefined)[] = [
    { name: "help", description: "List the keys", run: () => transcript.add(helpBlock()) },
    model && { name: "model", description: "Choose the model", run: () => change(model) },
    controls.length > 0 && { name: "settings", description: "Change this session's settings", run: settings },
    maySwitch && { name: "resume", description: "Go on with an earlier session", run: resume },
    client && offers(client, "tree") && { name: "tree", description: "Go back, or to another branch", run: tree },
    maySwitch && {
      name: "clear",
      description: "Start a new session",
      run: (schedule) => schedule({ text: "/clear", run: clear }),
    },
    { name: "quit", description: "Leave", run: leave },
  ];
  return commands.filter((command) => command !== false && command !== undefined);
}
