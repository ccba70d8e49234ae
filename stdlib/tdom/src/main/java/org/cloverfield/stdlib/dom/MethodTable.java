package org.cloverfield.stdlib.dom;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The methods of one kind of command. A name may be abbreviated, and one that is not in the table
 * is looked for as a procedure in the kind's namespace, which is how scripts add methods.
 */
final class MethodTable {
  interface Body {
    Value run(Invocation call);
  }

  private record Method(String usage, int least, int most, Body body) {}

  private final String namespace;
  private final Map<String, Method> methods = new HashMap<>();

  MethodTable(String namespace) {
    this.namespace = namespace;
  }

  /** Adds a method that takes as many arguments as its usage shows. */
  void add(String name, String usage, Body body) {
    int least = 0;
    int most = 0;
    boolean optional = false;
    for (String word : usage.isEmpty() ? new String[0] : usage.split(" ", -1)) {
      optional |= word.startsWith("?");
      least += optional ? 0 : 1;
      most++;
      optional &= !word.endsWith("?");
    }
    methods.put(
        name, new Method(usage, least, usage.contains("...") ? Integer.MAX_VALUE : most, body));
  }

  Value invoke(Invocation call) {
    if (call.count() < 0) {
      throw Usage.wrongArguments(call.words(), 1, "method ?arg ...?");
    }
    String name = call.text(-1);
    Method method = methods.get(name);
    if (method == null) {
      if (name.startsWith("@") && methods.containsKey("getAttribute")) {
        return AttributeMethods.shorthand(call, name.substring(1));
      }
      if (call.interp().scope().find(namespace + name) != null) {
        return callScripted(call, name);
      }
      String[] names = methods.keySet().stream().sorted().toArray(String[]::new);
      method = Objects.requireNonNull(methods.get(Usage.option(call.value(-1), "method", names)));
    }
    if (call.count() < method.least() || call.count() > method.most()) {
      throw call.subject() == null
          ? Usage.wrongArguments(new Value[] {call.value(-1)}, 1, method.usage())
          : call.wrongArguments(method.usage());
    }
    return method.body().run(call);
  }

  private Value callScripted(Invocation call, String name) {
    Value[] words = Arrays.copyOfRange(call.words(), call.first() - 2, call.words().length);
    words[1] = words[0];
    words[0] = Text.of(namespace + name);
    return call.interp().invoke(words);
  }
}
