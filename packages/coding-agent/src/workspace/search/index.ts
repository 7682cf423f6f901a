export { listFiles } from "./search.js";
