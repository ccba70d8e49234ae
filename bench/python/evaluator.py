"""evaluator.clf, in Python."""
import sys
from dataclasses import dataclass


@dataclass(slots=True)
class Node:
    kind: str
    a: object
    b: object = None
    c: object = None


@dataclass(slots=True)
class Scope:
    names: dict
    outer: object


def lookup(scope, name):
    while name not in scope.names:
        scope = scope.outer
    return scope.names[name]


def evaluate(node, scope):
    match node.kind:
        case "number":
            return node.a
        case "name":
            return lookup(scope, node.a)
        case "if":
            return evaluate(node.b if evaluate(node.a, scope) else node.c, scope)
        case "lambda":
            return lambda *args: evaluate(node.b, Scope(dict(zip(node.a, args)), scope))
        case "call":
            return evaluate(node.a, scope)(*[evaluate(argument, scope) for argument in node.b])


def call(name, *args):
    return Node("call", Node("name", name), args)


def less_by(n):
    return call("fib", call("-", Node("name", "n"), Node("number", n)))


top = Scope({"+": lambda a, b: a + b, "-": lambda a, b: a - b, "<": lambda a, b: a < b}, None)
body = Node("if", call("<", Node("name", "n"), Node("number", 2)), Node("name", "n"), call("+", less_by(1), less_by(2)))
top.names["fib"] = evaluate(Node("lambda", ["n"], body), top)
print(evaluate(call("fib", Node("number", int(sys.argv[1]) if len(sys.argv) > 1 else 28)), top))
