export interface Pattern {
  readonly name: string;
  readonly description: string;
  readonly prefix: string;
  /** Completes "Use it …". */
  readonly use: string;
  /** Completes "Avoid it …". */
  readonly avoid: string;
  /** In the snippet syntax of VS Code and the protocol. Indented with tabs, which an editor turns into the user's style. */
  readonly body: string;
  /** The id of the refactoring that writes this pattern for a real interface. */
  readonly generator?: string;
}

export interface PatternGroup {
  /** The file name of its page in snippets/, without the extension. */
  readonly id: string;
  readonly title: string;
  readonly patterns: readonly Pattern[];
}
