import { expect, it } from "vitest";
import { partNames } from "../../server/src/model/usage/split/part-names.ts";

it.each([
  ["UserRepository", "findById list", "UserReader"],
  ["UserRepository", "save remove", "UserWriter"],
  ["UserRepository", "update", "UserUpdater"],
  ["IWidthCache", "dispose", "IDisposableWidthCache"],
  ["Stream", "filter", "FilterableStream"],
  ["TimeoutTimer", "cancelAndSet", "CancelableTimeoutTimer"],
  ["SchedulerLike", "schedule", "Scheduler"],
  ["IObservable", "addObserver removeObserver", "IObservableEvents"],
  ["Emitter", "fire", "EmitterTrigger"],
  ["Connection", "open close", "ConnectionLifecycle"],
])("names the part of %s with %s %s", (whole, methods, name) => {
  const members = methods
    .split(" ")
    .map((each) => ({ name: each, isMethod: true, isQuery: /^(?:find|list)/.test(each) }));
  expect(partNames(whole, members)[0]).toBe(name);
});
