/**
 * The one interface that the language server and the command line call. Everything that crosses it is plain data, so
 * it can cross a thread boundary too. Files are absolute paths with `/`; lines and characters count from 0, in UTF-16
 * units, as in the protocol.
 */
import type { Location, Position, Range } from "../base/locations.ts";
import type { Preset, Settings, Severity } from "../base/settings.ts";
import type { FileChange } from "../base/text-edits.ts";
import type { DiskChange } from "../compiler/workspace.ts";
import type { ActionName, Arguments } from "../edits/action-catalog.ts";
import type { Relation } from "../model/satisfaction/satisfaction.ts";
import type { ShapeKind } from "../model/shapes/shapes.ts";
import type { Rewrite } from "../workspace/disk.ts";

export type { DiskChange, FileChange, Location, Position, Range, Relation, Settings, Severity, ShapeKind };

export interface Evidence extends Location {
  readonly message: string;
}

export interface Finding extends Location {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly evidence: readonly Evidence[];
  /** The code is dead, and editors may fade it. */
  readonly faded: boolean;
  /** Titles of the fixes on offer, preferred first. None is verified yet. */
  readonly fixes: readonly string[];
}

/** Something that could not be analysed, and why. */
export interface Problem {
  readonly file: string;
  readonly message: string;
}

export interface Report {
  readonly findings: readonly Finding[];
  readonly problems: readonly Problem[];
}

/** A class, object or interface. The location is that of its name. */
export interface Named extends Location {
  readonly name: string;
  readonly kind: ShapeKind;
}

export interface Implementer extends Named {
  readonly relation: Relation;
  readonly typeArguments: readonly string[];
}

export interface Hover {
  /**
   * User text in it is escaped. Its links are `file:` URIs with a `#L<line>` fragment, `tacit:page/<folder>/<id>` for
   * a page in docs/, and `tacit:all/<kind>` for what `fullList` gives.
   */
  readonly markdown: string;
  readonly range: Range;
}

/** A place for a lens, found without asking who satisfies what. */
export interface LensAnchor {
  readonly kind: "implementers" | "satisfies";
  readonly range: Range;
}

export interface Lens {
  readonly title: string;
  readonly locations: readonly Location[];
}

/** Enough to find an action again. It goes stale when its file changes. */
export interface ActionId {
  readonly file: string;
  readonly range: Range;
  readonly key: string;
  /** A digest of the file's text when the action was offered. */
  readonly digest: string;
  /** For a split, the parts that the user chose. */
  readonly parts?: readonly Part[];
}

export interface Action {
  readonly id: ActionId;
  /** Which fix, refactoring or generator it is. */
  readonly name: ActionName;
  readonly title: string;
  /** Why it cannot be applied, if that is known already. */
  readonly obstacle: string | undefined;
  /** A `fix` mends a finding and an `ignore` silences it. The others are offered on request. */
  readonly kind: "fix" | "ignore" | "extract" | "rewrite" | "generate";
  readonly preferred: boolean;
  readonly finding?: Finding;
  /** The change is large enough that the user should see it before it lands. */
  readonly preview: boolean;
}

/** Verified changes, or the reason that there are none. */
export type Resolution =
  | {
      readonly changes: readonly FileChange[];
      /** A new name that the user may want to change, as a place in the changed text. */
      readonly cursor?: Location;
    }
  | { readonly refused: string };

/** What "Why doesn't this satisfy…?" can ask at a position. */
export interface Comparisons {
  readonly subject: Named;
  /** Interfaces for a class or object; classes and objects for an interface. The closest come first. */
  readonly others: readonly (Named & { readonly shared: number; readonly required: number })[];
}

export interface Scope {
  readonly files: readonly string[];
  readonly problems: readonly Problem[];
}

export interface NearMiss extends Named {
  readonly reason: string;
}

/** A parameter, field or variable of a type, or a function that uses a value whose type is inferred. The location is that of its name. */
export interface Consumer extends Location {
  /** A parameter goes by its function, and a field by its class. */
  readonly name: string;
  readonly members: readonly string[];
  /** Why it may need more than `members`, if it may. */
  readonly escape: string | undefined;
}

/** A function or class member that reads members of a type, or a file that does so outside any. */
export interface User extends Location {
  readonly name: string;
  readonly members: readonly string[];
  readonly uses: readonly (Location & { readonly member: string })[];
  /** The implementer or base that its value is, if that is not the type itself. */
  readonly through?: string;
}

