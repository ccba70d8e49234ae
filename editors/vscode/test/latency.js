'use strict';

// Times how soon diagnostics follow an edit, and prints the server's peak memory. It needs Linux.
//   node latency.js CLOVER FOLDER FILE
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const { pathToFileURL } = require('node:url');
const rpc = require('vscode-jsonrpc/node');

const EDITS = 60;
const WARM_UP = 20;

async function main(clover, folder, file) {
  const server = spawn(clover, ['--tool', 'lsp'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  let published;
  connection.onNotification('textDocument/publishDiagnostics', params => published(params));
  connection.listen();

  async function timed(method, params) {
    const start = performance.now();
    const { diagnostics } = await new Promise(resolve => {
      published = resolve;
      connection.sendNotification(method, params);
    });
    return { diagnostics, ms: Math.round(performance.now() - start) };
  }

  const uri = pathToFileURL(file).href;
  const text = fs.readFileSync(file, 'utf8');
  await connection.sendRequest('initialize', { rootUri: pathToFileURL(folder).href, capabilities: {} });
  const first = await timed('textDocument/didOpen', { textDocument: { uri, languageId: 'tcl', version: 0, text } });
  const times = [];
  for (let version = 1; version <= EDITS; version++) {
    const contentChanges = [{ text: `lsort -wrong${version} {}\n${text}` }];
    const { diagnostics, ms } = await timed('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    if (!diagnostics[0].message.includes(`-wrong${version}"`)) {
      throw new Error('the diagnostics are not those of the edit');
    }
    times.push(ms);
  }
  const warm = times.slice(WARM_UP).sort((a, b) => a - b);
  const peak = fs.readFileSync(`/proc/${server.pid}/status`, 'utf8').match(/VmHWM:\s*(\d+)/)[1];
  console.log(`first diagnostics ${first.ms} ms; after an edit: median ${warm[warm.length / 2]} ms, ` +
    `slowest ${warm.at(-1)} ms; peak memory ${Math.round(peak / 1024)} MB`);
  server.stdin.end();
}

main(...process.argv.slice(2));
