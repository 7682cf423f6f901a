import { subscribe } from "node:diagnostics_channel";
import { startScriptedModel } from "../../dist/testing.js";

export const GREETING = "hello-there";

// Agents differ in what they call a tool and its parameters.
const TOOL_NAMES = {
  read: ["read", "read_file"],
  write: ["write", "write_file"],
  bash: ["bash", "run_shell_command", "exec_command", "shell_command"],
};
const PARAMETER_NAMES = { path: ["path", "filePath", "file_path", "absolute_path"], command: ["command", "cmd"] };
const FILLERS = { description: "run it", is_background: false };

// Times are taken at the socket, so that the model's parsing of a long request is not charged to the agent.
const timesByHeaders = new WeakMap();
subscribe("http.server.request.start", ({ request, response }) => {
  const times = {};
  timesByHeaders.set(request.headers, times);
  request.once("end", () => Object.assign(times, { askedAt: performance.now() }));
  response.once("finish", () => Object.assign(times, { answeredAt: performance.now() }));
});

/** The scripted model, with a stopwatch. It answers at once, and says `GREETING` when it has no step to play. */
export async function startModel() {
  const scripted = await startScriptedModel([], { contextWindow: 1_000_000 });
  const model = {
    url: scripted.url,
    writeConfig: scripted.writeConfig,
    close: scripted.close,
    /** Starts afresh. A step is a reply, or `{ tool, args, chunk? }` in Kedge's names, for any agent. */
    play(steps) {
      Object.assign(model, { steps: [...steps], exchanges: [] });
    },
    /** For each tool call, the time from the end of the reply that made it to the next request. */
    turnTimes: () =>
      model.exchanges.slice(1).map(({ times }, index) => times.askedAt - model.exchanges[index].times.answeredAt),
    lastResult: () => model.exchanges.at(-1)?.result ?? "",
  };
  model.play([]);

  scripted.respond(({ tools, messages, raw, headers }) => {
    // Each request holds the whole history, so keeping a thousand would take gigabytes.
    scripted.requests.length = 0;
    // Some agents ask for a title on the side.
    if (tools.length === 0) return "A title";
    const result = messages.findLast(({ role }) => role === "tool")?.text;
    model.exchanges.push({ times: timesByHeaders.get(headers), size: raw.length, result });
    const step = model.steps.shift() ?? GREETING;
    return step.tool ? { calls: [translate(step, tools)], chunk: step.chunk } : step;
  });
  return model;
}

function translate({ tool, args }, offered) {
  const match = offered.find(({ name }) => (TOOL_NAMES[tool] ?? [tool]).includes(name.toLowerCase()));
  if (!match) throw new Error(`The agent offers no ${tool} tool`);
  const { properties = {}, required = [] } = match.schema;
  const rename = (key) => PARAMETER_NAMES[key]?.find((name) => name in properties) ?? key;
  const fillers = Object.entries(FILLERS).filter(([key]) => required.includes(key));
  const given = Object.entries(args).map(([key, value]) => [rename(key), value]);
  return { name: match.name, args: Object.fromEntries([...fillers, ...given]) };
}
