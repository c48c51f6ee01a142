if vim.g.loaded_psetls then
  return
end
vim.g.loaded_psetls = true

if vim.fn.has("nvim-0.7") == 0 then
  vim.api.nvim_err_writeln("psetls: this plugin needs Neovim 0.7 or later")
  return
end

vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile", "BufFilePost" }, {
  group = vim.api.nvim_create_augroup("psetls", {}),
  pattern = "*.[pP][sS][eE][tT].*",
  desc = "Start psetls for a property file",
  callback = function(event)
    require("psetls").attach(event.buf)
  end,
})

vim.api.nvim_create_user_command("PsetlsRestart", function()
  require("psetls").restart()
end, { desc = "Restart the psetls servers" })

-- A plugin manager may load this file after the first property file.
if vim.v.vim_did_enter == 1 then
  require("psetls").restart()
end
