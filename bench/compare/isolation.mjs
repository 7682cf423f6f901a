// A network namespace that has only loopback, so that no agent can reach anything but the scripted model.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

// Anyone but root needs a user namespace to make a network namespace in.
const UNSHARE = [
  ...(process.getuid?.() === 0 ? [] : ["--map-root-user"]),
  ...["--net", "sh", "-c", 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"', "sh"],
];

export function requireIsolation() {
  const { status, error, stderr } = spawnSync("unshare", [...UNSHARE, "true"], { encoding: "utf8" });
  if (status === 0) return;
  throw new Error(
    `The peers run only in a network namespace, and none can be made here (${error?.message ?? stderr.trim()}).\n` +
      "It takes Linux with `unshare` and `ip`, and either root or unprivileged user namespaces.",
  );
}

/** Returns what the command printed. Its stderr is passed on. */
export async function runIsolated(command) {
  const child = spawn("unshare", [...UNSHARE, ...command], { stdio: ["ignore", "pipe", "inherit"] });
  process.once("exit", () => child.kill());
  const [output, [code, signal]] = await Promise.all([text(child.stdout), once(child, "exit")]);
  if (code !== 0) throw new Error(`The measurements ended with ${code ?? signal}.`);
  return output;
}
