export { autoApprovePermissions } from "./question.js";
export type { AutoApprove, PermissionRules } from "./rules.js";
