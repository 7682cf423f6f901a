import type { AnyTool } from "@kedge/agent-core";
import type { SessionTool } from "../extensions/api.js";
import type { ToolContext } from "./context.js";
import {
  createEditTool,
  createFindTool,
  createGrepTool,
  createLsTool,
  createReadTool,
  createWriteTool,
} from "./files/index.js";
import { planTool } from "./plan.js";
import { createBashTool, createJobTool } from "./shell/index.js";

// Made with no folder, these work in the folder of whichever session calls them.
export const readTool: ReturnType<typeof createReadTool> = createReadTool();
export const bashTool: ReturnType<typeof createBashTool> = createBashTool();
export const editTool: ReturnType<typeof createEditTool> = createEditTool();
export const writeTool: ReturnType<typeof createWriteTool> = createWriteTool();
export const grepTool: ReturnType<typeof createGrepTool> = createGrepTool();
export const findTool: ReturnType<typeof createFindTool> = createFindTool();
export const lsTool: ReturnType<typeof createLsTool> = createLsTool();

export const codingTools: AnyTool<ToolContext>[] = [readTool, bashTool, editTool, writeTool];
export const readOnlyTools: AnyTool<ToolContext>[] = [readTool, grepTool, findTool, lsTool];

export const builtInTools: SessionTool[] = [...codingTools, createJobTool(), grepTool, findTool, lsTool, planTool];

export function createCodingTools(cwd?: string): AnyTool<ToolContext>[] {
  return [createReadTool(cwd), createBashTool(cwd), createEditTool(cwd), createWriteTool(cwd)];
}

export function createReadOnlyTools(cwd?: string): AnyTool<ToolContext>[] {
  return [createReadTool(cwd), createGrepTool(cwd), createFindTool(cwd), createLsTool(cwd)];
}
