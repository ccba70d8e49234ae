package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.write.CanonicalWriter;
import org.cloverfield.stdlib.dom.write.HtmlWriter;
import org.cloverfield.stdlib.dom.write.JsonWriter;
import org.cloverfield.stdlib.dom.write.Sink;
import org.cloverfield.stdlib.dom.write.WriteOptions;
import org.cloverfield.stdlib.dom.write.XmlWriter;
import org.cloverfield.stdlib.encoding.Utf8Gatherer;
import org.jspecify.annotations.Nullable;

/** The methods that write a tree out. */
final class OutputMethods {
  private interface Writer {
    void write(Node top, WriteOptions options, Sink sink);
  }

  private static final String USAGE = "?-option ...?";
  private static final int WIDEST_INDENT = 8;

  private static final String[] XML =
      ("-indent -channel -escapeNonASCII -doctypeDeclaration -xmlDeclaration -encString"
              + " -escapeAllQuot -indentAttrs -nogtescape -noEmptyElementTag -escapeCR -escapeTab")
          .split(" ", -1);

  private static final String[] HTML =
      "-channel -escapeNonASCII -htmlEntities -doctypeDeclaration -onlyContents -breakLines"
          .split(" ", -1);

  private final Invocation call;
  private final WriteOptions options = new WriteOptions();
  private Sink.@Nullable Target channel;
  private int at;

  private OutputMethods(Invocation call, @Nullable String indent) {
    this.call = call;
    options.indent = indent;
  }

  static void addTo(MethodTable table) {
    table.add(
        "asXML", USAGE, call -> new OutputMethods(call, "    ").write(OutputMethods::xml, XML));
    table.add(
        "asHTML", USAGE, call -> new OutputMethods(call, null).write(HtmlWriter::write, HTML));
    table.add(
        "asJSON",
        USAGE,
        call -> new OutputMethods(call, null).write(JsonWriter::write, "-channel", "-indent"));
    table.add(
        "asCanonicalXML",
        USAGE,
        call ->
            new OutputMethods(call, null).write(CanonicalWriter::write, "-channel", "-comments"));
    table.add("asText", "", OutputMethods::text);
    table.add("asList", "", NodeLists::asList);
    table.add("asTclValue", "?typeVariable?", JsonTypes::asTclValue);
  }

  private static void xml(Node top, WriteOptions options, Sink sink) {
    if (options.doctype && !(top instanceof Document)) {
      throw Invocation.error(
          "-doctypeDeclaration as flag to the method 'asXML' is only allowed for domDocCmds");
    }
    XmlWriter.write(top, options, sink);
  }

  private static Value text(Invocation call) {
    Node node = call.node();
    return Text.of(node instanceof Parent parent ? parent.plainTextBelow() : node.stringValue());
  }

  private Value write(Writer writer, String... allowed) {
    while (at < call.count()) {
      take(Usage.option(call.value(at++), "option", allowed));
    }
    Utf8Gatherer result = new Utf8Gatherer(false);
    Sink sink = new Sink(channel != null ? channel : result::takeAll);
    // A channel's handler is a script, which may change the tree.
    Document document = call.tree();
    document.pin();
    try {
      writer.write(call.node(), options, sink);
    } finally {
      document.unpin();
    }
    sink.flush();
    return result.text();
  }

  private void take(String option) {
    switch (option) {
      case "-channel" ->
          channel = Channels.writer(call.interp(), next(option, "a channel").toString());
      case "-indent" -> options.indent = indent(option);
      case "-indentAttrs" -> options.attributeIndent = indent(option);
      case "-doctypeDeclaration" -> options.doctype = flag(option);
      case "-xmlDeclaration" -> options.declaration = flag(option);
      case "-comments" -> options.comments = flag(option);
      case "-encString" -> options.encoding = next(option, "a string").toString();
      case "-escapeNonASCII" -> options.escapeNonAscii = true;
      case "-escapeAllQuot" -> options.escapeQuotes = true;
      case "-nogtescape" -> options.keepGreaterThan = true;
      case "-noEmptyElementTag" -> options.noEmptyTags = true;
      case "-escapeCR" -> options.escapeReturns = true;
      case "-escapeTab" -> options.escapeTabs = true;
      case "-htmlEntities" -> options.htmlEntities = true;
      case "-onlyContents" -> options.onlyContents = true;
      default -> options.breakLines = true;
    }
  }

  private Value next(String option, String what) {
    if (at == call.count()) {
      throw Invocation.error(option + " must have " + what + " as argument");
    }
    return call.value(at++);
  }

  private boolean flag(String option) {
    return next(option, "a boolean value").asBoolean();
  }

  private @Nullable String indent(String option) {
    Value width = next(option, "0..8, none or tabs");
    if (width.asNumberOrNull() instanceof Int spaces) {
      return spaces.value < 0 ? null : " ".repeat((int) Math.min(spaces.value, WIDEST_INDENT));
    }
    return switch (width.toString()) {
      case "no", "none" -> null;
      case "tabs" -> "\t";
      default ->
          throw Invocation.error(
              option.substring(1) + " must be an integer (0..8) or 'no'/'none'/'tabs'");
    };
  }
}
