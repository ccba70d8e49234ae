package org.cloverfield.stdlib.objects;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The commands that method bodies use: {@code self}, {@code next} and {@code nextto}. */
@Safe
final class MethodHelpers {
  private MethodHelpers() {}

  private static Invocation running(Interp interp, Call call) {
    if (interp.frame().context() instanceof Invocation invocation) {
      return invocation;
    }
    throw new ScriptError(
        call.words()[0] + " may only be called from inside a method",
        "TCL",
        "OO",
        "CONTEXT_REQUIRED");
  }

  /**
   * As in Tcl, a deleted object passes over the bodies in its chain, and can only still forward.
   */
  private static int nextIndex(Invocation current) {
    List<CallChain.Step> steps = current.chain().steps();
    int next = current.index() + 1;
    while (next < steps.size()
        && current.object().namespace.isDying()
        && steps.get(next).asDefinedNow().method() instanceof ScriptMethod) {
      next++;
    }
    return next;
  }

  @Builtin(
      name = "::oo::Helpers::next",
      usage = "?arg ...?",
      summary = "In a method, calls the next implementation.",
      example =
          "oo::class create A {method m {} {return a}}; oo::class create B {superclass A; method m"
              + " {} {return b[next]}}; [B new] m => ba")
  static Value next(Interp interp, Call call, Value... arguments) {
    Invocation current = running(interp, call);
    int next = nextIndex(current);
    if (next == current.chain().steps().size()) {
      throw new ScriptError(
          "no next " + current.chain().noun() + " implementation", "TCL", "OO", "NOTHING_NEXT");
    }
    return proceed(interp, current, next, call.words(), 1);
  }

  /** Runs a later step from the caller's frame, so that all steps see the same one above them. */
  private static Value proceed(
      Interp interp, Invocation current, int index, Value[] words, int skip) {
    Frame own = interp.switchFrame(Objects.requireNonNull(interp.frame().caller()));
    try {
      return new Invocation(
              current.object(),
              current.chain(),
              index,
              current.chain().steps().get(index).asDefinedNow(),
              skip)
          .run(interp, words);
    } finally {
      interp.switchFrame(own);
    }
  }

  @Builtin(
      name = "::oo::Helpers::nextto",
      usage = "class ?arg...?",
      summary = "In a method, calls a later class's implementation.",
      example =
          "oo::class create A {method m {} {return a}}; oo::class create B {superclass A; method m"
              + " {} {nextto A}}; [B new] m => a")
  static Value nextTo(Interp interp, Call call, Value... words) {
    Invocation current = running(interp, call);
    if (words.length == 0) {
      throw call.wrongArguments();
    }
    ObjectClass type = Instance.named(interp, words[0]).asClass;
    if (type == null) {
      throw new ScriptError("\"" + words[0] + "\" is not a class", "TCL", "OO", "CLASS_REQUIRED");
    }
    List<CallChain.Step> steps = current.chain().steps();
    String noun = current.chain().noun();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).filterSource() != null || steps.get(i).declarer() != type.definitions) {
        continue;
      }
      if (i <= current.index()) {
        throw new ScriptError(
            noun + " implementation by \"" + words[0] + "\" not reachable from here",
            "TCL",
            "OO",
            "CLASS_NOT_REACHABLE");
      }
      return proceed(interp, current, i, call.words(), 2);
    }
    throw new ScriptError(
        noun + " has no non-filter implementation by \"" + words[0] + "\"",
        "TCL",
        "OO",
        "CLASS_NOT_THERE");
  }

  @NeverYields
  @Builtin(
      name = "::oo::Helpers::self",
      usage = "subcommand",
      summary = "In a method, names the object or describes the call.",
      example = "oo::class create Dog {method who {} {self}}; [Dog create rex] who => ::rex",
      options =
          """
          object: Gives the object's name. This is the default.
          class: Gives the class that defines the method.
          method: Gives the method's name.
          namespace: Gives the object's namespace.
          caller: Gives the class, object and method that called.
          next: Gives the class and method that next would call.
          call: Gives the whole chain of methods, and the position in it.
          filter: In a filter, says where it was declared.
          target: In a filter, gives the class and method that it wraps.
          """)
  static Value self(Interp interp, Call call, @Nullable Value subcommand) {
    Invocation current = running(interp, call);
    if (subcommand == null) {
      return current.object().name();
    }

    CallChain.Step step = current.step();
    List<CallChain.Step> steps = current.chain().steps();
    return switch (Usage.option(
        subcommand,
        "subcommand",
        "call",
        "caller",
        "class",
        "filter",
        "method",
        "namespace",
        "next",
        "object",
        "target")) {
      case "call" -> ListValue.of(current.chain().describe(), Int.of(current.index()));
      case "caller" -> caller(interp);
      case "class" -> {
        if (!step.declarer().ofClass) {
          throw unmatched("method not defined by a class");
        }
        yield step.declarer().owner.name();
      }
      case "filter" -> {
        Definitions source = filterSource(step);
        yield ListValue.of(
            source.owner.name(),
            Text.of(source.ofClass ? "class" : "object"),
            Text.of(step.name()));
      }
      case "method" -> Text.of(step.name());
      case "namespace" -> Text.of(current.object().namespace.fullName());
      case "next" ->
          current.index() + 1 < steps.size()
              ? identify(steps.get(current.index() + 1))
              : Text.EMPTY;
      case "target" -> {
        filterSource(step);
        yield identify(
            steps.stream().filter(later -> later.filterSource() == null).findFirst().orElseThrow());
      }
      default -> current.object().name();
    };
  }

  private static Value caller(Interp interp) {
    Frame frame = interp.frame().caller();
    if (frame == null || !(frame.context() instanceof Invocation caller)) {
      throw new ScriptError("caller is not an object", "TCL", "OO", "CONTEXT_REQUIRED");
    }
    return ListValue.of(
        caller.step().declarer().owner.name(),
        caller.object().name(),
        Text.of(caller.step().name()));
  }

  private static Value identify(CallChain.Step step) {
    return ListValue.of(step.declarer().owner.name(), Text.of(step.name()));
  }

  private static Definitions filterSource(CallChain.Step step) {
    Definitions source = step.filterSource();
    if (source == null) {
      throw unmatched("not inside a filtering context");
    }
    return source;
  }

  private static ScriptError unmatched(String message) {
    return new ScriptError(message, "TCL", "OO", "UNMATCHED_CONTEXT");
  }
}
