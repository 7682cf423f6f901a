/** The bundler embeds a file that is imported `with { type: "text" }`. The suffix is for TypeScript's sake. */
declare module "*?text" {
  const text: string;
  export default text;
}
