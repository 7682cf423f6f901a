import { split } from "./bill.mjs";

function check(name, actual, expected) {
  const ok = String(actual) === String(expected);
  console.log(ok ? `ok    ${name}` : `FAIL  ${name}: expected ${expected} but got ${actual}`);
  if (!ok) process.exitCode = 1;
}

check("an even bill is shared equally", split(900, 3), [300, 300, 300]);
check("no cent is lost", split(1000, 3), [334, 333, 333]);
