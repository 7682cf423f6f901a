import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, isAbsolute, join } from "node:path";
import { KedgeError } from "../../errors.js";
import { absolutePath } from "../../paths.js";

/** For our own helpers. The user's PATH may lead into the workspace, where a sandboxed command can write. */
export const SYSTEM_PATH = "/usr/bin:/bin:/run/current-system/sw/bin";

/** The configured shell, else bash, else any POSIX shell. */
export function findShell(configured: string | undefined): string {
  const shell = configured ? findPrograms(configured)[0] : defaultShell();
  if (shell) return shell;
  throw new KedgeError(
    "config",
    configured ? `The shell ${configured} is not a program that can be run.` : "No shell was found.",
    'Install bash (on Windows, Git for Windows), or set "shellPath" in the settings to where it is.',
  );
}

/** A program by its path, or by its name on PATH. Relative entries of PATH lead into the project, and are skipped. */
export function findPrograms(name: string): string[] {
  if (basename(name) !== name) return [absolutePath(name)].filter(isProgram);
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).filter(isProgram);
}

function defaultShell(): string | undefined {
  if (process.platform !== "win32") return findPrograms("bash")[0] ?? ["/bin/bash", "/bin/sh"].find(isProgram);
  // The bash.exe on PATH is often the one that starts WSL, which sees other paths.
  const git = join(process.env.ProgramFiles ?? "C:\\Program Files", "Git", "bin", "bash.exe");
  return [git, "bash.exe"].flatMap(findPrograms)[0];
}

function isProgram(path: string): boolean {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
