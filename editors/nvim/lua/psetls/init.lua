local project = require("psetls.project")

local M = {}

---@class psetls.Options
---@field path? string The psetls program. Default: "psetls", looked up on the PATH.
---@field languages? string[] The languages of descriptions, in order. Default: by the locale.
---@field schema? "IFC2X3"|"IFC4"|"IFC4X3" The schema of files that name none.
---@field capabilities? table What a completion plugin adds to Neovim's LSP capabilities.
---@field on_attach? fun(client: table, buffer: integer) Called for each property file.

local option_types =
  { path = "string", languages = "table", schema = "string", capabilities = "table", on_attach = "function" }

---@type psetls.Options
local options = {}

--- The client of each root. Neovim 0.7 does not list a client until it has initialized.
---@type table<string, integer>
local clients = {}

--- Keeps a missing program from being reported for every file.
local reported_missing = false

---@param message string
local function report(message)
  vim.schedule(function()
    vim.notify("psetls: " .. message, vim.log.levels.ERROR)
  end)
end

---@return string|nil
local function find_program()
  local path = (options.path or "psetls"):gsub("^~%f[/\\]", function()
    return (vim.uv or vim.loop).os_homedir()
  end)
  if vim.fn.executable(path) == 1 then
    return vim.fn.fnamemodify(vim.fn.exepath(path), ":p")
  end
  if not reported_missing then
    reported_missing = true
    report(
      ("cannot run `%s`: put psetls on the PATH, or name it with require('psetls').setup({ path = ... })"):format(path)
    )
  end
  return nil
end

---@param client table
---@param buffer integer
local function on_attach(client, buffer)
  if vim.bo[buffer].omnifunc == "" then
    vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  end
  if options.on_attach then
    options.on_attach(client, buffer)
  end
end

---@param program string
---@param root string
---@return table
local function client_config(program, root)
  local settings = { languages = options.languages or {}, schema = options.schema or "" }
  return {
    name = "psetls",
    cmd = { program, "serve", "--stdio" },
    root_dir = root,
    init_options = settings,
    settings = { psetls = settings },
    capabilities = vim.tbl_deep_extend("force", vim.lsp.protocol.make_client_capabilities(), options.capabilities or {}),
    before_init = project.before_init,
    on_attach = on_attach,
    on_exit = function(code, signal, id)
      if clients[root] ~= id then
        return
      end
      clients[root] = nil
      local stopped_on_request = code == 0 and (signal == 0 or signal == 15)
      if not stopped_on_request then
        vim.schedule(function()
          report("the server crashed: run :PsetlsRestart, and look for the cause in " .. vim.lsp.get_log_path())
        end)
      end
    end,
  }
end

---@param root string
---@param buffer integer
---@return integer|nil id
local function start(root, buffer)
  local program = find_program()
  if not program then
    return nil
  end
  local config = client_config(program, root)
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.lsp.start_client(config)
  end
  return vim.lsp.start(config, {
    bufnr = buffer,
    reuse_client = function()
      return false
    end,
  })
end

--- Whether vim.lsp.enable("psetls") starts the server, so that the plugin must not.
---@return boolean
local function enabled_natively()
  if vim.lsp.is_enabled then
    return vim.lsp.is_enabled("psetls")
  end
  -- Neovim 0.11.0 and 0.11.1 have no public way to ask.
  return (vim.lsp._enabled_configs or {}).psetls ~= nil
end

--- Connects a property file to the server of its root. Does nothing for any other buffer.
---@param buffer integer
function M.attach(buffer)
  local syntax = project.syntax(buffer)
  if not syntax then
    return
  end
  -- Neovim does not recognise an ending in capitals.
  if vim.bo[buffer].filetype == "" or vim.bo[buffer].filetype == "conf" then
    vim.bo[buffer].filetype = syntax
  end
  if enabled_natively() then
    return
  end
  local root = project.root(buffer)
  clients[root] = clients[root] or start(root, buffer)
  if clients[root] then
    vim.lsp.buf_attach_client(buffer, clients[root])
  end
end

--- Stops the plugin's servers, and starts new ones for the property files that are loaded.
function M.restart()
  local stopping = clients
  clients, reported_missing = {}, false
  for _, id in pairs(stopping) do
    vim.lsp.stop_client(id)
  end
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) then
      M.attach(buffer)
    end
  end
end

--- Replaces the options, also for servers that are running. The plugin works without this call.
---@param new_options? psetls.Options
function M.setup(new_options)
  for name, value in pairs(new_options or {}) do
    if not option_types[name] then
      local known = vim.tbl_keys(option_types)
      table.sort(known)
      error(("psetls: unknown option `%s`: choose from %s"):format(name, table.concat(known, ", ")), 2)
    elseif type(value) ~= option_types[name] then
      error(("psetls: option `%s` must be a %s, not a %s"):format(name, option_types[name], type(value)), 2)
    end
  end
  options = new_options or {}
  M.restart()
end

return M
