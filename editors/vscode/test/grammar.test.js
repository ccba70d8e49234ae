'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { before, test } = require('node:test');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const EXAMPLES = path.join(__dirname, '../../../examples');

let grammar;

before(async () => {
  await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => require('../syntaxes/cloverfield.tmLanguage.json'),
  });
  grammar = await registry.loadGrammar('source.cloverfield');
});

/** The coloured pieces of some text, each as "kind:text", and how many rules are open at its end. */
function colour(text) {
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    let previous;
    for (const { scopes, startIndex, endIndex } of tokens) {
      const kind = scopes.at(-1).split('.')[0];
      const piece = line.slice(startIndex, endIndex);
      if (kind === previous && kind !== 'source' && kind !== 'meta') {
        pieces.push(pieces.pop() + piece);
      } else if (kind !== 'source' && kind !== 'meta') {
        pieces.push(`${kind}:${piece}`);
      }
      previous = kind;
    }
  }
  return { pieces, open: state.depth - 1 };
}

for (const [text, ...pieces] of [
  ['proc f {a} {return $a}', 'storage:proc', 'entity:f', 'keyword:return', 'variable:$a'],
  ['upvar #0 x y  # why', 'storage:upvar', 'comment:# why'],
  ['set c {#fff}; set q {["]}; list', 'support:set', 'support:set', 'string:"]', 'support:list'],
  ['puts "a # $&b{0}(k) [c "d"]\\n"', 'support:puts', 'string:"a # ', 'variable:$&b', 'string: ', 'support:c', 'string:"d"', 'constant:\\n', 'string:"'],
  ['list (\n  a {null}{} # c\n  f(x) {*}$b\n)', 'support:list', 'storage:{null}', 'comment:# c', 'storage:{*}', 'variable:$b'],
  ['puts {data}END x\n" { $a\nEND -b', 'support:puts', 'storage:{data}', 'entity:END', 'string:" { $a', 'entity:END', 'constant:-b'],
  ['# one \\\ntwo\nthree \\\n  four 1.5', 'comment:# one \\', 'comment:two', 'support:three', 'constant:\\', 'constant:1.5'],
  ['if {$a} {\n  # }\n  b "}"\n} else {}', 'keyword:if', 'variable:$a', 'comment:  # }', 'support:b', 'string:"}"', 'keyword:else'],
]) {
  test(text, () => assert.deepEqual(colour(text), { pieces, open: 0 }));
}

for (const name of fs.readdirSync(EXAMPLES, { recursive: true }).filter(each => each.endsWith('.clf'))) {
  test(`${name} leaves nothing open, and its procedures are found`, () => {
    const text = fs.readFileSync(path.join(EXAMPLES, name), 'utf8');
    const { pieces, open } = colour(text);
    assert.equal(open, 0);
    for (const [, procedure] of text.matchAll(/^proc ([\w:]+) /gm)) {
      assert.ok(pieces.includes(`entity:${procedure}`), procedure);
    }
  });
}
