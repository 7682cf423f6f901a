import type { Bounds } from "../../bounds.js";
import { pinnedFolders } from "./pinned-folders.js";

const BASE = [
  "(version 1)",
  "(deny default)",
  "(allow process-exec process-fork file-read* sysctl-read ipc-posix-sem ipc-posix-shm pseudo-tty)",
  "(allow signal process-info* (target same-sandbox))",
  '(allow file-write-data file-ioctl (regex #"^/dev/(null|zero|stdout|stderr|fd/[0-9]+|ptmx|dtracehelper)$"))',
  services("system.opendirectoryd.libinfo", "system.opendirectoryd.membership", "bsd.dirhelper", "logd"),
];

const NETWORK = [
  "(allow system-socket)",
  '(allow network-bind network-inbound (local ip "*:*"))',
  '(allow network-outbound (remote ip "*:*") (literal "/private/var/run/mDNSResponder"))',
  services("SystemConfiguration.configd", "SystemConfiguration.DNSConfiguration", "networkd", "trustd.agent"),
];

/** Paths go in as parameters, so that no folder's name can change the profile. The last rule that matches wins. */
export function seatbeltArguments(bounds: Bounds): string[] {
  const paths: string[] = [];
  const parameter = (path: string): string => `(param "PATH_${paths.push(path) - 1}")`;
  const profile = [
    ...BASE,
    ...(bounds.network ? NETWORK : []),
    ...bounds.writable.map((path) => `(allow file-write* (subpath ${parameter(path)}))`),
    ...bounds.hidden.map((path) => `(deny file-read* file-write* (subpath ${parameter(path)}))`),
    ...pinnedFolders(bounds).map((path) => `(deny file-write-unlink (literal ${parameter(path)}))`),
  ];
  return ["-p", profile.join("\n"), ...paths.map((path, index) => `-DPATH_${index}=${path}`), "--"];
}

function services(...names: string[]): string {
  return `(allow mach-lookup ${names.map((name) => `(global-name "com.apple.${name}")`).join(" ")})`;
}
