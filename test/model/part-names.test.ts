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

it.each([
  ["findUser getOrCreateGroup", true],
  ["readBlock loadIndex", false],
  ["list purge", true],
])("never calls %s a reader, nor lists them", (methods, isQuery) => {
  const members = methods.split(" ").map((name) => ({ name, isMethod: true, isQuery }));
  const names = partNames("Disk", members, "", "backUp");
  expect(names[0]).toBe("BackUpDisk");
  expect(names.filter((name) => /Reader|And/.test(name))).toEqual([]);
});
