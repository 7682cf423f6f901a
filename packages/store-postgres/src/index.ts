export { PostgresSessionStore, type PostgresStoreOptions } from "./store.js";
