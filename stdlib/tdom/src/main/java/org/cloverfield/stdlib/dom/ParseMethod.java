package org.cloverfield.stdlib.dom;

import java.util.Locale;
import java.util.Objects;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.read.Html5Reader;
import org.cloverfield.stdlib.dom.read.HtmlReader;
import org.cloverfield.stdlib.dom.read.JsonReader;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.read.SimpleReader;
import org.cloverfield.stdlib.dom.read.Source;
import org.cloverfield.stdlib.dom.read.XmlReader;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.jspecify.annotations.Nullable;

/** {@code dom parse}. */
final class ParseMethod {
  static final String USAGE = "?-option ...? ?data? ?objVar?";

  private static final String AMPLIFICATION = "-billionLaughsAttackProtectionMaximumAmplification";
  private static final String THRESHOLD = "-billionLaughsAttackProtectionActivationThreshold";
  private static final String DEFAULT_FEEDBACK = "::dom::domParseFeedback";

  private static final String[] OPTIONS =
      ("-keepEmpties -simple -html -feedbackAfter -channel -baseurl -externalentitycommand"
              + " -useForeignDTD -paramentityparsing -feedbackcmd -json -jsonroot -html5"
              + " -jsonmaxnesting -ignorexmlns -- -keepCDATA "
              + (AMPLIFICATION + " " + THRESHOLD + " -forest"))
          .split(" ", -1);

  private final Invocation call;
  private final ReadOptions options = new ReadOptions();
  private String format = "";
  private @Nullable String channel;
  private @Nullable Value feedback;
  private int at;

  private ParseMethod(Invocation call) {
    this.call = call;
    options.storePositions = call.workspace().storesPositions;
  }

  static Value run(Invocation call) {
    return new ParseMethod(call).parse();
  }

  /** Reads the XML that a script adds to a tree, and returns its root. */
  static Element fragment(Text xml, @Nullable Resolver resolver) {
    ReadOptions options = new ReadOptions();
    options.resolver = resolver;
    return Objects.requireNonNull(XmlReader.read(Source.of(xml), options).element());
  }

  private Value parse() {
    boolean more = true;
    while (more && at < call.count() && isOption(call.value(at).asText())) {
      more = take(Usage.option(call.value(at++), "option", OPTIONS));
    }
    int variable = channel == null ? at + 1 : at;
    if (call.count() < variable || call.count() > variable + 1) {
      throw call.wrongArguments(USAGE);
    }
    if (options.feedbackAfter > 0) {
      Value script = feedbackScript();
      options.feedback = () -> call.interp().evaluateGlobally(script);
    }
    Document document;
    try {
      document = read();
    } catch (ControlFlow flow) {
      if (flow.code() == Unwind.BREAK) {
        return Text.EMPTY;
      }
      throw flow;
    }
    call.workspace().open(document).resolver = options.resolver;
    return call.publish(document, variable);
  }

  /** It asks for one character, since the whole of a long document would have to be joined. */
  private static boolean isOption(Text word) {
    return !word.isEmpty() && word.codePointAt(0) == '-';
  }

  private Document read() {
    if (format.isEmpty()) {
      return channel != null
          ? Channels.readXml(call.interp(), channel, source -> XmlReader.read(source, options))
          : XmlReader.read(Channels.xmlSource(call.value(at).asText()), options);
    }
    String text =
        (channel != null ? Channels.readAll(call.interp(), channel) : call.value(at)).toString();
    return switch (format) {
      case "-simple" -> SimpleReader.read(text, options);
      case "-html" -> HtmlReader.read(text, options);
      case "-html5" -> Html5Reader.read(text, options);
      default -> JsonReader.read(text, options);
    };
  }

  private Value feedbackScript() {
    if (feedback == null && call.interp().scope().find(DEFAULT_FEEDBACK) == null) {
      throw Invocation.error("If -feedbackAfter is used, -feedbackcmd must also be used.");
    }
    return feedback != null ? feedback : Text.of(DEFAULT_FEEDBACK);
  }

  private boolean take(String option) {
    switch (option) {
      case "--" -> {
        return false;
      }
      case "-simple", "-html", "-html5", "-json" -> choose(option);
      case "-keepEmpties" -> options.keepEmpties = true;
      case "-keepCDATA" -> options.keepCdata = true;
      case "-ignorexmlns" -> options.ignoreNamespaces = true;
      case "-forest" -> options.forest = true;
      default -> {
        if (at == call.count()) {
          throw Invocation.error(
              "The \"dom parse\" option \"" + option + "\" requires an argument.");
        }
        take(option, call.value(at++));
      }
    }
    return true;
  }

  private void choose(String chosen) {
    if (format.isEmpty() || format.equals("-simple") || format.equals(chosen)) {
      format = chosen;
    } else if (!chosen.equals("-simple")) {
      throw Invocation.error("The options -html, -html5 and -json are mutually exclusive.");
    }
  }

  private void take(String option, Value value) {
    switch (option) {
      case "-channel" -> channel = value.toString();
      case "-baseurl" -> options.baseUri = value.toString();
      case "-externalentitycommand" ->
          options.resolver = value.isEmpty() ? null : new ScriptResolver(call.interp(), value);
      case "-useForeignDTD" -> options.useForeignDtd = value.asBoolean();
      case "-paramentityparsing" -> {
        String when = Usage.option(value, "value", "always", "never", "notstandalone");
        options.externalDtd = ReadOptions.ExternalDtd.valueOf(when.toUpperCase(Locale.ROOT));
      }
      case "-feedbackAfter" -> options.feedbackAfter = (int) atLeast(0, option, value.asInt());
      case "-feedbackcmd" -> feedback = value;
      case "-jsonroot" -> options.jsonRoot = value.toString();
      case "-jsonmaxnesting" -> options.jsonDepth = (int) atLeast(0, option, value.asInt());
      case AMPLIFICATION -> options.amplification = atLeast(1, option, value.asDouble());
      default -> options.freeExpansion = (long) atLeast(1, option, (double) value.asLong());
    }
  }

  private static double atLeast(int least, String option, double given) {
    if (given < least) {
      throw Invocation.error(
          "The \"dom parse\" option \"" + option + "\" must be at least " + least + ".");
    }
    return given;
  }
}
