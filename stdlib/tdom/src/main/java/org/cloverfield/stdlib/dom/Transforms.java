package org.cloverfield.stdlib.dom;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.xslt.Run;
import org.cloverfield.stdlib.dom.xslt.Stylesheet;
import org.jspecify.annotations.Nullable;

/**
 * The methods {@code xslt} and {@code toXSLTcmd}, and one transformation's dealings with its
 * script.
 */
final class Transforms implements Run.Callbacks {
  private static final String USAGE =
      "?-parameters parameterList? ?-ignoreUndeclaredParameters? ?-maxApplyDepth int?"
          + " ?-xsltmessagecmd cmd? <xmlDocObj> ?objVar?";

  /** A stylesheet, and the version of the document that it was compiled from. */
  record Compiled(Stylesheet stylesheet, long version) {}

  private final Invocation call;
  private @Nullable Map<String, String> parameters;
  private boolean ignoresUndeclared;
  private int maxDepth = Run.DEFAULT_DEPTH;
  private @Nullable Value messageScript;
  private int at;

  private Transforms(Invocation call) {
    this.call = call;
    while (at + 1 < call.count() && call.text(at).startsWith("-")) {
      take(call.value(at++));
    }
    if (at == call.count() || at + 2 < call.count()) {
      throw Usage.wrongArguments(call.words(), 0, USAGE);
    }
  }

  static Value xslt(Invocation call) {
    Transforms transform = new Transforms(call);
    return transform.apply(compile(transform.operand()), call.document());
  }

  static Value toCommand(Invocation call) {
    Workspace workspace = call.workspace();
    OpenDocument source = call.document();
    StylesheetCommand command = new StylesheetCommand(workspace, compile(source));
    source.close();
    String name = workspace.newName("XSLTcmd");
    call.interp().global().define(name, command);
    return call.storing(Text.of(name), 0);
  }

  private static final class StylesheetCommand extends Command {
    private final Workspace workspace;
    private final Stylesheet stylesheet;
    private @Nullable CommandEntry entry;

    StylesheetCommand(Workspace workspace, Stylesheet stylesheet) {
      this.workspace = workspace;
      this.stylesheet = stylesheet;
    }

    @Override
    public void placed(CommandEntry placed) {
      entry = placed;
    }

    @Override
    public Value invoke(Interp interp, Value[] words) {
      String method = words.length > 1 ? words[1].toString() : "";
      if (method.equals("delete")) {
        if (words.length > 2) {
          throw Usage.wrongArguments(words, 2, "");
        }
        Objects.requireNonNull(entry).delete();
        return Text.EMPTY;
      }
      int first = method.equals("transform") ? 2 : 1;
      Transforms transform = new Transforms(new Invocation(workspace, null, words, first));
      return transform.apply(stylesheet, transform.operand());
    }
  }

  /** Compiling takes longer than a small transformation, so the last result is kept. */
  private static Stylesheet compile(OpenDocument source) {
    long version = source.tree().version();
    if (source.compiled != null && source.compiled.version() == version) {
      return source.compiled.stylesheet();
    }
    Stylesheet stylesheet = new Stylesheet(source.tree(), source.resolver);
    source.compiled = stylesheet.isSelfContained() ? new Compiled(stylesheet, version) : null;
    return stylesheet;
  }

  private OpenDocument operand() {
    return call.workspace().document(call.value(at));
  }

  private void take(Value word) {
    String names = "-parameters -ignoreUndeclaredParameters -maxApplyDepth -xsltmessagecmd";
    switch (Usage.option(word, "option", names.split(" ", -1))) {
      case "-parameters" -> takeParameters(call.value(at++).asList());
      case "-xsltmessagecmd" -> messageScript = call.value(at++);
      case "-maxApplyDepth" -> maxDepth = call.value(at++).asInt();
      default -> ignoresUndeclared = true;
    }
    if (maxDepth < 1) {
      throw Invocation.error("-maxApplyDepth requires a positive integer as argument");
    }
  }

  private void takeParameters(ListValue pairs) {
    if (parameters != null) {
      throw Invocation.error("only one -parameters option allowed");
    }
    if (pairs.size() % 2 != 0) {
      throw Invocation.error(
          "parameter value missing: the -parameters option needs a list of parameter name and"
              + " parameter value pairs");
    }
    parameters = new LinkedHashMap<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      parameters.put(pairs.get(i).toString(), pairs.get(i + 1).toString());
    }
  }

  private Value apply(Stylesheet stylesheet, OpenDocument source) {
    Run run =
        new Run(parameters == null ? Map.of() : parameters, ignoresUndeclared, maxDepth, this);
    Document result;
    try {
      result = source.using(() -> stylesheet.transform(source.tree(), run));
    } catch (ScriptError failure) {
      if (at + 1 < call.count()) {
        DocumentVariable.release(call.interp().variable(call.value(at + 1)));
        call.storing(Text.EMPTY, at + 1);
      }
      throw failure;
    } finally {
      run.lentDocuments().forEach(lent -> call.workspace().open(lent).close());
    }
    return call.publish(result, at + 1);
  }

  @Override
  public void message(String text, boolean terminates) {
    if (messageScript != null) {
      Value arguments = ListValue.of(Text.of(text), Int.of(terminates));
      try {
        call.interp().evaluateGlobally(Text.of(messageScript + " " + arguments));
      } catch (ControlFlow flow) {
        throw Invocation.error(flow.code() == Unwind.BREAK ? "" : flow.result().toString());
      }
    }
  }

  @Override
  public Object call(String uri, String name, Object item, int position, List<?> arguments) {
    return XPathValues.call(call.workspace(), uri, name, item, position, arguments);
  }

  @Override
  public boolean hasFunction(String uri, String name) {
    return XPathValues.isDefined(call.interp(), uri, name);
  }
}
