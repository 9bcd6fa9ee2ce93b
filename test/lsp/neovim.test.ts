/** The manual's recipe, in a real Neovim if one of 0.11 or later is on PATH. */
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { sandbox } from "../support/sandbox.ts";

const hasNeovim =
  spawnSync("nvim", ["--clean", "--headless", "+if !has('nvim-0.11') | cquit | endif", "+quit"]).status === 0;
const recipe = /```lua\n([^]*?)```/.exec(fs.readFileSync("docs/installing.md", "utf8"))?.[1] ?? "";

const steps = `
local function count(buffer, wanted)
  vim.wait(25000, function() return #vim.diagnostic.get(buffer) == wanted end)
  io.stdout:write(#vim.diagnostic.get(buffer), " ")
end
vim.cmd("edit disc.ts")
local disc = vim.api.nvim_get_current_buf()
count(disc, 1)
vim.cmd("split figure.ts")
vim.cmd("%substitute/perimeter/perimiter/")
count(disc, 0)
vim.cmd("qall!")
`;

it("the recipe for Neovim calls nothing deprecated", () => {
  expect(recipe.match(/vim\.[\w.]+/g)).toEqual(["vim.lsp.config", "vim.lsp.enable"]);
});

it.runIf(hasNeovim && process.platform !== "win32")("Neovim drops a finding that an edit to another file mends", () => {
  const box = sandbox({
    "figure.ts": "export interface Figure { surface(): number; perimeter(): number }",
    "disc.ts": "export class Disc { surface() { return 1; } perimiter() { return 2; } }",
    "init.lua": recipe,
    "steps.lua": steps,
  });
  fs.symlinkSync(path.resolve(process.env.TACIT_OUT ?? "dist", "tacit.js"), box.file("tacit"));
  const env = {
    ...process.env,
    PATH: box.root + path.delimiter + process.env.PATH,
    XDG_STATE_HOME: box.file(".state"),
  };
  const args = ["--clean", "--headless", "-n", "-u", "init.lua", "+luafile steps.lua"];
  const { stdout } = spawnSync("nvim", args, { cwd: box.root, env, encoding: "utf8", timeout: 55_000 });
  expect(stdout).toBe("1 0 ");
});
