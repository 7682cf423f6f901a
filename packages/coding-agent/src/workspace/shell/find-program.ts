import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, isAbsolute, join } from "node:path";
import { KedgeError } from "../../errors.js";
import { absolutePath } from "../../paths.js";

/** The configured shell, else bash, else any POSIX shell. */
export function findShell(configured: string | undefined): string {
  const shell = configured ? findProgram(configured) : defaultShell();
  if (shell) return shell;
  throw new KedgeError(
    "config",
    configured ? `The shell ${configured} is not a program that can be run.` : "No shell was found.",
    'Install bash (on Windows, Git for Windows), or set "shellPath" in the settings to where it is.',
  );
}

/** A program by its path, or by its name on PATH. Relative entries of PATH lead into the project, and are skipped. */
export function findProgram(name: string): string | undefined {
  if (basename(name) !== name) return [absolutePath(name)].find(isProgram);
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, name)).find(isProgram);
}

function defaultShell(): string | undefined {
  if (process.platform !== "win32") return findProgram("bash") ?? ["/bin/bash", "/bin/sh"].find(isProgram);
  // The bash.exe on PATH is often the one that starts WSL, which sees other paths.
  const git = join(process.env.ProgramFiles ?? "C:\\Program Files", "Git", "bin", "bash.exe");
  return findProgram(git) ?? findProgram("bash.exe");
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
