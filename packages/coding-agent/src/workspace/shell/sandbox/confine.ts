import { KedgeError } from "../../../errors.js";
import { realPath } from "../../../paths.js";
import type { Bounds } from "../../bounds.js";
import { bubblewrapArguments } from "./bubblewrap.js";
import { seatbeltArguments } from "./seatbelt.js";
import { findTrustedProgram } from "./trusted-program.js";

/** The start of a command line that keeps the rest of it inside `bounds`. Throws where that can't be done. */
export function confine(bounds: Bounds, cwd: string): string[] {
  // Hidden paths are resolved each time, since a file may have appeared or moved behind a link.
  const real = { ...bounds, hidden: bounds.hidden.map((path) => realPath(path)) };
  switch (process.platform) {
    case "linux":
      return [
        sandboxProgram("bwrap", bounds, 'Install bubblewrap ("apt install bubblewrap"), or turn the sandbox off.'),
        ...bubblewrapArguments(real, cwd),
      ];
    case "darwin":
      return [sandboxProgram("/usr/bin/sandbox-exec", bounds, "Turn the sandbox off."), ...seatbeltArguments(real)];
    default:
      throw new KedgeError("config", `There is no sandbox for ${process.platform}.`, "Use WSL 2 or a container.");
  }
}

function sandboxProgram(name: string, { writable }: Bounds, cure: string): string {
  const path = findTrustedProgram(name, writable);
  if (path) return path;
  throw new KedgeError("config", `The sandbox needs ${name}, which was not found, so nothing was run.`, cure);
}