/** An implementer, with each member of what it implements in one of three lists. */
export interface Support extends Implementer {
  readonly supported: readonly string[];
  /** These only refuse. */
  readonly stubs: readonly string[];
  /** These are optional, and left out. */
  readonly absent: readonly string[];
}

/** An interface or class that a class holds or uses. */
export interface Dependency extends Named {
  readonly used: readonly string[];
  /** How many it could use: the methods, and the other members that it does use. */
  readonly memberCount: number;
}

export interface UsageReport {
  readonly subject: Named;
  /** Its public members, without those that it inherits from a library. */
  readonly members: readonly string[];
  readonly users: readonly User[];
  /** Those whose type is written. */
  readonly consumers: readonly Consumer[];
  readonly implementers: readonly Support[];
  readonly dependencies: readonly Dependency[];
  readonly problems: readonly Problem[];
}

export interface Part {
  readonly name: string;
  readonly members: readonly string[];
}

export interface SplitOutline {
  readonly subject: Named;
  /** Those that can move. Parts list them by their keys. */
  readonly members: readonly { readonly key: string; readonly label: string }[];
  /** The split that Tacit suggests, or none. */
  readonly parts: readonly Part[];
}

/** One type, and all that is a step away from it. */
export interface Neighbourhood {
  readonly subject: Named;
  /** The classes, objects and interfaces that satisfy it. */
  readonly implementers: readonly Implementer[];
  /** The project's interfaces that it satisfies. */
  readonly interfaces: readonly Implementer[];
  /** For an interface, the types that just fail it; otherwise the interfaces that it just fails. */
  readonly nearMisses: readonly NearMiss[];
  readonly consumers: readonly Consumer[];
  /** Only a class has any. */
  readonly dependencies: readonly Dependency[];
  /** Its methods, then the properties that consumers use. */
  readonly members: readonly string[];
  /** The split that usage suggests for a large interface, or none. */
  readonly parts: readonly Part[];
}

export interface Input {
  setFolders(folders: readonly string[]): void;
  /** The editor's settings. A `tacit.json` wins where it speaks. */
  setSettings(settings: Settings): void;
  /** Overlays unsaved text, or with `undefined` goes back to the disk. */
  setText(file: string, text: string | undefined): void;
  diskChanged(changes: readonly DiskChange[]): void;
}

export interface Navigation {
  /** `teach` adds the principle behind the facts, and a link to its page. */
  hover(file: string, position: Position, teach?: boolean): Hover | undefined;
  /** All of a list that the hover at this position had to cut. */
  fullList(file: string, position: Position, kind: string): Location[];
  /** For an interface or its member, the classes and objects that satisfy it, or their members. */
  implementations(file: string, position: Position): Location[];
  lensAnchors(file: string): LensAnchor[];
  /** `undefined` when the anchor is gone. */
  lens(file: string, position: Position): Lens | undefined;
}

/** A `Named` that is passed back in is found again by its name if edits have moved it. */
export interface Structure {
  /** The files of the workspace folders, or of the project of `around` if that file lies outside them. */
  workspaceFiles(around?: string): Scope;
  /** The interfaces, classes and objects with methods that the files declare, the most connected first. */
  types(files: readonly string[]): Named[];
  /** In order, with `undefined` for a type that is gone. `brief` leaves `interfaces` and `parts` empty, and is far quicker. */
  neighbourhoods(types: readonly Named[], brief?: boolean): (Neighbourhood | undefined)[];
  /** The type that the position names, or stands in. */
  typeAt(file: string, position: Position): Named | undefined;
  /** The position if it is on a blank line between statements, else the end of the top-level statement there. */
  insertionPoint(file: string, position: Position): Position | undefined;
  /** What a type extends or satisfies. It may be a library's, so `origin` is a file of the project to ask. */
  supertypes(origin: string, type: Named): Implementer[];
  subtypes(origin: string, type: Named): Implementer[];
}

export interface Explanation {
  comparisons(file: string, position: Position): Comparisons | undefined;
  /** The satisfaction report, as plain text. */
  explain(type: Location, target: Location): string;
}

