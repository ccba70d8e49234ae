package org.cloverfield.stdlib.core;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** Commands that read, write and link variables. */
@Safe
@NeverYields
final class VariableCommands {
  private VariableCommands() {}

  @Builtin(
      name = "set",
      usage = "varName ?newValue?",
      summary = "Reads or writes a variable.",
      example = "set a 5; set a => 5",
      roles = "READ | WRITE VALUE*")
  static Value set(Variable variable, @Nullable Value value) {
    return value == null ? variable.get() : variable.set(value);
  }

  @Builtin(
      name = "incr",
      usage = "varName ?increment?",
      summary = "Adds an integer to a variable.",
      example = "set n 5; incr n -2 => 3",
      roles = "WRITE VALUE*")
  static Value incr(Variable variable, @Nullable Value amount) {
    return variable.set(
        Arithmetic.increment(
            variable.place().peekOrZero(variable.dialect()), amount == null ? Int.ONE : amount));
  }

  @Builtin(
      name = "append",
      usage = "varName ?value ...?",
      summary = "Adds text to a variable.",
      example = "set s a; append s b c => abc",
      roles = "WRITE FRAGMENT*")
  static Value append(Variable variable, Value... tails) {
    Value result = tails.length == 0 ? variable.get() : Text.EMPTY;
    for (Value tail : tails) {
      result = variable.set(Strings.append(variable.place().peekQuietly(variable.dialect()), tail));
    }
    return result;
  }

  @Builtin(
      name = "lappend",
      usage = "varName ?value ...?",
      summary = "Adds elements to a variable's list.",
      example = "set l {a}; lappend l {b c} => a {b c}",
      roles = "WRITE VALUE*")
  static Value lappend(Variable variable, Value... elements) {
    Value old = variable.getOrNull();
    ListValue list = old == null ? ListValue.EMPTY : old.asList();
    if (elements.length == 0) {
      return old != null ? old : variable.set(Text.EMPTY);
    }
    for (Value element : elements) {
      list = list.append(element);
    }
    return variable.set(list.builtIn(variable.dialect()));
  }

  @Builtin(
      name = "lset",
      usage = "listVar ?index? ?index ...? value",
      summary = "Replaces an element of a variable's list.",
      example = "set m {{a b} {c d}}; lset m 1 0 x => {a b} {x d}",
      roles = "WRITE VALUE*")
  static Value lset(Variable variable, Value[] indexes, Value element) {
    Value list = variable.get();
    Value updated =
        indexes.length == 1
            ? Lists.set(list, indexes[0], element)
            : Lists.setPath(list, indexes, element);
    return variable.set(
        updated instanceof ListValue built && updated != element
            ? built.builtIn(variable.dialect())
            : updated);
  }

  @Builtin(
      name = "lassign",
      usage = "list ?varName ...?",
      summary = "Stores elements in variables, and gives the rest.",
      example = "lassign {a b c} x y => c",
      roles = "LIST WRITE*")
  static ListValue lassign(Interp interp, ListValue list, Value... names) {
    for (int i = 0; i < names.length; i++) {
      interp.variable(names[i]).set(i < list.size() ? list.get(i) : Text.EMPTY);
    }
    return list.range(names.length, list.size());
  }

  @Builtin(
      name = "unset",
      usage = "?-nocomplain? ?--? ?name ...?",
      summary = "Removes variables.",
      example = "set a 1; unset -nocomplain a b; info exists a => 0",
      options =
          """
          -nocomplain: Raises no error for a variable that does not exist.
          --: Ends the options.
          -...: Any other word is a name.
          """)
  static void unset(Interp interp, Value... words) {
    int first = 0;
    boolean complain = !isWord(words, first, "-nocomplain");
    first += complain ? 0 : 1;
    first += isWord(words, first, "--") ? 1 : 0;
    for (int i = first; i < words.length; i++) {
      interp.variable(words[i]).unset(complain);
    }
  }

  private static boolean isWord(Value[] words, int at, String word) {
    return at < words.length && words[at] instanceof Text && words[at].toString().equals(word);
  }

  @Builtin(
      name = "info exists",
      usage = "varName",
      summary = "Tests whether a variable has a value.",
      example = "set a(k) 1; info exists a(k) => 1",
      roles = "WRITE VALUE*")
  static boolean exists(Variable variable) {
    return variable.exists();
  }

