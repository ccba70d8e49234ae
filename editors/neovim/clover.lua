-- For Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.
vim.filetype.add({ extension = { clf = 'cloverfield' } })

vim.api.nvim_create_autocmd('FileType', {
  pattern = 'cloverfield',
  callback = function(event)
    vim.bo[event.buf].commentstring = '# %s'
    -- Scheduled, since Neovim sets the syntax to the file type after this.
    vim.schedule(function() vim.bo[event.buf].syntax = 'tcl' end)
  end,
})

vim.lsp.config('clover', {
  cmd = { 'clover', '--tool', 'lsp' },
  filetypes = { 'cloverfield', 'tcl' },
  root_markers = { '.clover-commands', '.git' },
})
vim.lsp.enable('clover')
