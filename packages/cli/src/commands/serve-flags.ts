import { KedgeError } from "@kedge/coding-agent/errors";
import { FLAG_GROUPS, type Flags, spelling } from "../flags.js";
import { unknownFlag } from "../parse-flags.js";

/** A flag that was silently ignored might have been meant as a guard. */
export function refuseOtherFlags(flags: Flags, allowed: string[], where: string, cure: string): void {
  const [unknown] = Object.keys(flags.extensionFlags);
  if (unknown) throw unknownFlag(`--${unknown}`);
  const names = Object.values(FLAG_GROUPS).flatMap((group) => Object.keys(group));
  const stray = names.find((name) => name in flags && !allowed.includes(name));
  if (stray) throw new KedgeError("config", `${spelling(stray)} has no effect ${where}.`, cure);
}
