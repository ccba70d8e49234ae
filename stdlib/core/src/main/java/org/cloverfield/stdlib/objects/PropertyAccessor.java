package org.cloverfield.stdlib.objects;

import java.util.Collection;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Reads or writes the variable of a property that has no body of its own. A property is no more
 * than its methods, which have the names that Tcl 9 gives them.
 */
record PropertyAccessor(Value variable, boolean writes) implements Method {
  private static final String READER = "<ReadProp";
  private static final String WRITER = "<WriteProp";

  @Override
  public Value run(Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
    Generator.needStack(generator);
    int count = writes ? 1 : 0;
    Value[] arguments = call.arguments(words, count, count, writes ? "value" : "");
    Value name = call.step().declarer().storedName(variable);
    Variable place = new Variable(call.object().namespace.variables().slot(name), interp.dialect());
    return writes ? place.set(arguments[0]) : place.get();
  }

  @Override
  public String type() {
    return writes ? "PropertySetter" : "PropertyGetter";
  }

  /** The {@code -kind} of its property, by which of the two methods are there. */
  String kindIn(Definitions owner) {
    if (owner.methods.containsKey((writes ? READER : WRITER) + "-" + variable + ">")) {
      return "readwrite";
    }
    return writes ? "writable" : "readable";
  }

  /** The options of {@code configure} that some methods provide. */
  static ListValue propertiesAmong(Collection<String> methods, boolean writable) {
    String start = writable ? WRITER : READER;
    return ListValue.ofStrings(
        methods.stream()
            .filter(name -> name.startsWith(start + "-") && name.endsWith(">"))
            .map(name -> name.substring(start.length(), name.length() - 1))
            .sorted()
            .toList());
  }

  /** Does the work of a call of {@code property}. */
  static void declare(Interp interp, Definitions target, Value[] words) {
    int at = 1;
    while (at < words.length) {
      Value name = checked(words[at++]);
      Method reader = new PropertyAccessor(name, false);
      Method writer = new PropertyAccessor(name, true);
      String kind = "readwrite";
      for (; at < words.length && words[at].toString().startsWith("-"); at += 2) {
        String option = Usage.option(words[at], "option", "-get", "-kind", "-set");
        if (at + 1 == words.length) {
          String missing = option.equals("-kind") ? "kind value" : "body";
          throw new ScriptError(
              "missing " + missing + " to go with " + option + " option", "TCL", "WRONGARGS");
        }
        Value given = words[at + 1];
        switch (option) {
          case "-get" -> reader = new ScriptMethod(Text.EMPTY, given, interp.dialect());
          case "-set" -> writer = new ScriptMethod(Text.of("value"), given, interp.dialect());
          default -> kind = Usage.option(given, "kind", "readable", "readwrite", "writable");
        }
      }
      install(target, READER + "-" + name + ">", kind.equals("writable") ? null : reader);
      install(target, WRITER + "-" + name + ">", kind.equals("readable") ? null : writer);
    }
  }

  private static void install(Definitions target, String name, @Nullable Method method) {
    if (method == null) {
      target.methods.remove(name);
      target.changed();
    } else {
      target.define(name, method);
    }
  }

  private static Value checked(Value word) {
    String name = word.toString();
    String fault = null;
    if (name.startsWith("-")) {
      fault = "must not begin with -";
    } else if (!ListValue.ofStrings(name).toString().equals(name)) {
      fault = "must be a simple word";
    } else if (Names.isQualified(name)) {
      fault = "must not contain namespace separators";
    } else if (name.contains("(") || name.contains(")")) {
      fault = "must not contain parentheses";
    }
    if (fault != null) {
      throw new ScriptError(
          "bad property name \"" + name + "\": " + fault, "TCL", "OO", "PROPERTY_FORMAT");
    }
    return word.asText();
  }
}
