--- What the plugin and lsp/psetls.lua have in common.
local M = {}

local syntaxes = { toml = "toml", yaml = "yaml", yml = "yaml" }

--- Returns the syntax of a property file on disk, and nil for any other buffer.
---@param buffer integer
---@return "toml"|"yaml"|nil
function M.syntax(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  if vim.bo[buffer].buftype ~= "" or name:find("^%a[%w+.-]+://") then
    return nil
  end
  return syntaxes[name:lower():match("%.pset%.(%a+)$")]
end

---@param folder string
---@param name string
---@return string|nil folder the nearest one, from folder upwards, that holds name
local function nearest(folder, name)
  while not (vim.uv or vim.loop).fs_stat(folder .. "/" .. name) do
    local parent = vim.fn.fnamemodify(folder, ":h")
    if parent == folder then
      return nil
    end
    folder = parent
  end
  return folder
end

--- Returns the nearest folder with a psetls.toml, else the Git repository, else the file's own folder.
---@param buffer integer
---@return string
function M.root(buffer)
  local folder = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":p:h")
  return nearest(folder, "psetls.toml") or nearest(folder, ".git") or folder
end

--- Sends Neovim's message language, which Neovim itself leaves out.
---@param params { locale: string|nil }
function M.before_init(params)
  local language = vim.v.lang:match("^%l%l%l?%f[%A]")
  params.locale = params.locale or language
end

return M
