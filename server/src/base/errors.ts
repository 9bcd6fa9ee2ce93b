/** The user's input is at fault. The message names the cause and is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** Work was abandoned at a checkpoint. Nothing may swallow this. */
export class Cancelled extends Error {
  override readonly name = "Cancelled";
}

/** The compiler process is gone. The next request starts a new one, with the unsaved text. */
export class CompilerExited extends Error {
  override readonly name = "CompilerExited";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