  @Builtin(
      name = "const",
      usage = "varName value",
      summary = "Makes a variable that cannot change.",
      example = "const limit 10; catch {set limit 11} => 1",
      roles = "WRITE VALUE*")
  static void constant(Interp interp, Value name, Value value) {
    Variable variable = interp.variable(name);
    if (variable.place() instanceof Var whole && whole.isConstant()) {
      return;
    }
    if (!(variable.place() instanceof Var whole) || variable.exists()) {
      String reason =
          variable.place() instanceof Var
              ? "variable already exists"
              : "name refers to an element in an array";
      throw new ScriptError(
          "can't make constant \"" + name + "\": " + reason, "TCL", "LOOKUP", "CONST");
    }
    variable.set(value);
    whole.makeConstant();
  }

  @Builtin(
      name = "global",
      usage = "?varName ...?",
      summary = "Links local names to global variables.",
      example = "proc tick {} {global n; incr n}; tick; set n => 1",
      roles = "LINK*")
  static void global(Interp interp, Value... names) {
    for (int i = 0; i < names.length && interp.frame().isProcedure(); i++) {
      Place other = Variables.placeIn(interp.global(), names[i], "access");
      Variables.link(interp, interp.frame(), Text.of(Names.tail(names[i].toString())), other);
    }
  }

  @Builtin(
      name = "variable",
      usage = "?name value ...? name ?value?",
      summary = "Declares variables of the current namespace.",
      example =
          "namespace eval ns {variable n 1; proc get {} {variable n; return $n}}; ns::get => 1",
      roles = "(LINK VALUE)* LINK?")
  static void variable(Interp interp, Value... namesAndValues) {
    Frame frame = interp.frame();
    // Tcl words the error otherwise where it has compiled the command.
    String action = interp.running == frame && namesAndValues.length > 1 ? "access" : "define";
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Value name = namesAndValues[i];
      Var declared = Variables.declare(frame.namespace(), name, action);
      if (i + 1 < namesAndValues.length) {
        declared.store(interp.dialect(), namesAndValues[i + 1]);
      }
      if (frame.isProcedure()) {
        Variables.linkDeclared(interp, name, declared);
      }
    }
  }

  @Builtin(
      name = "upvar",
      usage = "?level? otherVar localVar ?otherVar localVar ...?",
      summary = "Links local names to a caller's variables.",
      example = "proc clear {name} {upvar 1 $name v; set v 0}; clear n; set n => 0",
      roles = "VALUE? (TEXT WRITE)*")
  static void upvar(Interp interp, Call call, Value... words) {
    if (words.length < 2) {
      throw call.wrongArguments();
    }
    int first = words.length % 2;
    Frame other = null;
    for (int i = first; i < words.length; i += 2) {
      // A reference names its place wherever that is, so it needs no level.
      if (other == null && !(first == 0 && words[i] instanceof Reference)) {
        other = Variables.frameAt(interp, first == 1 ? words[0] : Int.ONE);
      }
      Place place = Variables.linkTarget(other == null ? interp.frame() : other, words[i]);
      Variables.link(interp, interp.frame(), words[i + 1], place);
    }
  }

  @Builtin(
      name = "list",
      usage = "?arg ...?",
      summary = "Makes a list.",
      effect = PURE,
      example = "list a \"b c\" {} => a {b c} {}")
  static ListValue list(Value... elements) {
    return ListValue.of(elements);
  }

  @Builtin(
      name = "llength",
      usage = "list",
      summary = "Counts a list's elements.",
      example = "llength {a {b c}} => 2",
      effect = PURE,
      roles = "LIST TEXT*")
  static long llength(Value list) {
    return Lists.length(list);
  }

  @Builtin(
      name = "lindex",
      usage = "list ?index ...?",
      summary = "Gives an element by position.",
      example = "lindex {a {b c}} end 0 => b",
      effect = PURE)
  static Value lindex(Value list, Value... indexes) {
    if (indexes.length == 1) {
      return Lists.index(list, indexes[0]);
    }
    Value element = list;
    for (Value index : indexes) {
      element = Lists.element(element, index);
    }
    return element;
  }

  @Builtin(
      name = "concat",
      usage = "?arg ...?",
      summary = "Joins lists, or trimmed text.",
      example = "concat {a b} {c {d e}} => a b c {d e}",
      effect = PURE)
  static Value concat(Interp interp, Value... words) {
    return Lists.concat(words, 0, interp.dialect());
  }
}
