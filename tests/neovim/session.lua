-- Drives `jsonpath lsp` on the open overlay, and prints what the editor then has.
-- luacheck: read globals vim

local function wait_for(condition)
  assert(vim.wait(60000, condition), "the server gave no answer")
end

local function session()
  local client = vim.lsp.start_client({ name = "jsonpath", cmd = { vim.env.JSONPATH, "lsp" } })
  vim.lsp.buf_attach_client(0, client)
  wait_for(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  io.stdout:write(found.code or found.user_data.lsp.code, "\n")

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col + 1 })
  vim.ui.select = function(items, _, choose) choose(items[1]) end -- luacheck: ignore 122
  vim.lsp.buf.code_action()
  wait_for(function() return #vim.diagnostic.get(0) == 0 end)
  io.stdout:write(vim.api.nvim_get_current_line(), "\n")

  local typed = "- target: $.components.schemas."
  vim.api.nvim_buf_set_lines(0, 4, 4, true, { typed })
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 4, character = #typed } }
  local items = vim.lsp.buf_request_sync(0, "textDocument/completion", params, 60000)[client].result
  io.stdout:write(table.concat(vim.tbl_map(function(item) return item.label end, items), " "), "\n")
end

local is_fine, why = pcall(session)
if not is_fine then
  io.stderr:write(why)
end
vim.cmd("qall!")
