import {
  Disposable,
  type Event,
  ThemeColor,
  ThemeIcon,
  type TreeDataProvider,
  TreeItem,
  TreeItemCollapsibleState,
} from "vscode";
import { type MapEntry, type MapType, type Place, type Tie, shownPlace } from "../../server/src/analysis/map.ts";
import { messageOf } from "../../server/src/base/errors.ts";
import { openCommand } from "./locations.ts";
import type { OutsideProject } from "./outside-project.ts";
import type { Structure } from "./structure.ts";

export class Branch extends TreeItem {
  type?: MapType;
  children?: readonly Branch[];
}

const groups: readonly { readonly relation: Tie["relation"]; readonly label: string; readonly meaning: string }[] = [
  { relation: "declared", label: "Declared", meaning: "These say that they implement or extend it." },
  { relation: "used", label: "Used", meaning: "These are passed or assigned as it." },
  { relation: "matches", label: "Matches", meaning: "These fit it, though nothing says or uses that." },
  { relation: "near miss", label: "Near misses", meaning: "These just fail it." },
];

/** A longer group starts folded. */
const longestOpenGroup = 8;

/** The Explorer's Interfaces view. An interface's implementers are worked out when it is unfolded. */
export class InterfacesTree implements TreeDataProvider<Branch> {
  readonly onDidChangeTreeData: Event<void> = (listener) =>
    Disposable.from(this.structure.onDidChange(listener), this.outside.onDidChange(listener));

  constructor(
    private readonly structure: Pick<Structure, "index" | "entries" | "onDidChange">,
    private readonly outside: Pick<OutsideProject, "file" | "onDidChange">,
  ) {}

  getTreeItem(branch: Branch): Branch {
    return branch;
  }

  async getChildren(parent?: Branch): Promise<Branch[]> {
    try {
      if (!parent) return await this.#interfaces();
      if (parent.children || !parent.type) return [...(parent.children ?? [])];
      const branches = (await this.structure.entries({ types: [parent.type], brief: true })).flatMap((entry) =>
        groupsOf(entry, parent),
      );
      return branches.length > 0 ? branches : [new Branch("No implementers or consumers")];
    } catch (error) {
      return [problemBranch(messageOf(error))];
    }
  }

  async #interfaces(): Promise<Branch[]> {
    const { types, problems } = await this.structure.index(this.outside.file);
    const { compare } = new Intl.Collator();
    const seen = new Map<string, number>();
    const branches = types
      .filter(({ kind }) => kind === "interface")
      .sort((a, b) => compare(a.name, b.name) || compare(a.path, b.path) || a.line - b.line)
      .map((type) => {
        // Without its line, so that it stays unfolded when an edit moves it.
        const identity = `${type.uri} ${type.name}`;
        seen.set(identity, (seen.get(identity) ?? 0) + 1);
        const branch = typeBranch(type, type.path);
        branch.id = `${identity} ${seen.get(identity)}`;
        branch.collapsibleState = TreeItemCollapsibleState.Collapsed;
        return branch;
      });
    return [...problems.map(problemBranch), ...branches];
  }
}

function groupsOf({ implementers, consumers }: MapEntry, { id }: Branch): Branch[] {
  const group = (label: string, meaning: string, children: Branch[]): Branch[] => {
    const { Collapsed, Expanded } = TreeItemCollapsibleState;
    const branch = new Branch(label, children.length > longestOpenGroup ? Collapsed : Expanded);
    Object.assign(branch, { id: `${id} ${label}`, description: String(children.length), tooltip: meaning, children });
    branch.accessibilityInformation = { label: `${label}, ${children.length}` };
    return children.length > 0 ? [branch] : [];
  };
  const consumerBranches = consumers.map((consumer) => {
    const seen = consumer.members.join(", ");
    const uses = consumer.escape === undefined ? seen || "no members" : seen ? `${seen}, maybe more` : "may use all";
    return placeBranch(consumer.name, consumer, uses, new ThemeIcon("symbol-function"));
  });
  return [
    ...groups.flatMap(({ relation, label, meaning }) => {
      const ties = implementers.filter((tie) => tie.relation === relation);
      return group(
        label,
        meaning,
        ties.map((tie) => typeBranch(tie, tie.note?.replaceAll("`", "") ?? tie.path)),
      );
    }),
    ...group(
      "Consumers",
      "Parameters, fields and variables of this type, and other functions that use its members.",
      consumerBranches,
    ),
  ];
}

function typeBranch(type: MapType, description: string): Branch {
  const branch = placeBranch(type.name, type, description, new ThemeIcon(`symbol-${type.kind}`));
  branch.type = type;
  branch.contextValue = "type";
  return branch;
}

function placeBranch(name: string, place: Place, description: string, icon: ThemeIcon): Branch {
  const branch = new Branch(name);
  branch.description = description;
  // A plain string, so that nothing in it is read as Markdown.
  branch.tooltip = description === place.path ? shownPlace(place) : `${description}\n${shownPlace(place)}`;
  // The editor would read out the tooltip alone.
  branch.accessibilityInformation = { label: `${name}, ${description}` };
  branch.iconPath = icon;
  branch.command = openCommand(place);
  return branch;
}

function problemBranch(message: string): Branch {
  const branch = new Branch(message);
  branch.iconPath = new ThemeIcon("warning", new ThemeColor("list.warningForeground"));
  return branch;
}
