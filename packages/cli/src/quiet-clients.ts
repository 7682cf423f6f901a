/** The OpenAI client dumps an event that it can't parse, unescaped, and then throws an error that we report. */
const DUMP = /^(Could not parse message into JSON|From chunk):$/;
/** About future versions of the AWS SDK, while the command has its own copy. */
const NODE_VERSION_WARNING = /^NodeVersionSupportWarning: The AWS SDK/;

/** Keeps providers' clients off stderr. Their own switches are variables, which every command would inherit. */
export function quietClients(): void {
  console.error = except(DUMP, console.error);
  process.emitWarning = except(NODE_VERSION_WARNING, process.emitWarning);
}

function except<TPrint extends (...args: never[]) => void>(noise: RegExp, print: TPrint): TPrint {
  return ((...args: never[]) => {
    const first: unknown = args[0];
    if (typeof first !== "string" || !noise.test(first)) print(...args);
  }) as TPrint;
}
