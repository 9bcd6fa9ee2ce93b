/** The views that the user has come through. */
import type { MapType } from "../data.ts";

export interface View {
  readonly focus: MapType | undefined;
  /** How many interfaces an overview shows, or how many neighbours of each sort a focus does. */
  readonly size: number;
}

export interface Trail {
  /** `undefined` before the first step. */
  readonly current: View | undefined;
  readonly canGoBack: boolean;
  push(view: View): void;
  replace(view: View): void;
  /** The trail's listener hears when it has arrived. */
  goBack(): void;
}

/** For the editor's panel, whose frame shares its history with the editor around it. */
export function privateTrail(onArrival: () => void): Trail {
  const views: View[] = [];
  return {
    get current() {
      return views.at(-1);
    },
    get canGoBack() {
      return views.length > 1;
    },
    push: (view) => void views.push(view),
    replace: (view) => void views.splice(-1, 1, view),
    goBack() {
      views.pop();
      onArrival();
    },
  };
}

interface Step {
  readonly view: View;
  readonly depth: number;
}

/** The browser's own history, which its Back and Forward follow, and which outlasts a reload. */
export function browserTrail(onArrival: () => void): Trail {
  const step = (): Step | null => history.state;
  window.addEventListener("popstate", onArrival);
  return {
    get current() {
      return step()?.view;
    },
    get canGoBack() {
      return (step()?.depth ?? 0) > 0;
    },
    push(view) {
      const last = step();
      if (last) history.pushState({ view, depth: last.depth + 1 } satisfies Step, "");
      else history.replaceState({ view, depth: 0 } satisfies Step, "");
    },
    replace: (view) => history.replaceState({ view, depth: step()?.depth ?? 0 } satisfies Step, ""),
    goBack: () => history.back(),
  };
}
