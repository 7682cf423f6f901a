export { autoApprovePermissions } from "./question.js";
export type { AutoApprove } from "./rules.js";
