/** The pages that teach. The client imports this, so it stays apart from the rules. */
export { concepts } from "../explain/concepts.ts";
