import { KedgeError } from "../../errors.js";

export function sessionNotFound(idOrPath: string): KedgeError {
  const cure = "List the sessions to see which there are.";
  return new KedgeError("session_not_found", `There is no session ${JSON.stringify(idOrPath)}.`, cure);
}

export function sessionInUse(session: string, holder: string): KedgeError {
  const cure = "Close it there first, or fork it to go on from a copy.";
  return new KedgeError("session_in_use", `The session ${session} is in use by ${holder}.`, cure);
}

export function sessionTakenOver(session: string): KedgeError {
  const explanation = `This process lost its lock on the session ${session}, which may now be in use elsewhere.`;
  return new KedgeError("session_in_use", explanation, "Open the session again to go on.");
}

export function sessionExists(session: string): KedgeError {
  return new KedgeError("config", `There is already a session ${session}.`, "Open that one, or choose another id.");
}
