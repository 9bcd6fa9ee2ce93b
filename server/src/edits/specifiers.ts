import path from "node:path";
import type { SourceFile, StringLiteralLikeNode } from "typescript/ast";
import { ModuleResolutionKind } from "typescript/sync";
import { isWithin, relativePath } from "../base/paths.ts";
import { importGraphOf } from "../model/index/symbols.ts";
import type { Model } from "../model/model.ts";
import { packageOf } from "../model/surface/published.ts";

const isRelative = ({ text }: StringLiteralLikeNode): boolean => text.startsWith(".");

/** Whether it names the package in that folder, from outside. */
function leadsInto({ project }: Model, specifier: StringLiteralLikeNode, folder: string): boolean {
  if (isRelative(specifier) || isWithin(folder, specifier.getSourceFile().fileName)) return false;
  const [module] = project.ownDeclarations(project.symbolsAt([specifier])[0]);
  return module !== undefined && isWithin(folder, module.getSourceFile().fileName);
}

/**
 * How `from` would import `to`, going by the imports that it and the rest of the project already have. The compiler
 * gives a specifier only inside an edit, for a symbol that is exported already.
 */
export function specifierFor(model: Model, from: SourceFile, to: SourceFile): string {
  const all = importGraphOf(model).internal();
  const own = all.filter(([specifier]) => specifier.getSourceFile() === from);
  const existing = own.find(([, target]) => target === to.path);
  if (existing) return existing[0].text;

  const others = all.filter(([, target]) => target === to.path).map(([specifier]) => specifier);
  const named = others.find((specifier) => !isRelative(specifier));
  const prefersNames = own.every(([specifier]) => !isRelative(specifier)) || !others.some(isRelative);
  const home = packageOf(model, to.fileName)?.folder;
  const isForeign = home !== undefined && !isWithin(home, from.fileName);
  if (named && (prefersNames || isForeign)) return named.text;
  // A path into another package leaves this one's build. The verifier tells whether the entry point has the name.
  const entry = isForeign ? [...own, ...all].find(([specifier]) => leadsInto(model, specifier, home)) : undefined;
  if (entry) return entry[0].text;

  const sample = [...own, ...all].map(([specifier]) => specifier).find(isRelative)?.text;
  const { moduleResolution, module } = model.project.options;
  const isNode = moduleResolution === ModuleResolutionKind.Node16 || moduleResolution === ModuleResolutionKind.NodeNext;
  const needsExtension =
    isNode || (moduleResolution === undefined && module !== undefined && module >= 100 && module < 200);
  const relative = relativePath(path.dirname(from.fileName), to.fileName).replace(/^(?!\.\.?\/)/, "./");
  if (sample !== undefined && /\.[cm]?tsx?$/.test(sample) && !to.isDeclarationFile) return relative;
  const withJs = relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
  const keepsExtension = sample === undefined ? needsExtension : /\.[cm]?jsx?$/.test(sample);
  return keepsExtension ? withJs : withJs.replace(/(?:\/index)?\.js$/, "");
}
