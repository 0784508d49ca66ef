-- An editing session in headless Neovim. It prints "done", or else the step that failed.
local patience = 60000
local buffer = vim.api.nvim_get_current_buf()

local function shown(text)
  local found
  vim.wait(patience, function()
    found = vim.tbl_filter(function(each) return each.message:find(text, 1, true) end, vim.diagnostic.get(buffer))[1]
    return found ~= nil
  end)
  return assert(found, text .. ' is not among ' .. vim.inspect(vim.diagnostic.get(buffer)))
end

local function ask(feature, pattern, more)
  assert(vim.fn.search(pattern, 'w') > 0, pattern)
  local parameters = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
  local _, response = next(assert(vim.lsp.buf_request_sync(buffer, 'textDocument/' .. feature, parameters, patience)))
  return assert(response.result, feature .. ': ' .. vim.inspect(response))
end

local function session()
  local slip = shown('unknown event `entre`')
  assert(vim.fn.getline(slip.lnum + 1):sub(slip.col + 1, slip.end_col) == 'entre', vim.inspect(slip))
  assert(ask('completion', 'entre')[1].label == 'enter')

  local fixes = ask('codeAction', 'entre', vim.lsp.util.make_range_params(0, 'utf-16'))
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, 'utf-16')
  assert(shown('holds: Inside is not opaque').lnum == 5)

  vim.cmd('%s/is not opaque/is opaque/')
  assert(shown('fails: after the run `enter`').severity == vim.diagnostic.severity.ERROR)

  assert(ask('hover', 'enter').contents.value:find('observable enter;', 1, true))
  assert(vim.uri_to_fname(ask('definition', 'enter')[1].uri):find('my events.dirm', 1, true))
  assert(#ask('references', 'enter', { context = { includeDeclaration = true } }) == 2)
  assert(ask('documentSymbol', 'G')[1].children[2].name == 'In')

  vim.lsp.util.apply_workspace_edit(ask('rename', 'enter', { newName = 'come in' }), 'utf-16')
  shown('fails: after the run `"come in"`')
  vim.lsp.util.apply_text_edits(ask('formatting', 'G', { options = { tabSize = 4, insertSpaces = true } }), buffer, 'utf-16')
  vim.cmd('silent wall')
end

local succeeded, failure = xpcall(session, debug.traceback)
io.stdout:write(succeeded and 'done' or failure)
vim.cmd('qall!')
