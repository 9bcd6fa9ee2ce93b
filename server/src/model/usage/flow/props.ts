/** A value that travels in a bag: a component's props, or a function's options. */
import * as ts from "typescript/ast";
import { nameNodeOf, plainName } from "../../../syntax/declarations.ts";
import { isFunctionLiteral } from "../../../syntax/expressions.ts";
import { referenceNameOf } from "../../../syntax/type-nodes.ts";
import { referencesInProject } from "../../index/references.ts";
import { type Model, factAbout } from "../../model.ts";
import { catalogOf } from "../../shapes/catalog.ts";
import { isHandWritten } from "../../surface/file-roles.ts";
import { referencesTo } from "./references.ts";
import { signatureFixedBy } from "./signatures.ts";
import { type Site, patternSites, sitesOf } from "./sites.ts";

/**
 * The parameters that receive a property's bag, if its type is used for nothing else. Then all that can become of the
 * property happens in their functions.
 */
export const receiversOf = factAbout((model, property: ts.Node): readonly ts.ParameterDeclaration[] | undefined => {
  const bag = property.parent;
  if (!isHandWritten(model, bag.getSourceFile())) return undefined;
  const shape = catalogOf(model).of(ts.isTypeAliasDeclaration(bag.parent) ? bag.parent : bag);
  if (shape && (!shape.symbol || shape.declarations.length > 1)) return undefined;
  const names = shape?.symbol ? referencesInProject(model, shape.node) : [];
  const uses = names.filter((name) => nameNodeOf(name.parent) !== name && !ts.isImportOrExportSpecifier(name.parent));
  const receivers = (shape ? uses.map(({ parent }) => parent) : [bag]).map((type) => receiverOf(model, type));
  return receivers.length > 0 && receivers.every((each) => each !== undefined) ? receivers : undefined;
});

function receiverOf(model: Model, type: ts.Node): ts.ParameterDeclaration | undefined {
  const { parent } = type;
  if (ts.isParameterDeclaration(parent))
    return parent.modifiers || signatureFixedBy(model, parent.parent) ? undefined : parent;
  const wrapper = plainName(referenceNameOf(parent));
  if (wrapper === "Readonly" || wrapper === "PropsWithChildren") return receiverOf(model, parent);
  const variable = parent.parent;
  const component =
    ts.isVariableDeclaration(variable) && /^(?:FC|FunctionComponent)$/.test(wrapper ?? "")
      ? variable.initializer
      : undefined;
  return component && isFunctionLiteral(component) ? component.parameters[0] : undefined;
}

/** What becomes of the bag's property `name`, given a declaration that holds the bag. */
export function propertySitesIn(model: Model, holder: ts.Node, name: string, seen = new Set<ts.Node>()): Site[] {
  if (seen.has(holder)) return [];
  seen.add(holder);
  const binding = nameNodeOf(holder);
  const sites =
    binding && ts.isBindingPattern(binding) ? patternSites(binding) : referencesTo(model, holder).flatMap(sitesOf);
  const isTakenOut = (rest: ts.Node): boolean =>
    sites.some((site) => site.kind === "member" && site.key === name && site.node.parent === rest.parent);
  return sites.flatMap((site): Site[] => {
    switch (site.kind) {
      case "member":
        if (site.key !== name) return [];
        return ts.isAccessExpression(site.node) || ts.isBindingElement(site.node)
          ? sitesOf(site.node)
          : [{ kind: "escape", how: "stored", node: site.node }];
      case "result":
        return [];
      case "initialises": {
        const { declaration } = site;
        const isAlias =
          ts.isBindingElement(declaration) || (ts.isVariableDeclaration(declaration) && !declaration.type);
        if (!isAlias) return [{ kind: "escape", how: "stored", node: site.node }];
        return isTakenOut(declaration) ? [] : propertySitesIn(model, declaration, name, seen);
      }
      case "spread":
        return [{ kind: "property", holder: site.holder, name, node: site.node }];
      case "argument":
        return [{ kind: "property", holder: site.node, name, node: site.node }];
      default:
        return [{ kind: "escape", how: site.kind === "escape" ? site.how : "passed on", node: site.node }];
    }
  });
}
