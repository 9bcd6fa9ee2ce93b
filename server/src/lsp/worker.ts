/** The entry point of the analysis thread. */
import { createAnalysis } from "../analysis/engine.ts";
import { answerRequests } from "./answering.ts";

answerRequests(createAnalysis);
