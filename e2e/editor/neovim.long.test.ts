import { afterAll, expect, test } from "@jest/globals";
import { execa } from "execa";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { unpackCase } from "../cases/index.ts";
import { paxcBin, repository } from "../support/paxc.ts";
import { removeScratch, scratchFolder, scratchProject } from "../support/projects.ts";

afterAll(removeScratch);

const SESSION = `
vim.cmd.edit("src/lib.pax")
vim.api.nvim_buf_set_lines(0, 0, -1, false, { "<Badge   lable={title}/>" })
vim.wait(120000, function() return #vim.diagnostic.get(0) > 0 end)
local found = vim.diagnostic.get(0)[1]
vim.lsp.buf.format({ timeout_ms = 60000 })
io.stdout:write(vim.json.encode({ found.code, found.col, vim.api.nvim_get_current_line() }))
vim.cmd("qa!")
`;

test("Neovim, set up as the manual says, shows a diagnostic and formats", async () => {
  const setUp = /```lua\n([^]*?)```/.exec(readFileSync(join(repository, "docs/editors.md"), "utf8"))![1]!;
  const base = unpackCase({ name: "base", files: {} }, scratchFolder());
  const project = scratchProject({ "init.lua": setUp, "session.lua": SESSION }, { base });
  mkdirSync(project.path("bin"));
  symlinkSync(paxcBin, project.path("bin/paxc"));
  const { stdout } = await execa(
    "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "session.lua"],
    {
      cwd: project.directory,
      env: { PATH: project.path("bin") + delimiter + process.env["PATH"], XDG_STATE_HOME: scratchFolder() },
      stdin: "ignore",
    },
  );
  expect(JSON.parse(stdout)).toEqual(["unknown-property", 9, "<Badge lable={title}/>"]);
});
