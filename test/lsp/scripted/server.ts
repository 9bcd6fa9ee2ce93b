import { serve } from "../../../server/src/lsp/server.ts";

serve(new URL("./worker.js", import.meta.url));
