package org.cloverfield.stdlib.dom;

import java.util.Locale;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;

/** The {@code dom} command. */
final class DomCommand extends Command {
  private static final MethodTable TABLE = table();

  private final Workspace workspace;

  DomCommand(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    return TABLE.invoke(new Invocation(workspace, null, words, 2));
  }

  private static MethodTable table() {
    MethodTable table = new MethodTable("::dom::DOMImplementation::");
    table.add("parse", ParseMethod.USAGE, ParseMethod::run);
    table.add("createDocument", "docElemName ?newObjVar?", DomCommand::create);
    table.add("createDocumentNS", "uri docElemName ?newObjVar?", DomCommand::createInNamespace);
    table.add("createDocumentNode", "?-jsonType type? ?newObjVar?", DomCommand::createEmpty);
    table.add("createNodeCmd", "?-option ...? nodeType cmdName", NodeMaker::define);
    table.add("attachDocument", "domDoc ?newObjVar?", DomCommand::attach);
    table.add("detachDocument", "domDoc", DomCommand::detach);
    table.add("setStoreLineColumn", "?boolean?", DomCommand::storePositions);
    table.add("setNameCheck", "?boolean?", call -> Int.of(setChecks(call, true).names()));
    table.add("setTextCheck", "?boolean?", call -> Int.of(setChecks(call, false).texts()));
    table.add("setObjectCommands", "?mode?", DomCommand::setMode);
    table.add("clearString", "string", DomCommand::clear);
    table.add("featureinfo", "feature", DomCommand::feature);
    for (String test :
        "Name PIName NCName QName CharData BMPCharData Comment CDATA PIValue".split(" ", -1)) {
      table.add("is" + test, "string", call -> Int.of(is(test, call.text(0))));
    }
    return table;
  }

  private static boolean is(String test, String text) {
    return switch (test) {
      case "Name" -> XmlSyntax.isName(text);
      case "PIName" -> XmlSyntax.isTarget(text);
      case "NCName" -> XmlSyntax.isNcName(text);
      case "QName" -> XmlSyntax.isQualifiedName(text);
      case "CharData" -> XmlSyntax.isText(text);
      case "BMPCharData" -> text.chars().allMatch(XmlSyntax::isChar);
      case "Comment" -> XmlSyntax.isComment(text);
      case "CDATA" -> XmlSyntax.isCdata(text);
      default -> XmlSyntax.isInstructionData(text);
    };
  }

  private static Value clear(Invocation call) {
    int[] kept = call.text(0).codePoints().filter(XmlSyntax::isChar).toArray();
    return Text.of(new String(kept, 0, kept.length));
  }

  private static Value create(Invocation call) {
    String name = call.workspace().checks.name("root element", call.text(0));
    Document document = new Document();
    document.add(new Element(document, Name.plain(name)));
    return call.publish(document, 1);
  }

  private static Value createInNamespace(Invocation call) {
    String name = call.workspace().checks.qualifiedName("root element", call.text(1));
    if (call.value(0).isEmpty() && name.contains(":")) {
      throw Invocation.error("Missing URI in Namespace declaration");
    }
    Document document = new Document();
    Namespaces.settle(document.add(new Element(document, Name.of(name, call.text(0)))));
    return call.publish(document, 2);
  }

  private static Value createEmpty(Invocation call) {
    Document document = new Document();
    if (call.count() < 2) {
      return call.publish(document, 0);
    }
    Usage.option(call.value(0), "option", "-jsonType");
    document.setJsonType(JsonTypes.forKind(Kind.DOCUMENT, call.value(1)));
    return call.publish(document, 2);
  }

  private static Value attach(Invocation call) {
    OpenDocument open = call.workspace().document(call.value(0));
    open.attach();
    return call.storing(open.handle(false), 1);
  }

  private static Value detach(Invocation call) {
    call.workspace().document(call.value(0)).release();
    return Text.EMPTY;
  }

  private static Value storePositions(Invocation call) {
    if (call.count() > 0) {
      call.workspace().storesPositions = call.value(0).asBoolean();
    }
    return Int.of(call.workspace().storesPositions);
  }

  private static Checks setChecks(Invocation call, boolean ofNames) {
    Workspace workspace = call.workspace();
    if (call.count() > 0) {
      boolean on = call.value(0).asBoolean();
      Checks old = workspace.checks;
      workspace.checks = ofNames ? new Checks(on, old.texts()) : new Checks(old.names(), on);
    }
    return workspace.checks;
  }

  private static Value setMode(Invocation call) {
    if (call.count() > 0) {
      String mode = Usage.option(call.value(0), "mode value", "automatic", "command", "token");
      call.workspace().mode = Workspace.Mode.valueOf(mode.toUpperCase(Locale.ROOT));
    }
    return Text.of(call.workspace().mode.name().toLowerCase(Locale.ROOT));
  }

  /** There is no expat here and no tDOM source, so their versions are not among the features. */
  private static Value feature(Invocation call) {
    String names =
        "dtd ns unknown tdomalloc lessns html5 jsonmaxnesting pullparser TCL_UTF_MAX schema";
    return Int.of(
        switch (Usage.option(call.value(0), "feature", names.split(" ", -1))) {
          case "dtd", "ns", "html5" -> 1;
          case "jsonmaxnesting" -> ReadOptions.DEFAULT_JSON_DEPTH;
          case "TCL_UTF_MAX" -> 4;
          default -> 0;
        });
  }
}
