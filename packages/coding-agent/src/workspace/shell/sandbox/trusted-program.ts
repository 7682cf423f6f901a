import { isInside, realPath } from "../../../paths.js";
import { findPrograms } from "../find-program.js";

/** `npm run` and `npx` put a project's own programs first on PATH. */
const PROJECT_PROGRAM = /[\\/]node_modules[\\/]\.bin[\\/]/;

/** A program for Kedge to run outside the sandbox: never one that a command could have planted from inside. */
export function findTrustedProgram(name: string, writable: readonly string[]): string | undefined {
  const isSafe = (path: string): boolean =>
    !PROJECT_PROGRAM.test(path) && !writable.some((root) => isInside(root, path));
  return findPrograms(process.platform === "win32" ? `${name}.exe` : name).find(
    (path) => isSafe(path) && isSafe(realPath(path)),
  );
}
