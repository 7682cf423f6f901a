import type { PermissionOption, PermissionRequest, PermissionResponse } from "../person.js";

/** The choices in a request. "Always" is offered only with a scope to name. */
export function permissionOptions(scope: string | undefined): PermissionOption[] {
  const option = (kind: PermissionOption["kind"], name: string): PermissionOption => ({ optionId: kind, name, kind });
  return [
    option("allow_once", "Allow once"),
    ...(scope ? [option("allow_always", `Always allow ${scope} in this session`)] : []),
    option("reject_once", "Reject"),
  ];
}

/** The option that an answer picks. Handlers are other people's code, so the answer may be anything. */
export function chosenOption(answer: unknown, options: PermissionOption[]): PermissionOption | undefined {
  const outcome = (answer as Partial<PermissionResponse> | null | undefined)?.outcome;
  return outcome?.outcome === "selected" ? options.find(({ optionId }) => optionId === outcome.optionId) : undefined;
}

/** An `onPermissionRequest` that says yes, once, to every question. Deny rules still hold. */
export function autoApprovePermissions({ options }: Pick<PermissionRequest, "options">): PermissionResponse {
  const yes = options.find(({ kind }) => kind === "allow_once") ?? options.find(({ kind }) => kind === "allow_always");
  return { outcome: yes ? { outcome: "selected", optionId: yes.optionId } : { outcome: "cancelled" } };
}
