import type { Start } from "../messages.ts";
import { MapView } from "./map-view.ts";
import { editorSource, embeddedSource } from "./source.ts";
import { browserTrail, privateTrail } from "./trail.ts";

const { data, focus }: Start = JSON.parse(document.getElementById("start")?.textContent ?? "{}");
const trail = (data ? browserTrail : privateTrail)(() => view.arrive());
const view: MapView = new MapView(
  data ? embeddedSource(data) : editorSource((news) => (news.kind === "focus" ? view.show(news.type) : view.refresh())),
  trail,
);
if (trail.current) view.arrive();
else view.show(focus);
