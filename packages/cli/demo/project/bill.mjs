/** Splits a bill between people. Amounts are in cents. */
export function split(total, people) {
  const share = Math.floor(total / people);
  return Array.from({ length: people }, () => share);
}
