'use strict';

// Run it in an empty folder, with clover on the PATH.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

const threadId = 1;

class Session extends DebugClient {
  output = '';

  /** Writes a program, and runs it to its first stop. */
  async begin(name, text, breakpoints = [], settings = {}) {
    const program = path.resolve(name);
    fs.writeFileSync(program, text);
    this.defaultTimeout = 60000;
    this.on('output', event => (this.output += event.body.output));
    await this.start();
    await Promise.all([this.waitForEvent('initialized'), this.initializeRequest()]);
    await this.launchRequest({ program, ...settings });
    this.verified = (await this.setBreakpointsRequest({ source: { path: program }, breakpoints })).body.breakpoints;
    return this.go('configurationDone');
  }

  /** Sends a request, and describes the stop that follows. */
  async go(command) {
    const [stop] = await Promise.all([this.waitForEvent('stopped'), this.send(command, { threadId })]);
    this.frames = (await this.stackTraceRequest({ threadId })).body.stackFrames;
    return `${stop.body.reason} ${this.frames.map(frame => `${frame.name}:${frame.line}`).join(' < ')}`;
  }

  async finish() {
    const [exit] = await Promise.all([this.waitForEvent('exited'), this.waitForEvent('terminated'), this.continueRequest({ threadId })]);
    return exit.body.exitCode;
  }

  async value(expression, depth = 0, context = 'repl') {
    return (await this.evaluateRequest({ expression, context, frameId: this.frames[depth].id })).body.result;
  }

  /** The reference of a frame's first scope, or of a row below it. */
  async reference(depth, ...names) {
    let { variablesReference } = (await this.scopesRequest({ frameId: this.frames[depth].id })).body.scopes[0];
    for (const name of names) {
      const { variables } = (await this.variablesRequest({ variablesReference })).body;
      variablesReference = variables.find(each => each.name === name).variablesReference;
    }
    return variablesReference;
  }

  async rows(variablesReference, page = {}) {
    return (await this.variablesRequest({ variablesReference, ...page })).body.variables.map(each => `${each.name}=${each.value}`);
  }
}

function session(name, body) {
  test(name, async () => {
    const client = new Session('clover', 'debug', 'clover');
    try {
      await body(client);
    } finally {
      await client.stop();
    }
  });
}

session('breakpoints, conditions and steps', async client => {
  fs.writeFileSync('lib.tcl', 'proc twice {body} {\r\n  uplevel 1 $body\r\n  uplevel 1 $body\r\n}\r\n');
  assert.equal(await client.begin('steps.tcl', `source lib.tcl
proc square {n} {
    # a comment
    set result [expr {$n * $n}]
    return $result
}
foreach n {1 2 3} {
    puts [square $n]
}
twice {
    incr count
}
puts "$argv $env(GIVEN) 😀"
exec echo child >@stdout
exit 3`, [{ line: 3, condition: '$n == 2' }, { line: 99 }], { args: ['a b'], env: { GIVEN: 'yes' } }), 'breakpoint square:4 < (top level):8');
  assert.deepEqual(client.verified.map(each => each.verified && each.line), [4, false]);
  assert.equal(client.output, '1\n');
  assert.equal(await client.go('next'), 'step square:5 < (top level):8');
  assert.equal(await client.go('stepOut'), 'step (top level):8');
  assert.equal(await client.go('stepIn'), 'step square:4 < (top level):8');
  assert.equal(await client.go('stepOut'), 'step (top level):10');
  assert.equal(await client.go('next'), 'step (top level):11 < twice:2 < (top level):10');
  assert.equal(client.frames[1].source.path, path.resolve('lib.tcl'));
  assert.equal(await client.go('next'), 'step (top level):11 < twice:3 < (top level):10');
  assert.equal(await client.go('next'), 'step (top level):13');
  assert.equal(await client.finish(), 3);
  assert.equal(client.output, '1\n4\n9\n{a b} yes 😀\nchild\n');
});

