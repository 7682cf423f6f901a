import { readFileSync, type Stats, statSync } from "node:fs";
import { isInside, realPath } from "../../../paths.js";
import type { Bounds } from "../../bounds.js";
import { pinnedFolders } from "./pinned-folders.js";

/** Services listen here (Docker, D-Bus, systemd), and some will run anything for whoever connects. */
const SERVICES = "/run";
/** What programs need that may live there too: name resolution, and on NixOS the programs themselves. */
const NEEDED = ["/run/current-system", "/run/opengl-driver"];
const RESOLVER = "/etc/resolv.conf";

/**
 * There is no `--die-with-parent`, which would end a command's background children with it,
 * and no `--new-session`, because the process is in a session of its own already.
 */
export function bubblewrapArguments(bounds: Bounds, cwd: string): string[] {
  const covered = [SERVICES, ...bounds.hidden].filter((path) => stat(path)?.isDirectory());
  const masked = [...bounds.hidden.filter((path) => stat(path)?.isDirectory() === false), ...hostSockets(bounds)];
  const needed = [...NEEDED, realPath(RESOLVER)].filter((path) => isInside(SERVICES, path));
  const mounts = [
    ...[...bounds.writable, ...pinnedFolders(bounds)].map((path) => ["--bind-try", path, path]),
    ...needed.map((path) => ["--ro-bind-try", path, path]),
    ...covered.map((path) => ["--tmpfs", path]),
    ...masked.map((path) => ["--ro-bind", "/dev/null", path]),
  ];
  // A folder is mounted before anything inside it.
  mounts.sort((a, b) => (a.at(-1)?.length ?? 0) - (b.at(-1)?.length ?? 0));

  return [
    ["--ro-bind", "/", "/", "--dev", "/dev", "--proc", "/proc"],
    ...mounts,
    ...covered.map((path) => ["--remount-ro", path]),
    // Root would otherwise keep the right to undo these mounts.
    ["--cap-drop", "ALL"],
    ["--unshare-pid", "--unshare-ipc"],
    bounds.network ? [] : ["--unshare-net"],
    ["--chdir", cwd, "--"],
  ].flat();
}

/** A read-only mount does not stop a connection to a socket, such as that of tmux or an SSH agent. */
function hostSockets({ writable, hidden }: Bounds): string[] {
  const listed = readFileSync("/proc/net/unix", "utf8").match(/(?<= )\/.*/g) ?? [];
  const settled = [SERVICES, "/dev", ...writable, ...hidden];
  return [...new Set(listed)]
    .map((path) => realPath(path))
    .filter((path) => !settled.some((folder) => isInside(folder, path)) && stat(path)?.isSocket());
}

function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
