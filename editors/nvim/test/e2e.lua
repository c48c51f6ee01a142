--- End-to-end tests against the psetls on the PATH. editors/test runs them.
local here = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h")
local t = dofile(here .. "/harness.lua")
local psetls = require("psetls")

--- In both, the emoji comes before the mistake on its line, and the last line is unfinished.
local doors = {
  toml = [[
[elements.D1]
class = "IfcDoor"
Pset_DoorCommon = { FireRating = "🔥 EI30", Status = "New" }
[elements.D2]
class = "IfcDoor"
[elements.D2.Pset_DoorCommon]
# next]],
  yaml = [[
elements:
  D1:
    class: IfcDoor
    Pset_DoorCommon: { FireRating: "🔥 EI30", Status: "New" }
  D2:
    class: IfcDoor
    Pset_DoorCommon:
      IsExternal: true
      # next]],
}

---@param code string
---@return table|nil
local function finding(code)
  return vim.tbl_filter(function(diagnostic)
    return (diagnostic.code or diagnostic.user_data.lsp.code) == code
  end, vim.diagnostic.get(0))[1]
end

---@param code string
---@return table
local function wait_for_finding(code)
  return t.wait_for(code, function()
    return finding(code)
  end)
end

---@param syntax "toml"|"yaml"
---@return table finding
local function open_door(syntax)
  local name = "door.pset." .. syntax
  t.edit(t.folder({ [name] = doors[syntax] }) .. "/" .. name)
  return wait_for_finding("invalid-enum")
end

---@return table|nil client the only one of the current buffer
local function client()
  local attached = vim.tbl_values(vim.lsp.buf_get_clients(0))
  return #attached == 1 and attached[1] or nil
end

---@param word string
---@return string
local function hover(word)
  assert(vim.fn.search(word, "cw") > 0)
  vim.lsp.buf.hover()
  local window = t.wait_for("the hover window", function()
    return vim.api.nvim_list_wins()[2]
  end)
  local text = t.text(vim.api.nvim_win_get_buf(window))
  vim.api.nvim_win_close(window, true)
  return text
end

---@return string
local function notification()
  return t.wait_for("a message", function()
    return t.notifications[1]
  end)
end

for _, syntax in ipairs({ "toml", "yaml" }) do
  t.test(syntax .. ": a mistake is underlined exactly, without a call to setup", function()
    local found = open_door(syntax)
    t.contains(found.message, "NEW")
    t.equal(found.severity, vim.diagnostic.severity.ERROR)
    t.equal(vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col), '"New"')
  end)

  t.test(syntax .. ": a completion is accepted", function()
    open_door(syntax)
    vim.api.nvim_input("G^CSelfCl<C-x><C-o>")
    t.wait_for("the completion menu", function()
      return vim.fn.pumvisible() == 1
    end)
    vim.api.nvim_input("<C-n><C-y>")
    local expected = { toml = "^SelfClosing = ", yaml = "^      SelfClosing: " }
    t.wait_for("the property", function()
      return vim.fn.getline("."):find(expected[syntax])
    end)
  end)

  t.test(syntax .. ": hover speaks the chosen languages", function()
    psetls.setup({ languages = { "de", "ja" } })
    open_door(syntax)
    local text = hover("FireRating")
    t.contains(text, "Feuerwiderstandsklasse")
    t.contains(text, "耐火等級")
  end)

  t.test(syntax .. ": a quick fix is applied", function()
    local found = open_door(syntax)
    vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 1 })
    vim.ui.select = function(actions, _, choose)
      choose(actions[1])
    end
    vim.lsp.buf.code_action()
    t.wait_for("the finding to go", function()
      return not finding("invalid-enum")
    end)
    t.equal(t.text(0), (doors[syntax]:gsub('"New"', '"NEW"')))
  end)
end

t.test("setup reaches a file that is open", function()
  t.edit(t.folder({ ["a.pset.toml"] = '[elements.R]\nclass = "IfcRail"\nnmae = "R"' }) .. "/a.pset.toml")
  wait_for_finding("structure")
  t.equal(finding("unknown-class"), nil)
  psetls.setup({ schema = "IFC2X3" })
  wait_for_finding("unknown-class")
end)

t.test("each root has one client, and other files have none", function()
  local folder = t.folder({
    ["a/psetls.toml"] = "",
    ["a/one.pset.toml"] = doors.toml,
    ["a/deep/TWO.PSET.YML"] = doors.yaml,
    ["a/Cargo.toml"] = "",
    ["a/one.pset.toml.orig"] = "",
    ["b/three.pset.yaml"] = doors.yaml,
  })
  local names = { "a/one.pset.toml", "a/deep/TWO.PSET.YML", "b/three.pset.yaml", "a/Cargo.toml", "a/one.pset.toml.orig" }
  for _, name in ipairs(names) do
    t.edit(folder .. "/" .. name)
  end
  local function client_of(index)
    t.edit(folder .. "/" .. names[index])
    return t.wait_for("a client", client)
  end
  t.equal(client_of(1).config.root_dir, folder .. "/a")
  t.equal(client_of(2).id, client_of(1).id)
  t.equal(client_of(3).config.root_dir, folder .. "/b")
  t.equal(#vim.lsp.get_active_clients(), 2)
  t.equal(vim.bo[vim.fn.bufnr(names[2])].filetype, "yaml")
  t.equal(vim.lsp.buf_get_clients(vim.fn.bufnr(names[4])), {})
  t.equal(vim.lsp.buf_get_clients(vim.fn.bufnr(names[5])), {})
end)

t.test("a missing program is reported once, with the remedy", function()
  local folder = t.folder({ ["a.pset.toml"] = "", ["b.pset.toml"] = "" })
  psetls.setup({ path = folder .. "/absent" })
  t.edit(folder .. "/a.pset.toml")
  t.edit(folder .. "/b.pset.toml")
  t.contains(notification(), "/absent`: put psetls on the PATH")
  t.equal(#t.notifications, 1)
end)

t.test("a crash is reported, and :PsetlsRestart recovers", function()
  open_door("toml")
  vim.loop.kill(client().rpc.pid, "sigkill")
  t.wait_for("the message", function()
    return table.concat(t.notifications):find("crashed: run :PsetlsRestart", 1, true)
  end)
  t.wait_for("the findings to go", function()
    return not finding("invalid-enum")
  end)
  vim.cmd("PsetlsRestart")
  wait_for_finding("invalid-enum")
end)

t.test("a wrong option is named", function()
  t.contains(select(2, pcall(psetls.setup, { language = { "de" } })), "unknown option `language`")
  t.contains(select(2, pcall(psetls.setup, { languages = "de" })), "`languages` must be a table")
end)

t.test("lsp/psetls.lua gives a root to property files only", function()
  local config = dofile(here .. "/../lsp/psetls.lua")
  local folder = t.folder({ [".git/HEAD"] = "", ["x/a.pset.yml"] = "", ["x/ci.yml"] = "" })
  local roots = {}
  for _, name in ipairs({ "a.pset.yml", "ci.yml" }) do
    config.root_dir(vim.fn.bufadd(folder .. "/x/" .. name), function(root)
      roots[name] = root
    end)
  end
  t.equal(roots, { ["a.pset.yml"] = folder })
end)

vim.o.completeopt = "menuone,noselect"
vim.o.shortmess = vim.o.shortmess .. "c"
vim.o.showmode = false
t.run()