session('values are trees that can be set, and looking runs nothing', async client => {
  await client.begin('values.clf', `proc inner {} {
    return
}
proc outer {} {
    set d [dict create name Ada tags (x y)]
    set a(k) 1
    set lazy {delay}[puts forced]
    set watched 5
    trace add variable watched read {apply {args {puts traced}}}
    trace add variable a read {apply {args {puts traced}}}
    set mixed ($lazy $&watched $&lazy{0} {null}{})
    set big [sequence series 0 1000000000000 2]
    set v [vector create 1 2]
    inner
    puts "$d $v"
}
outer`, [{ line: 2 }]);
  assert.deepEqual(await client.rows(await client.reference(1)), [
    'd=name Ada tags {x y}', 'a=array of 1', 'lazy={delay} not yet run', 'watched=5', 'mixed=list of 4',
    'big=container of 1000000000000', 'v=vector of 2']);
  assert.deepEqual(await client.rows(await client.reference(1, 'a')), ['k=1']);
  assert.deepEqual(await client.rows(await client.reference(1, 'mixed')), ['0={delay} not yet run', '1=reference', '2=reference', '3={null}']);
  assert.deepEqual(await client.rows(await client.reference(1, 'mixed', '1')), ['target=5']);
  assert.deepEqual(await client.rows(await client.reference(1, 'mixed', '2')), ['target=(no value)']);
  assert.deepEqual(await client.rows(await client.reference(1, 'big'), { start: 500, count: 1 }), ['500=1000']);
  assert.equal(await client.value('watched', 1, 'hover'), '5');
  assert.equal(await client.value('$a(k)', 1, 'watch'), '1');
  await assert.rejects(client.value('exit', 1, 'hover'), /no such variable/);
  await assert.rejects(client.value('$d', 0), /can't read "d"/);
  assert.equal(await client.value('[count $d] + 1', 1), '3');
  assert.equal(client.output, '');
  await client.setVariableRequest({ variablesReference: await client.reference(1, 'd', 'tags'), name: '1', value: '[z] $z' });
  await client.setVariableRequest({ variablesReference: await client.reference(1, 'v'), name: '0', value: '7' });
  await client.value('dict set d name Grace', 1);
  await client.finish();
  assert.equal(client.output, 'name Grace tags {x {[z] $z}} 7 2\n');
});

session('coroutines, pausing and uncaught errors', async client => {
  assert.equal(await client.begin('errors.tcl', `proc count {} {
    yield
    eval {yield 1}
    yield 2
}
proc fail {why} {
    try {error $why} finally {catch {error other}}
}
coroutine c count; c; c
set spin 1; while {$spin} {}
catch {fail caught}
after 0 {fail late}; update
fail fatal`, [], { stopOnEntry: true }), 'entry (top level):1');
  await client.setBreakpointsRequest({ source: { path: path.resolve('errors.tcl') }, breakpoints: [{ line: 4 }] });
  assert.equal(await client.go('continue'), 'breakpoint count [coroutine ::c]:4 < (top level):9');
  await assert.rejects(client.value('yield'), /cannot yield/);
  assert.equal(await client.go('next'), 'step (top level):10');
  const endless = assert.rejects(client.value('puts looping; while 1 {}'), /interrupted/);
  await client.waitForEvent('output');
  await client.pauseRequest({ threadId });
  await endless;
  assert.equal(await client.go('next'), 'step (top level):10');
  await client.continueRequest({ threadId });
  assert.equal(await client.go('pause'), 'pause (top level):10');
  await client.setVariableRequest({ variablesReference: await client.reference(0), name: 'spin', value: '0' });
  assert.equal(await client.go('continue'), 'exception fail:7 < (top level):12 < (top level):12');
  assert.equal(await client.value('$why'), 'late');
  assert.equal(await client.go('continue'), 'exception fail:7 < (top level):13');
  assert.equal(await client.value('string toupper $why'), 'FATAL');
  assert.equal((await client.exceptionInfoRequest({ threadId })).body.description, 'fatal');
  assert.equal(await client.finish(), 1);
  assert.match(client.output, /errors.tcl:7:\d+: fatal/);
});

session('a wrong launch is refused with its reason', async client => {
  await client.start();
  await client.initializeRequest();
  await assert.rejects(client.launchRequest({ program: 'missing.tcl' }), /there is no file ".*missing.tcl"/);
  await assert.rejects(client.launchRequest({ program: __filename, args: 'a' }), /"args" must be a list/);
  await assert.rejects(client.stackTraceRequest({ threadId }), /not stopped/);
});
