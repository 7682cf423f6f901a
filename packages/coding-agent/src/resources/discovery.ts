import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { foldersUpFrom, getAgentDir } from "../config/agent-dir.js";
import { separateProjectDir } from "../config/settings-file.js";
import { SettingsManager } from "../config/settings-manager.js";
import { readTextFile } from "../config/text-file.js";
import { untrustedNotice } from "../config/trust.js";
import { warning } from "../config/warning.js";
import { KedgeError, type Notice } from "../errors.js";
import { absolutePath, isInside, realPath } from "../paths.js";

const MAX_MEGABYTES = 1;

/** A file or folder to look in, and whose it is. */
export interface Place {
  path: string;
  source: "user" | "project" | "path";
  /** A folder that links may not lead out of. */
  fence?: string;
}

/** One search for resources: where to look, and what went wrong. A file that can't be used is a notice, never an error. */
export class Discovery {
  readonly cwd: string;
  readonly agentDir: string;
  readonly settings: SettingsManager;
  readonly trusted: boolean;
  readonly projectDir: string | undefined;
  /** The repository that `cwd` is in, or else `cwd`. */
  readonly projectRoot: string;
  readonly notices: Notice[] = [];

  constructor(cwd = process.cwd(), agentDir = getAgentDir(), settings = SettingsManager.create(cwd, agentDir)) {
    this.cwd = absolutePath(cwd);
    this.agentDir = absolutePath(agentDir);
    this.settings = settings;
    this.trusted = settings.trusts(this.cwd, this.agentDir);
    this.projectDir = separateProjectDir(this.cwd, this.agentDir);
    // A repository of dotfiles does not make the whole home folder a project.
    const candidates = foldersUpFrom(this.cwd).filter((folder) => !isInside(folder, homedir()));
    this.projectRoot = candidates.find((folder) => existsSync(join(folder, ".git"))) ?? this.cwd;
  }

  /** The project's folders with these names, then the user's. */
  standard(...names: string[]): Place[] {
    const { projectDir, agentDir } = this;
    return [
      ...(projectDir ? names.map((name) => this.inProject(join(projectDir, name))) : []),
      ...names.map((name): Place => ({ path: join(agentDir, name), source: "user" })),
    ];
  }

  /** Until a project is trusted, its links must not be a way to send the user's other files to the model. */
  inProject(path: string, fence = this.projectRoot): Place {
    return { path, source: "project", ...(!this.trusted && { fence }) };
  }

  /** Places that were named one by one, in code, flags or settings. Those of `projects` came from the project's settings. */
  named(paths: string[] = [], projects: string[] = []): Place[] {
    return paths.flatMap((written): Place[] => {
      const path = absolutePath(written, this.cwd);
      if (existsSync(path)) return [projects.includes(written) ? this.inProject(path) : { path, source: "path" }];
      this.warn(`${path} does not exist, and was skipped.`);
      return [];
    });
  }

  /** Whether `place` lies within its fence. If not, that is reported. */
  admits({ path, fence }: Place): boolean {
    if (fence === undefined || isInside(realPath(fence), realPath(path))) return true;
    this.notices.push(untrustedNotice(this.cwd, `${path}, which leads out of the project`));
    return false;
  }

  read(place: Place): string | undefined {
    if (!existsSync(place.path) || !this.admits(place)) return undefined;
    try {
      return readResource(place.path, this.notices);
    } catch (error) {
      if (!(error instanceof KedgeError)) throw error;
      this.warn(error.message);
      return undefined;
    }
  }

  warn(message: string): void {
    this.notices.push(warning(message));
  }
}

/** A file's text without terminal codes and with plain line ends, so that a prompt is the same wherever its files were saved. */
export function readResource(path: string, notices?: Notice[]): string | undefined {
  const text = readTextFile(path, MAX_MEGABYTES, notices);
  if (text === undefined) return undefined;
  const lines = stripVTControlCharacters(text)
    .replaceAll("\0", "")
    .split(/\r\n?|\n/);
  return lines.map((line) => line.trimEnd()).join("\n");
}
