package org.cloverfield.stdlib.channel.reflected;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Driver;

/** The command prefix that implements a channel or transformation, and the methods that it has. */
final class ChannelHandler {
  final Interp interp;
  private final Value prefix;
  private final Value handle;
  private final Set<String> methods = new HashSet<>();

  ChannelHandler(Interp interp, Value prefix, String handle) {
    this.interp = interp;
    this.prefix = Aggregate.share(prefix);
    this.handle = Text.of(handle);
    prefix.asList();
  }

  static int directions(Value list, String noun) {
    if (list.asList().size() == 0) {
      throw new ScriptError("bad " + noun + " list: is empty");
    }
    int directions = 0;
    for (Value word : list.asList()) {
      directions |=
          Usage.option(word, noun, "read", "write").equals("read") ? Driver.READ : Driver.WRITE;
    }
    return directions;
  }

  static ListValue names(int directions) {
    return ListValue.ofStrings(
        List.of("read", "write")
            .subList(
                (directions & Driver.READ) != 0 ? 0 : 1, (directions & Driver.WRITE) != 0 ? 2 : 1));
  }

  /** Calls {@code initialize} and learns the methods, which must be among those known. */
  void initialize(int directions, String... known) {
    Value answer = call("initialize", names(directions));
    ListValue list;
    try {
      list = answer.asList();
    } catch (ScriptError malformed) {
      throw new ScriptError(
          "chan handler \"" + prefix + " initialize\" returned non-list: " + answer);
    }
    try {
      for (int i = list.size() - 1; i >= 0; i--) {
        methods.add(Usage.exactOption(list.get(i), "method", known));
      }
    } catch (ScriptError unknown) {
      throw unknown.withMessage(
          "chan handler \"" + prefix + " initialize\" returned " + unknown.getMessage());
    }
    check(has("initialize") && has("finalize"), "does not support all required methods");
  }

  void check(boolean holds, String fault) {
    if (!holds) {
      throw new ScriptError("chan handler \"" + prefix + "\" " + fault);
    }
  }

  void checkNeeds(String method, String needed) {
    check(!has(method) || has(needed), "supports \"" + method + "\" but not \"" + needed + "\"");
  }

  String name() {
    return handle.toString();
  }

  boolean has(String method) {
    return methods.contains(method);
  }

  /**
   * Whether its interpreter has been deleted. At the end of the program, it can still be called.
   */
  boolean isLost() {
    return interp.isClosed() && interp != interp.root();
  }

  Value call(String method, Value... arguments) {
    if (isLost()) {
      throw new ScriptError("Owner lost");
    }
    List<Value> words = new ArrayList<>(Arrays.asList(prefix.asList().toArray()));
    words.add(Text.of(method));
    words.add(handle);
    words.addAll(Arrays.asList(arguments));
    ScriptError failure;
    try {
      return interp.evaluateGlobally(ListValue.of(words));
    } catch (ScriptError error) {
      failure = error;
    } catch (ControlFlow flow) {
      failure = new ScriptError("chan handler returned bad code: " + flow.code());
      failure.logCommand(ListValue.of(words).toString(), 1, interp.dialect());
    }
    throw failure.addTrace("\n    (chan handler subcommand \"" + method + "\")");
  }

  /** Whether an error is a handler's way to say that it would have to wait. */
  static boolean meansWait(ScriptError error) {
    return error.getMessage().equals("EAGAIN") || error.getMessage().equals("-11");
  }
}
