-- Edits main.tpost as a user would, and writes what it sees to seen.json.
local seen = {}

local function await(condition)
  assert(vim.wait(60000, condition, 5), "waited in vain")
end

local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0)
end

local function ask(question)
  local answers = vim.lsp.buf_request_sync(0, "textDocument/" .. question,
                                           vim.lsp.util.make_position_params(), 60000)
  return select(2, next(answers)).result
end

local function session()
  vim.cmd("edit main.tpost")
  local main = vim.api.nvim_get_current_buf()
  await(function() return vim.bo.omnifunc ~= "" end)

  vim.fn.append("$", '"🐢é" printn')
  await(function() return #vim.diagnostic.get(0) > 0 end)
  local diagnostic = vim.diagnostic.get(0)[1]
  seen.diagnostic = { diagnostic.code, vim.fn.getline("$"):sub(diagnostic.col + 1, diagnostic.end_col) }
  go_to("printn")
  seen.completion = vim.tbl_map(function(item) return item.word end,
    vim.lsp.util.text_document_completion_list_to_complete_items(ask("completion"), "printl"))
  vim.cmd("$delete")
  await(function() return #vim.diagnostic.get(0) == 0 end)

  go_to("@square")
  seen.hover = ask("hover").contents.value
  seen.outline = vim.tbl_map(function(symbol) return symbol.name end, ask("documentSymbol"))
  vim.lsp.buf.rename("times_itself")
  await(function() return vim.fn.getline("."):find("times_itself") end)
  vim.cmd("wall")

  vim.cmd("normal gd")
  await(function() return vim.api.nvim_get_current_buf() ~= main end)
  seen.definition = { vim.fn.expand("%:t"), vim.fn.line(".") }
end

local succeeded, problem = pcall(session)
seen.problem = not succeeded and tostring(problem) or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
