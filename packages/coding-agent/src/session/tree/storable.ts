const MAX_DEPTH = 200;

/**
 * The value itself if JSON can hold it, or else a copy that it can. Tools and extensions put anything in `details`,
 * and one circular object must not keep the rest of a session from being saved.
 */
export function storable<T>(value: T): T {
  try {
    JSON.stringify(value);
    return value;
  } catch {
    const ancestors: unknown[] = [];
    return JSON.parse(
      JSON.stringify(value, function (this: unknown, _key, item: unknown) {
        if (typeof item === "bigint") return item.toString();
        if (typeof item !== "object" || item === null) return item;
        ancestors.length = ancestors.indexOf(this) + 1;
        if (ancestors.includes(item)) return "[circular]";
        if (ancestors.length >= MAX_DEPTH) return "[nested too deeply]";
        ancestors.push(item);
        return item;
      }),
    );
  }
}