export interface Advice {
  /** A broken `tacit.json` or `tsconfig.json` throws `InputError`. */
  check(files: readonly string[]): Report;
  /** `onRequest` adds the refactorings that cost too much to work out at every move of the cursor. */
  actions(file: string, range: Range, onRequest: boolean): Action[];
  /** The refactorings on offer. Anywhere in an interface counts as on its name. With `parts`, the splits into those. */
  refactorings(file: string, range: Range, parts?: readonly Part[]): Action[];
  /** For the interface or class that the position names, or stands in. */
  splitOutline(file: string, position: Position): SplitOutline | undefined;
  resolve(id: ActionId): Resolution;
  /** The preferred fixes of a file that are type-only, change no public API and stay within it, verified together. */
  fixFile(file: string): FileChange[];
}

export interface Analysis extends Input, Navigation, Structure, Explanation, Advice {
  /** Ends the compiler process. */
  close(): void;
}

export interface AnalysisHost {
  /** Called often during long work. Throw `Cancelled` to abandon it; finished parts stay cached for a retry. */
  checkpoint(): void;
  /** A rule or refactoring threw. The rest of the request goes on. */
  log(message: string): void;
  /** A compiler process was started; it is the host's to kill if it hangs. */
  compilerStarted?(pid: number): void;
  /** What the work is at, and `undefined` when a request ends. */
  progress?(step: string | undefined): void;
}

export interface Selection {
  /** Files and folders. */
  readonly paths: readonly string[];
  /** A tsconfig file or its folder. */
  readonly project?: string | undefined;
  readonly preset?: Preset | undefined;
  /** Run these rules alone, even ones that are off. */
  readonly rules?: readonly string[] | undefined;
}

export interface InterfaceListing extends Named {
  readonly implementers: readonly Implementer[];
}

/** A finding whose preferred fix was not applied. */
export interface Unfixed {
  readonly finding: Finding;
  readonly why: "refused" | "unsafe";
  readonly reason: string;
}

export interface FixOutcome {
  readonly applied: readonly { readonly finding: Finding; readonly title: string }[];
  readonly unfixed: readonly Unfixed[];
  readonly rewrites: readonly Rewrite[];
  /** What is left once the rewrites land. */
  readonly remaining: Report;
}

/** One thing that can be done at a target. */
export interface Choice {
  readonly id: ActionName;
  /** What picks it among the action's offers. The default has none. */
  readonly choice: string | undefined;
  readonly title: string;
  readonly obstacle: string | undefined;
}

/** What to ask `refactor` for, at the start of a finding, to apply the first of its `fixes`. */
export interface FixCall {
  readonly id: ActionName;
  readonly title: string;
  readonly choice: string | undefined;
  /** It changes public API. */
  readonly unsafe: boolean;
  /** `fixAll` would not apply it even with `unsafe`. */
  readonly onRequest: boolean;
  /** The tsconfig under which the finding was made. */
  readonly project: string;
}

export interface Refactor {
  readonly id: ActionName;
  /** `Name`, `Name.member`, either after `file.ts:`, or `file.ts:line:column`. */
  readonly target: string;
  readonly args: Arguments;
  /** It may change public API. */
  readonly unsafe: boolean;
}

/** Work on whole projects. All of it throws `InputError` for a missing path or a broken config. */
export interface Batch {
  /** Settles what later calls work on, and returns its files. */
  select(selection: Selection): string[];
  /** Every interface declared in the files, or those of one name. */
  implementers(files: readonly string[], name?: string): { interfaces: InterfaceListing[]; problems: Problem[] };
  /** The classes, objects and interfaces that the files' projects know, libraries' interfaces last. */
  declared(files: readonly string[]): Named[];
  /** How the interface or class at a target is used. */
  usage(files: readonly string[], target: string): UsageReport;
  /** Applies preferred fixes as unsaved text until none applies. Nothing is written. */
  fixAll(files: readonly string[], unsafe: boolean): FixOutcome;
  /**
   * For each finding, how to apply its fix, if `fixAll` leaves that by default. Nothing is verified, so `unsafe` names
   * the findings whose fixes the verifier has been seen to leave.
   */
  fixCalls(findings: readonly Finding[], unsafe?: readonly Finding[]): (FixCall | undefined)[];
  /** All that an editor would offer at a target in these files. */
  choices(files: readonly string[], target: string): Choice[];
  /** The verified changes of one action. Nothing is written, and a refusal throws `InputError`. */
  refactor(files: readonly string[], request: Refactor): { title: string; rewrites: Rewrite[] };
}
