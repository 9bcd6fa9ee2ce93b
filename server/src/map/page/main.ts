import type { Start } from "../messages.ts";
import { MapView } from "./map-view.ts";
import { editorSource, embeddedSource } from "./source.ts";

const { data, focus }: Start = JSON.parse(document.getElementById("start")?.textContent ?? "{}");
const view: MapView = new MapView(
  data ? embeddedSource(data) : editorSource((news) => (news.kind === "focus" ? view.show(news.type) : view.refresh())),
);
view.show(focus);
