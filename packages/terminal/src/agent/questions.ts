// What an agent asks of the person: approvals and forms.
import type * as Acp from "@agentclientprotocol/sdk";
import { dim } from "../screen/style.js";
import { hang, safe, wrap } from "../screen/text.js";
import type { Card } from "../transcript/card.js";
import type { Dialogs, Question } from "../widgets/dialogs.js";
import type { Choice } from "../widgets/picker.js";

type Answer = Acp.ElicitationContentValue;

interface Choices {
  enum?: string[] | null;
  oneOf?: Acp.EnumOption[] | null;
  anyOf?: Acp.EnumOption[] | null;
}

/** What is used of any kind of field. */
interface Field extends Choices {
  type: string;
  title?: string | null;
  description?: string | null;
  default?: Answer | null;
  minimum?: number | null;
  maximum?: number | null;
  items?: Choices;
}

/** Resolves with the id of the option that was chosen. */
export function askApproval(
  dialogs: Dialogs,
  { options, _meta }: Acp.RequestPermissionRequest,
  card: Card,
  signal: AbortSignal,
): Promise<string | undefined> {
  const reason = Object(_meta?.kedge).reason;
  const body = (width: number): string[] => [
    ...(typeof reason === "string" ? wrap(reason, width, dim) : []),
    "",
    ...hang("  ", card.proposal(width - 2)),
  ];
  const choices = options.map(({ optionId, name }) => ({ value: optionId, label: name }));
  card.isInQuestion = true;
  return dialogs.choose({ title: "Allow this?", body, signal }, choices).finally(() => {
    card.isInQuestion = false;
  });
}

/** Asks for each field in turn. */
export async function askForm(
  dialogs: Dialogs,
  request: Acp.CreateElicitationRequest,
  signal: AbortSignal,
): Promise<Acp.CreateElicitationResponse> {
  if (request.mode !== "form") return { action: "decline" };
  const { properties, required } = (request as Acp.ElicitationFormMode).requestedSchema;
  const fields = Object.entries(properties ?? {}) as [string, Field][];
  const [title = "", ...details] = request.message.split("\n");
  const about = (...notes: unknown[]): Question => {
    const text = [...details, ...notes.filter((note) => note && note !== title)].join("\n");
    return { title, signal, body: text ? (width) => wrap(text, width) : undefined };
  };
  if (fields.length === 0) {
    const isAgreed = await askField(dialogs, about(), { type: "boolean" }, true);
    return { action: isAgreed ? "accept" : isAgreed === false ? "decline" : "cancel" };
  }

  const content: [string, Answer][] = [];
  for (const [name, field] of fields) {
    const question = about(fields.length > 1 && (field.title ?? name), field.description);
    const answer = await askField(dialogs, question, field, required?.includes(name) ?? false);
    if (answer === undefined) return { action: "cancel" };
    if (answer !== null) content.push([name, answer]);
  }
  return { action: "accept", content: Object.fromEntries(content) };
}

/** Null leaves an optional field out. */
async function askField(
  dialogs: Dialogs,
  question: Question,
  field: Field,
  isRequired: boolean,
): Promise<Answer | null | undefined> {
  if (field.type === "array") return askSeveral(dialogs, question, choicesOf(field.items ?? {}));
  const choices: Choice<Answer | null>[] = field.type === "boolean" ? yesOrNo(field) : choicesOf(field);
  if (choices.length > 0) {
    const marked = choices.map((choice) => ({ ...choice, isCurrent: choice.value === field.default }));
    return dialogs.choose(question, isRequired ? marked : [...marked, { value: null, label: "Skip" }]);
  }
  let title = question.title;
  for (;;) {
    const text = await dialogs.write({ ...question, title }, safe(String(field.default ?? "")));
    if (text === "" && !isRequired) return null;
    if (text === undefined || field.type === "string") return text;
    const problem = numberProblem(text, field);
    if (!problem) return Number(text);
    title = `${question.title} (${problem})`;
  }
}

async function askSeveral(
  dialogs: Dialogs,
  question: Question,
  choices: Choice<string>[],
): Promise<Answer | undefined> {
  const chosen = new Set<string>();
  for (;;) {
    const boxes = choices.map(({ value, label }) => ({ value, label: `[${chosen.has(value) ? "x" : " "}] ${label}` }));
    const value = await dialogs.choose<string | null>(question, [...boxes, { value: null, label: "Done" }]);
    if (value === undefined) return undefined;
    if (value === null) return [...chosen];
    if (!chosen.delete(value)) chosen.add(value);
  }
}

/** "No" comes first unless the form says otherwise, so that a stray Enter trusts and deletes nothing. */
function yesOrNo(field: Field): Choice<boolean>[] {
  const choices = [
    { value: false, label: "No" },
    { value: true, label: "Yes" },
  ];
  return field.default === true ? choices.reverse() : choices;
}

function choicesOf({ enum: values, oneOf, anyOf }: Choices): Choice<string>[] {
  const titled = (oneOf ?? anyOf)?.map((option) => ({
    value: option.const,
    label: option.title,
    detail: option.description,
  }));
  return titled ?? values?.map((value) => ({ value, label: value })) ?? [];
}

function numberProblem(text: string, { type, minimum, maximum }: Field): string | undefined {
  const number = text ? Number(text) : Number.NaN;
  if (type === "integer" && !Number.isInteger(number)) return "a whole number";
  if (!Number.isFinite(number)) return "a number";
  if (number < (minimum ?? -Infinity)) return `at least ${minimum}`;
  return number > (maximum ?? Infinity) ? `at most ${maximum}` : undefined;
}
