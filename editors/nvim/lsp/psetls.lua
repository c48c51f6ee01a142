--- For vim.lsp.enable("psetls") on Neovim 0.11 and later.
local project = require("psetls.project")

---@type vim.lsp.Config
return {
  cmd = { "psetls", "serve", "--stdio" },
  filetypes = { "toml", "yaml" },
  before_init = project.before_init,
  -- Without a call to on_dir, Neovim leaves the buffer alone.
  root_dir = function(buffer, on_dir)
    if project.syntax(buffer) then
      on_dir(project.root(buffer))
    end
  end,
}
