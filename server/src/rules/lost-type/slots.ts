/** Annotations with one `any` or `unknown` in them, where a type parameter could stand. */
import * as ts from "typescript/ast";
import { annotationOf, declaredName, plainName } from "../../syntax/declarations.ts";
import { isTopType, presentTypesOf, referenceNameOf, typeArgumentsOf } from "../../syntax/type-nodes.ts";

/** One wrapper around the untyped value. `.name` is a property. */
export type Layer = "array" | "set" | "map" | "record" | "promise" | "thunk" | `.${string}`;

export interface Slot {
  /** A parameter, variable or field; or a function, for its return type. */
  readonly declaration: ts.Node;
  /** The `any` or `unknown`. */
  readonly hole: ts.Node;
  /** Outermost first. */
  readonly layers: readonly Layer[];
}

const wrappers = new Map<string | undefined, Layer>([
  ["Array", "array"],
  ["ReadonlyArray", "array"],
  ["Set", "set"],
  ["ReadonlySet", "set"],
  ["Iterable", "set"],
  ["IterableIterator", "set"],
  ["Generator", "set"],
  ["Map", "map"],
  ["ReadonlyMap", "map"],
  ["WeakMap", "map"],
  ["Record", "record"],
  ["Promise", "promise"],
  ["PromiseLike", "promise"],
]);

export function slotOf(declaration: ts.Node): Slot | undefined {
  const value = ts.isVariableOrPropertyDeclaration(declaration) ? declaration.initializer : undefined;
  const annotation = annotationOf(declaration);
  const found = annotation ? holeIn(annotation) : value && holeInValue(value);
  return found && { declaration, ...found };
}

type Hole = Pick<Slot, "hole" | "layers">;

function wrapped(layer: Layer | undefined, type: ts.Node | undefined): Hole | undefined {
  const inner = layer && type && holeIn(type);
  return inner && { hole: inner.hole, layers: [layer, ...inner.layers] };
}

/** `new Map<string, any>()` and `[] as any[]` type a variable as an annotation does. */
function holeInValue(value: ts.Node): Hole | undefined {
  if (ts.isNewExpression(value)) return wrapped(wrappers.get(plainName(value.expression)), value.typeArguments?.at(-1));
  return ts.isAsExpression(value) && value.expression.getText() === "[]" ? holeIn(value.type) : undefined;
}

function holeIn(annotation: ts.Node): Hole | undefined {
  const [type, ...others] = presentTypesOf(annotation);
  if (!type || others.length > 0) return undefined;
  if (isTopType(type)) return { hole: type, layers: [] };
  if (ts.isArrayTypeNode(type)) return wrapped("array", type.elementType);
  if (ts.isTypeOperatorNode(type))
    return type.operator === ts.SyntaxKind.ReadonlyKeyword ? holeIn(type.type) : undefined;
  if (ts.isFunctionTypeNode(type)) return wrapped("thunk", type.type);
  if (!ts.isTypeLiteralNode(type)) {
    const layer = wrappers.get(plainName(referenceNameOf(type)));
    return wrapped(layer, typeArgumentsOf(type).at(layer === "set" ? 0 : -1));
  }
  const holes = type.members.flatMap((member) => {
    if (ts.isIndexSignatureDeclaration(member)) return wrapped("record", member.type) ?? [];
    return (ts.isPropertySignatureDeclaration(member) && wrapped(`.${declaredName(member)}`, member.type)) || [];
  });
  return holes.length === 1 ? holes[0] : undefined;
}
