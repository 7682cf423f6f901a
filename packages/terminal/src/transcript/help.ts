import { homedir } from "node:os";
import { join } from "node:path";
import type { Implementation } from "@agentclientprotocol/sdk";
import { displayPath, isInside } from "@kedge/coding-agent/paths";
import { bold, cyan, dim } from "../screen/style.js";
import { clip, hang, oneLine, wrap } from "../screen/text.js";
import { type Block, fixed } from "./blocks.js";

const KEY_COLUMN = 11;
const KEYS = {
  enter: "send; during a turn, queue",
  "ctrl+j": "new line (or alt+enter, or \\ and enter)",
  "↑ ↓": "earlier prompts",
  "/ @": "pick a command, a file",
  "! !!": "run a shell command; !! hides it from the model",
  esc: "cancel",
  tab: "next thinking level",
  "shift+tab": "next mode",
  "ctrl+o": "unfold thoughts, output and diffs",
  "ctrl+g": "git diff",
  "ctrl+l": "print the conversation again, at this width",
  "ctrl+c": "clear the editor; twice, leave",
};

export function helpBlock(): Block {
  return fixed((width) =>
    Object.entries(KEYS).flatMap(([key, effect]) =>
      hang(cyan(key.padEnd(KEY_COLUMN)), wrap(effect, Math.max(width - KEY_COLUMN, 2))),
    ),
  );
}

export function welcomeBlock(agent: Implementation | null | undefined, cwd: string): Block {
  const folder = isInside(homedir(), cwd) ? join("~", displayPath(cwd, homedir())) : cwd;
  const name = bold(oneLine(agent?.title ?? agent?.name ?? "Agent"));
  return fixed((width) => [
    clip(`${name} ${dim(oneLine(`${agent?.version ?? ""} · ${folder}`))}`, width),
    ...wrap("@ files · ! shell · /help for the keys", width, dim),
  ]);
}
