import type { Node } from "typescript/ast";
import type { Model } from "../model/model.ts";
import { consumerHover } from "./consumer-hover.ts";
import { shapeHover } from "./shape-hover.ts";
import { typeParameterHover } from "./type-parameter-hover.ts";
import { violationHover } from "./violation-hover.ts";

/** Markdown about the innermost node under the pointer, or `undefined`. It must leave early where it does not apply. */
export type HoverSection = (model: Model, node: Node) => string | undefined;

/** Every section that has something to say is shown, in this order. */
export const hoverSections: readonly HoverSection[] = [shapeHover, consumerHover, typeParameterHover, violationHover];
