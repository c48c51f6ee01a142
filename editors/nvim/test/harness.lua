--- Runs tests in a coroutine, so that Neovim handles keys and messages as it does for a person.
local M = {}

local timeout_ms = 60000
local poll_ms = 20

---@type { name: string, run: fun() }[]
local tests = {}

--- What vim.notify has shown during this test.
---@type string[]
M.notifications = {}

---@param name string
---@param run fun()
function M.test(name, run)
  table.insert(tests, { name = name, run = run })
end

--- Returns the first true value of condition, and fails the test if none comes.
---@generic T
---@param what string
---@param condition fun(): T|nil
---@return T
function M.wait_for(what, condition)
  local thread = coroutine.running()
  local deadline = vim.loop.now() + timeout_ms
  repeat
    vim.defer_fn(function()
      assert(coroutine.resume(thread))
    end, poll_ms)
    coroutine.yield()
    local value = condition()
    if value then
      return value
    end
  until vim.loop.now() > deadline
  error(("timed out waiting for %s; the buffer holds:\n%s"):format(what, M.text(0)), 2)
end

---@param actual any
---@param expected any
function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("got %s, want %s"):format(vim.inspect(actual), vim.inspect(expected)), 2)
  end
end

---@param text string
---@param part string
function M.contains(text, part)
  if not text:find(part, 1, true) then
    error(("%q is missing from:\n%s"):format(part, text), 2)
  end
end

---@param buffer integer
---@return string
function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

--- Writes files into a new folder, which Neovim removes when it quits.
---@param files table<string, string>
---@return string folder
function M.folder(files)
  local folder = vim.fn.tempname() .. " Haus ä"
  for name, text in pairs(files) do
    local path = folder .. "/" .. name
    vim.fn.mkdir(vim.fn.fnamemodify(path, ":h"), "p")
    vim.fn.writefile(vim.split(text, "\n"), path)
  end
  return folder
end

---@param path string
function M.edit(path)
  vim.cmd("silent edit " .. vim.fn.fnameescape(path))
end

local function reset()
  vim.api.nvim_input("<Esc>")
  M.wait_for("normal mode", function()
    return vim.fn.mode() == "n"
  end)
  vim.cmd("silent %bwipeout!")
  require("psetls").setup()
  M.wait_for("the servers to stop", function()
    return #vim.lsp.get_active_clients() == 0
  end)
  M.notifications = {}
end

--- Runs the tests and quits, with status 1 if any failed.
function M.run()
  vim.notify = function(message)
    table.insert(M.notifications, message)
  end
  coroutine.wrap(function()
    local failed = 0
    for _, test in ipairs(tests) do
      local ok, problem = pcall(test.run)
      local was_reset, reset_problem = pcall(reset)
      if ok and was_reset then
        io.stdout:write("ok    ", test.name, "\n")
      else
        failed = failed + 1
        io.stdout:write("FAIL  ", test.name, "\n", tostring(problem or reset_problem), "\n")
      end
    end
    io.stdout:write(("Neovim: %d passed, %d failed\n"):format(#tests - failed, failed))
    vim.cmd(failed == 0 and "qall!" or "cquit!")
  end)()
end

return M
