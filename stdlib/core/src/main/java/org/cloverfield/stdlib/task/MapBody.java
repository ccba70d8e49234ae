package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;

/**
 * The body of a {@code task map}. It runs as a procedure whose parameters are the loop's variables
 * and the caller's variables that it mentions, so no turn sees what another has done to them.
 */
final class MapBody {
  private static final Pattern MENTION =
      Pattern.compile(
          "\\$\\{([^}]+)}|(?:\\$[$&]?|\\b(?:array \\w+|info exists) )((?:\\w|::)+)",
          Pattern.UNICODE_CHARACTER_CLASS);

  private final List<String> loopNames;
  private final Parcel script;
  private final Dialect dialect;
  private final Map<String, Captured> captured = new LinkedHashMap<>();

  MapBody(Interp interp, List<String> loopNames, Value body) {
    this.loopNames = loopNames;
    script = Parcel.of(body, "the body");
    dialect = interp.dialect();
    Matcher mention = MENTION.matcher(body.toString());
    while (mention.find()) {
      String name = mention.group(1) != null ? mention.group(1) : mention.group(2);
      if (!loopNames.contains(name)
          && !captured.containsKey(name)
          && Names.keyStart(name) < 0
          && Captured.of(interp.frame().variable(Text.of(name)), "variable \"" + name + "\"")
              instanceof Captured copy) {
        captured.put(name, copy);
      }
    }
  }

  /** The body as one worker runs it. */
  final class Runner implements CallContext {
    private final Interp interp;
    private final Namespace home;
    private final Lambda lambda;
    private final List<Value> constants = new ArrayList<>();
    private final List<Value> arrayNames = new ArrayList<>();
    private final List<Var> arrays = new ArrayList<>();
    private int ending;

    Runner(Namespace home) {
      this.interp = home.interp();
      this.home = home;
      ListValue.Builder parameters = new ListValue.Builder();
      loopNames.forEach(name -> parameters.add(ListValue.ofStrings(name)));
      captured.forEach(
          (name, copy) -> {
            if (Names.isQualified(name)) {
              Var variable = home.obtainHolder(name).variables().obtain(Text.of(Names.tail(name)));
              if (!variable.actual().isDefined()) {
                copy.storeIn(interp, variable);
              }
            } else if (copy.isArray()) {
              Var array = Var.local(Text.of(name), null);
              copy.storeIn(interp, array);
              arrayNames.add(Text.of(name));
              arrays.add(array);
            } else {
              parameters.add(ListValue.ofStrings(name));
              constants.add(copy.contents().open(interp));
            }
          });
      // A spare last parameter, so that one called args is like any other.
      parameters.add("{task map}");
      constants.add(Text.EMPTY);
      lambda = new Lambda(parameters.build(), script.open(interp), dialect);
    }

    /**
     * Runs one turn on the loop's values from {@code first} on, and adds any result to a list.
     *
     * @return false if the body ended in {@code break}
     */
    boolean run(ListValue values, int first, ListValue.Builder results) {
      Value[] words = new Value[1 + loopNames.size() + constants.size()];
      words[0] = Text.EMPTY;
      values.copyTo(first, words, 1, loopNames.size());
      for (int i = 0; i < constants.size(); i++) {
        words[1 + loopNames.size() + i] = constants.get(i);
      }
      ending = Unwind.OK;
      Value result = lambda.invoke(interp, words, 1, this);
      if (ending == Unwind.OK) {
        results.add(Aggregate.share(result));
      }
      return ending != Unwind.BREAK;
    }

    @Override
    public boolean takesLoopEnding(int code) {
      ending = code;
      return true;
    }

    @Override
    public Namespace namespace() {
      return home;
    }

    @Override
    public List<Value> linkedNames() {
      return arrayNames;
    }

    @Override
    public Place linked(int index) {
      return arrays.get(index);
    }

    @Override
    public String describe(ListValue words) {
      return "\"task map\" body";
    }
  }
}
