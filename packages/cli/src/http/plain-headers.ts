// The build gives these to the OpenAI and Anthropic clients in place of the globals. Touching Node's own
// `Headers` or `FormData` loads its whole fetch implementation, which costs more than the rest of our start.

/** As much of `Headers` as those clients use. `node:http` checks names and values when it sends them. */
export class PlainHeaders extends Map<string, string> {
  override get(name: string): string {
    return (super.get(name.toLowerCase()) ?? null) as string;
  }

  override has(name: string): boolean {
    return super.has(name.toLowerCase());
  }

  override set(name: string, value: string): this {
    return super.set(name.toLowerCase(), String(value).trim());
  }

  override delete(name: string): boolean {
    return super.delete(name.toLowerCase());
  }

  append(name: string, value: string): void {
    this.set(name, this.has(name) ? `${this.get(name)}, ${value}` : value);
  }
}

/** @public The clients only ask whether a body is one. */
export const FormDataCheck = {
  [Symbol.hasInstance]: (value: unknown): boolean => Object.prototype.toString.call(value) === "[object FormData]",
};
