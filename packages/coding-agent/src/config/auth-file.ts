import { statSync } from "node:fs";
import type { OAuthCredentials } from "@mariozechner/pi-ai/oauth";
import { editJsonFile } from "./json-edit.js";
import { type JsonDocument, readJsonFile } from "./json-file.js";
import { amount, anything, choice, conform, map, object, text } from "./schema.js";

export type OAuthCredential = { type: "oauth" } & OAuthCredentials;
export type AuthCredential = { type: "api_key"; key: string } | OAuthCredential;

const NEEDED = { api_key: ["key"], oauth: ["access", "refresh", "expires"] };

const SCHEMA = map(
  object(
    { type: choice(Object.keys(NEEDED)), key: text(), access: text(), refresh: text(), expires: amount() },
    {
      required: ["type"],
      // OAuth providers keep fields of their own here.
      additionalProperties: anything,
      problem(value) {
        const credential = value as AuthCredential;
        const missing = NEEDED[credential.type].find((key) => !(key in credential));
        return missing && `the key "${missing}" is missing`;
      },
    },
  ),
);

/** Credentials by provider: those in auth.json as it is now, or with no path, those put here. */
export class AuthFile {
  readonly path: string | undefined;
  #credentials = new Map<string, AuthCredential>();
  #version: string | undefined;

  constructor(path: string | undefined) {
    this.path = path;
  }

  /** Another process may log in or refresh a token at any time, so every read checks whether the file has changed. */
  read(): ReadonlyMap<string, AuthCredential> {
    if (this.path === undefined) return this.#credentials;
    const version = versionOf(this.path);
    if (version !== this.#version) {
      const document = readJsonFile(this.path);
      this.#credentials = document ? credentialsIn(document) : new Map();
      this.#version = version;
    }
    return this.#credentials;
  }

  write(provider: string, credential: AuthCredential | undefined): void {
    credentialsIn({ source: "credentials", value: { [provider]: credential } });
    if (this.path !== undefined) editJsonFile(this.path, [[[provider], credential]], credentialsIn);
    else if (credential) this.#credentials.set(provider, credential);
    else this.#credentials.delete(provider);
    this.forget();
  }

  /** Makes the next read go to the disk, whatever the file's times say. */
  forget(): void {
    this.#version = undefined;
  }
}

function credentialsIn(document: JsonDocument): Map<string, AuthCredential> {
  return new Map(Object.entries(conform<object>(SCHEMA, document, [])));
}

function versionOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
  } catch {
    return "unreadable";
  }
}
