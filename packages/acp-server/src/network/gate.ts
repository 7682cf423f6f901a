import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIPv6 } from "node:net";
import { KedgeError } from "@kedge/coding-agent/errors";

/** A browser can't set headers on a WebSocket, so it offers the token as a subprotocol with this prefix. */
export const TOKEN_PROTOCOL = "bearer.";
const LOOPBACK = ["localhost", "127.0.0.1", "[::1]"];

export interface Refusal {
  status: number;
  text: string;
  headers?: Record<string, string>;
}

/** Decides who may speak to the server. */
export class Gate {
  readonly #token: Buffer;
  readonly #origins: Set<string>;
  readonly #hosts: Set<string | undefined>;

  constructor(token: string, origins: string[], hosts: string[]) {
    if (!/^[!-~]+$/.test(token)) {
      throw new KedgeError(
        "config",
        "The token can't be sent in a header.",
        "Use visible ASCII characters, no spaces.",
      );
    }
    this.#token = digest(token);
    this.#origins = new Set(origins.map((text) => originOf(text) ?? refuse(text, "an origin", "https://app.example")));
    this.#hosts = new Set(
      [...LOOPBACK, ...hosts].map((text) => nameOf(text) ?? refuse(text, "a host", "agent.example")),
    );
  }

  /** Keeps out web pages, also those whose own name was pointed at this address. */
  checkSource({ headers: { host, origin }, socket }: IncomingMessage): Refusal | undefined {
    const ownAddress = socket.localAddress?.replace(/^::ffff:(?=\d+\.)/, "") ?? "";
    const name = host && nameOf(host);
    if (host !== undefined && !(name && (this.#hosts.has(name) || name === nameOf(ownAddress)))) {
      return { status: 403, text: "The server does not go by this Host. Its operator can add it with --allow-host." };
    }
    // Some WebSocket libraries name the server itself, which serves no pages.
    if (origin === undefined || this.#origins.has(origin) || origin === `http://${host}`) return undefined;
    return { status: 403, text: "This Origin may not connect. The server's operator can add it with --allow-origin." };
  }

  checkToken({ headers }: IncomingMessage): Refusal | undefined {
    const offered = headers["sec-websocket-protocol"]?.split(/\s*,\s*/).find((name) => name.startsWith(TOKEN_PROTOCOL));
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? offered?.slice(TOKEN_PROTOCOL.length);
    if (token && timingSafeEqual(digest(token), this.#token)) return undefined;
    const text = 'The token is missing or wrong. Send "Authorization: Bearer TOKEN".';
    return { status: 401, text, headers: { "WWW-Authenticate": "Bearer" } };
  }
}

/** What lets a page whose origin has passed the gate make its requests and read the answers. */
export function crossOriginHeaders(origin: string): Record<string, string> {
  return {
    "Access-Control-Allow-Origin": origin,
    "Access-Control-Allow-Credentials": "true",
    "Access-Control-Allow-Methods": "GET, POST, DELETE",
    "Access-Control-Allow-Headers": "Authorization, Content-Type, Acp-Connection-Id, Acp-Session-Id",
    "Access-Control-Expose-Headers": "Acp-Connection-Id",
    "Access-Control-Max-Age": "600",
    Vary: "Origin",
  };
}

/** A host as a URL spells it, without its port. */
export function nameOf(host: string): string | undefined {
  const url = `http://${isIPv6(host) ? `[${host}]` : host}`;
  return URL.canParse(url) && !/[/\\@?#*]/.test(host) ? new URL(url).hostname : undefined;
}

/** Not `URL.origin`, which is "null" for the schemes of editors' web views. */
function originOf(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.host && !url.host.includes("*") ? `${url.protocol}//${url.host}` : undefined;
}

function refuse(text: string, what: string, example: string): never {
  throw new KedgeError("config", `"${text}" is not ${what}.`, `Write it like ${example}, with no wildcard.`);
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
