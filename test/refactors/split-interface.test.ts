import { describe, expect, it } from "vitest";
import { expectRefactoring } from "../support/expectations.ts";
import { sandbox } from "../support/sandbox.ts";

const titleFor = (source: string) => {
  const action = sandbox(source)
    .actions()
    .find(({ name }) => name === "split-interface");
  return action?.obstacle ?? action?.title;
};

describe("the authors' sections", () => {
  it.each([
    ["banners", (title: string) => `// ---- ${title} ----`, ""],
    ["boxes", (title: string) => `/*****\n   * ${title}\n   *****/`, ""],
    ["marks", (title: string) => `// MARK: ${title}`, ""],
    ["plain comments", (title: string) => `// ${title} methods`, ""],
    ["regions", (title: string) => `//#region ${title}`, "  //#endregion\n"],
  ])("decide, as %s, and go away with their members", (_style, heading, end) => {
    const source = `export interface ¦Shop {
  ${heading("Orders")}
  /** The price. */
  quote(): number;
  refund(): void;
${end}
  ${heading("Newsletter")}
  join(): void;
  announce(): void;
${end}}
`;
    expectRefactoring("Split `Shop` into `ShopOrders` and `ShopNewsletter`", source, {
      becomes: `export interface ShopOrders {
  /** The price. */
  quote(): number;
  refund(): void;
}

export interface ShopNewsletter {
  join(): void;
  announce(): void;
}

export interface Shop extends ShopOrders, ShopNewsletter {}
`,
    });
  });

  it("stay where members do", () => {
    const source =
      "export interface ¦Shop {\n  // --- Orders\n  quote(): 1;\n  refund(): 1;\n\n  // --- Helpers\n  log(): 1;\n  wait(): 1;\n\n  // --- News\n  join(): 1;\n  tell(): 1;\n}\n";
    expectRefactoring("Split", source, {
      contains: ["extends ShopOrders, ShopNews {\n  // --- Helpers\n  log(): 1;\n  wait(): 1;\n}"],
    });
    const box = sandbox(source);
    box.tacit("refactor", "split-interface", "Shop", "--part", "Quoting=quote");
    expect(box.read()).toContain("Quoting {\n  // --- Orders\n  refund(): 1;");
  });

  it("count in an implementer", () => {
    const source = `export interface ¦UserStore { a(): void; b(): void; c(): void; d(): void }
      export class Sql implements UserStore {
        // === Invites ===
        a() {}
        c() {}
        // === Passwords ===
        b() {}
        d() {}
      }`;
    expectRefactoring("Split `UserStore` into `UserInviteStore` and `UserPasswordStore`", source, {
      contains: ["UserInviteStore {\n  a(): void;\n  c(): void;\n}"],
    });
  });

  it("are not comments on single members", () => {
    expect(
      titleFor(
        "export interface ¦Tape {\n  // Winds forward\n  a(): 1;\n\n  // Winds back\n  b(): 1;\n\n  // Cleans heads\n  c(): 1;\n  d(): 1;\n}",
      ),
    ).toContain("suggest separate parts");
  });
});

describe("topics", () => {
  it("come from words in any form, whatever the order", () => {
    expect(
      titleFor(`export interface ¦IColumn {
      isSorted(): boolean; pin(): void; toggleSorting(): void; isPinned(): boolean; clearSorting(): void; resetPinning(): void; measure(): 1 }`),
    ).toBe("Split `IColumn` into `IColumnSorting` and `IColumnPinning`");
  });

  it("take in a method by its types and its callers", () => {
    expectRefactoring(
      "Split",
      `type Invoice = { total: number }; type Parcel = { weight: number };
      export interface ¦Depot { findInvoice(): Invoice; addInvoice(invoice: Invoice): void; settle(invoice: Invoice): void;
        findParcel(): Parcel; addParcel(parcel: Parcel): void; ship(parcel: Parcel): void }
      declare function open(): Promise<Depot>;
      export async function pay() { const depot = await open(); depot.settle(depot.findInvoice()); }`,
      { contains: ["settle(invoice: Invoice): void;\n      }", "extends DepotInvoices, DepotParcels {}"] },
    );
  });

  it("are not claimed where nothing agrees", () => {
    expect(
      titleFor("export interface ¦Misc { paint(): 1; weigh(): 1; sing(): 1; dig(): 1; fold(): 1; mend(): 1 }"),
    ).toContain("suggest separate parts");
  });

  it("let an implementer's stubs peel off one capability", () => {
    expect(
      titleFor(`export interface ¦Player { play(): void; seek(): void; mute(): void; startRecording(): void; stopRecording(): void }
      export class Radio implements Player { play() {} seek() {} mute() {}
        startRecording() { throw new Error("not supported"); } stopRecording() { throw new Error("not supported"); } }`),
    ).toBe("Split `PlayerRecording` off `Player`");
  });
});

it("gives a class role interfaces, and moves its consumers to them", () => {
  expectRefactoring(
    "Have `AdminService` implement `AdminUserService` and `AdminGroupService`, and move 1 consumer",
    `
    export class ¦AdminService {
      private count = 0;
      /** Adds one. */
      addUser(name: string) { this.count += name.length; }
      removeUser() {}
      listUsers() { return ["a"]; }
      addGroup() {}
      removeGroup() {}
      listGroups() { return [1]; }
    }
    export function enrol(admin: AdminService) { admin.addUser("a"); }`,
    {
      contains: [
        "export interface AdminUserService {\n  /** Adds one. */\n  addUser(name: string): void;",
        "class AdminService implements AdminUserService, AdminGroupService {",
      ],
      proof: 'import { enrol } from "./a";\nenrol({ addUser() {}, removeUser() {}, listUsers: () => [] });',
    },
  );
});

it.each([
  ["interface", ";"],
  ["class", " {}"],
])("marks the parts of an internal %s as internal", (kind, body) => {
  const box = sandbox({
    "a.ts": `/** @internal */\nexport ${kind} Printer {\n  print(): void${body}\n  scan(): void${body}\n}\n`,
  });
  box.tacit("refactor", "split-interface", "Printer", "--part", "Scanner=scan");
  expect(box.read("a.ts")).toContain("/** @internal */\nexport interface Scanner {");
});
