'use strict';

const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const LANGUAGES = ['cloverfield', 'tcl'];

let client;

// Without --tool, a file in the workspace that has the tool's name would be run.
function tool(name) {
  const command = vscode.workspace.getConfiguration('cloverfield').get('path');
  // On Windows the launcher is a batch file, which only the shell can start.
  return process.platform === 'win32'
    ? { command: 'cmd.exe', args: ['/c', command, '--tool', name] }
    : { command, args: ['--tool', name] };
}

async function activate(context) {
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory('clover', {
      createDebugAdapterDescriptor() {
        const { command, args } = tool('debug');
        return new vscode.DebugAdapterExecutable(command, args);
      },
    }),
    vscode.debug.registerDebugConfigurationProvider('clover', {
      // With no launch.json, the configuration is empty.
      resolveDebugConfiguration: (folder, configuration) => ({
        type: 'clover', request: 'launch', name: 'This file', program: '${file}',
        cwd: folder?.uri.fsPath ?? '${fileDirname}', ...configuration,
      }),
    }));
  client = new LanguageClient('cloverfield', 'Cloverfield', tool('lsp'), {
    documentSelector: LANGUAGES.flatMap(language => [{ language, scheme: 'file' }, { language, scheme: 'untitled' }]),
  });
  await client.start();
}

function deactivate() {
  return client?.stop();
}

module.exports = { activate, deactivate };
