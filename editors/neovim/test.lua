-- Drives the language server from Neovim. Run it in an empty folder, with clover on the PATH:
--   nvim --headless --clean -l test.lua
dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), 'clover.lua'))
local PATIENCE = 60000

local function same(expected, actual)
  if not vim.deep_equal(expected, actual) then
    error('expected ' .. vim.inspect(expected) .. ' but got ' .. vim.inspect(actual), 2)
  end
end

local function write(name, text) vim.fn.writefile(vim.split(text, '\n'), name) end
local function text(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), '\n') end
local function type_in(new) vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(new, '\n')) end

local function open(name)
  vim.cmd.edit(name)
  assert(vim.wait(PATIENCE, function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end), 'no server')
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end

write('.clover-commands', '# Finds cells.\nget_cells ?-hierarchical? pattern')
write('lsp', 'exit 3')
write('lib.tcl', [[
namespace eval geo {
    namespace export area
    variable unit cm
    # Gives an *area*.
    proc area {width {height 1}} {
        variable unit
        return "[expr {$width * $height}] $unit"
    }
}]])
write('main.clf', 'puts "😀😀 [geo area 2] $geo::unit $nmae"\nset name [list geo::area]')
local client = open('main.clf')
same('cloverfield', vim.bo.filetype)

--- Asks about the place where some text first ends, less one character unless it is being typed.
local function ask(method, marker, extra, typing)
  local before = vim.split(text():sub(1, select(2, text():find(marker, 1, true)) - (typing and 0 or 1)), '\n')
  local params = vim.tbl_extend('force', extra or {}, {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = { line = #before - 1, character = vim.str_utfindex(before[#before], 'utf-16') },
  })
  local reply = assert(client:request_sync('textDocument/' .. method, params, PATIENCE))
  return reply.err and reply.err.message or reply.result
end

local function marked()
  return vim.tbl_map(function(each)
    return each.code .. ' ' .. vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
  end, vim.diagnostic.get(0))
end

local function expect_marked(expected)
  vim.wait(PATIENCE, function() return vim.deep_equal(expected, marked()) end)
  same(expected, marked())
end

local function places(locations)
  local all = vim.tbl_map(function(each)
    return ('%s:%d:%d'):format(vim.fs.basename(each.uri), each.range.start.line, each.range.start.character)
  end, locations)
  table.sort(all)
  return all
end

local function rename(marker, name)
  local edit = ask('rename', marker, { newName = name })
  assert(type(edit) == 'table', edit)
  vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
end

-- Navigation, after emoji and across files and dialects.
expect_marked({ 'unset-variable $nmae' })
same('tcl', vim.bo.syntax)
same({ 'lib.tcl:4:9' }, places(ask('definition', 'geo area')))
same({ 'lib.tcl:2:13' }, places(ask('definition', '::unit')))
same({ 'lib.tcl:1:21', 'main.clf:0:16', 'main.clf:1:20' },
  places(ask('references', 'geo area', { context = { includeDeclaration = false } })))
same('```text\ngeo::area width ?height?\n    Gives an *area*.\n```', ask('hover', 'geo area').contents.value)
local symbols = client:request_sync('workspace/symbol', { query = 'AREA' }, PATIENCE).result
same({ 'geo::area' }, vim.tbl_map(function(each) return each.name end, symbols))

-- Renaming.
same('"puts" is not defined by name in this workspace', ask('rename', 'puts', { newName = 'say' }))
same('"a b" is not a plain name', ask('rename', 'geo area', { newName = 'a b' }))
same('"width" is in use already', ask('rename', '::unit', { newName = 'width' }))
rename('geo area', 'size')
rename('::unit', 'scale')
same('puts "😀😀 [geo size 2] $geo::scale $nmae"\nset name [list geo::size]', text())
open('lib.tcl')
rename('{width', 'w')
same([[
namespace eval geo {
    namespace export size
    variable scale cm
    # Gives an *area*.
    proc size {w {height 1}} {
        variable scale
        return "[expr {$w * $height}] $scale"
    }
}]], text())

-- Structure.
local outline = ask('documentSymbol', 'geo')
same({ 'geo', 'scale', 'size' }, { outline[1].name, outline[1].children[1].name, outline[1].children[2].name })
same({ { startLine = 0, endLine = 7 }, { startLine = 4, endLine = 6 } }, ask('foldingRange', 'geo'))

open('main.clf')
type_in('proc f {n} {\n    set g [closure (n) (k) {incr n $k; subst {$n}}]\n}\nproc h {n} {list $n}')
rename('{n', 'm')
same('proc f {m} {\n    set g [closure (m) (k) {incr m $k; subst {$m}}]\n}\nproc h {n} {list $n}', text())

-- Help.
type_in('package require msgcat\nlsort -unique {*}[msgcat::mc {delay}[string toupper a]]')
for marker, said in pairs({
  ['lsort'] = '-stride size', ['-unique'] = 'Keeps only the last', ['{*}'] = 'each element', ['{delay}'] = 'first needed',
  ['require msgcat'] = 'mclocale', ['::mc'] = 'Gives the translation', ['string'] = 'string reverse', ['toupper'] = 'HEllo',
}) do
  assert(ask('hover', marker).contents.value:find(said, 1, true), marker)
end

-- It goes on after a syntax error.
type_in('proc broken {} {\n    puts [list a\nproc later {} {}\nlater 1\nlsort -uniqe {}')
expect_marked({ 'syntax {', 'argument-count later', 'unknown-option -uniqe' })
same({ 'main.clf:2:5' }, places(ask('definition', '\nlater')))

-- Completion and signatures, in unfinished code.
for typed, wanted in pairs({
  ['proc f {count} {\n    puts "a $co'] = 'count',
  ['proc f {} {\n    set x [lrev'] = 'lreverse',
  ['geo::s'] = 'geo::size',
  ['geo s'] = 'size',
  ['puts $geo::'] = 'geo::scale',
  ['set total 1; incr to'] = 'total',
  ['string '] = 'toupper',
  ['lsort -de'] = '-decreasing',
  ['get_cells -'] = '-hierarchical',
  ['package require tclt'] = 'tcltest',
}) do
  type_in(typed)
  local labels = vim.tbl_map(function(item) return item.label end, ask('completion', typed, nil, true))
  assert(vim.list_contains(labels, wanted), typed .. ' gave ' .. vim.inspect(labels))
  assert(wanted == 'lreverse' or not vim.list_contains(labels, 'lreverse'), typed .. ' gave commands')
end
type_in('puts [regexp -start 1 a ')
local help = ask('signatureHelp', '1 a ', nil, true)
local span = help.signatures[1].parameters[help.activeParameter + 1].label
same('string', help.signatures[1].label:sub(span[1] + 1, span[2]))

-- Formatting, with line ends as Windows has them.
vim.bo.fileformat = 'dos'
type_in('if 1 {\nputs   "😀"  \n  }')
vim.lsp.buf.format({ timeout_ms = PATIENCE })
same('if 1 {\n    puts "😀"\n}', text())

-- Files that change outside the editor.
type_in('fresh')
expect_marked({ 'unknown-command fresh' })
write('fresh.tcl', 'proc fresh {} {}')
local function tell(kind)
  client:notify('workspace/didChangeWatchedFiles', { changes = { { uri = vim.uri_from_fname(vim.fs.abspath('fresh.tcl')), type = kind } } })
end
tell(vim.lsp.protocol.FileChangeType.Created)
expect_marked({})
os.remove('fresh.tcl')
tell(vim.lsp.protocol.FileChangeType.Deleted)
expect_marked({ 'unknown-command fresh' })
