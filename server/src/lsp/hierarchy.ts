import path from "node:path";
import {
  SymbolKind,
  type CancellationToken,
  type TypeHierarchyItem,
  type TypeHierarchySubtypesParams,
} from "vscode-languageserver";
import type { Named, ShapeKind } from "../analysis/analysis.ts";
import { urgency } from "./scheduler.ts";
import type { Session } from "./session.ts";

const symbolKinds: Record<ShapeKind, SymbolKind> = {
  class: SymbolKind.Class,
  object: SymbolKind.Object,
  interface: SymbolKind.Interface,
};

/** An item's `data` is the file where the hierarchy was opened, whose project answers for a library's types. */
export function answerHierarchy({ connection, documents, analysis, health }: Session): void {
  function itemOf({ name, kind, file, range }: Named, origin: string, relation?: string): TypeHierarchyItem {
    const detail = [relation, path.basename(file)].filter(Boolean).join(" · ");
    const uri = documents.uriOf(file);
    return { name, kind: symbolKinds[kind], detail, uri, range, selectionRange: range, data: origin };
  }

  const step =
    (method: "supertypes" | "subtypes") =>
    async ({ item }: TypeHierarchySubtypesParams, token: CancellationToken): Promise<TypeHierarchyItem[] | null> => {
      const file = documents.fileOf(item.uri);
      if (file === undefined) return null;
      const origin = typeof item.data === "string" ? item.data : file;
      const kind = (["class", "object"] as const).find((each) => symbolKinds[each] === item.kind) ?? "interface";
      const type: Named = { name: item.name, kind, file, range: item.selectionRange };
      const terms = { urgency: urgency.interactive, token };
      const found = await health.unlessBroken(origin, analysis.ask(terms, method, origin, type));
      return found?.map((each) => itemOf(each, origin, each.relation)) ?? null;
    };

  connection.languages.typeHierarchy.onPrepare(async ({ textDocument, position }, token) => {
    const file = documents.fileOf(textDocument.uri);
    if (file === undefined) return null;
    const terms = { urgency: urgency.interactive, token, file };
    const type = await health.unlessBroken(file, analysis.ask(terms, "typeAt", file, position));
    return type ? [itemOf(type, file)] : null;
  });
  connection.languages.typeHierarchy.onSupertypes(step("supertypes"));
  connection.languages.typeHierarchy.onSubtypes(step("subtypes"));
}
