/** Whether `name` fits a pattern in which `*` is any text and `?` any character. Case is ignored, and no pattern is slow. */
export function matchesGlob(name: string, pattern: string): boolean {
  const text = name.toLowerCase();
  const wanted = pattern.toLowerCase();
  let [at, next, star, resume] = [0, 0, -1, 0];
  while (at < text.length) {
    if (wanted[next] === "*") [star, resume] = [next++, at];
    else if (wanted[next] === "?" || wanted[next] === text[at]) [at, next] = [at + 1, next + 1];
    else if (star >= 0) [at, next] = [++resume, star + 1];
    else return false;
  }
  return /^\**$/.test(wanted.slice(next));
}
