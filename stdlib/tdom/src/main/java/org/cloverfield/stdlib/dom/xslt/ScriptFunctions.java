package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.xpath.Environment;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;

/** Calls the XPath functions that the script defines, which may delete any node that they see. */
final class ScriptFunctions implements AutoCloseable {
  private final Run run;
  private final Set<Document> pinned = new HashSet<>();

  ScriptFunctions(Run run, Document source) {
    this.run = run;
    pin(source);
  }

  private boolean pin(Document document) {
    boolean isNew = pinned.add(document);
    if (isNew) {
      document.pin();
    }
    return isNew;
  }

  /** The script's own documents are pinned already, so any other is the transformation's. */
  private Object lend(Object value) {
    if (value instanceof Item item && pin(item.document())) {
      run.lend(item.document());
    } else if (value instanceof List<?> items) {
      items.forEach(this::lend);
    }
    return value;
  }

  boolean has(String uri, String name) {
    return run.callbacks().hasFunction(uri, name);
  }

  Object call(Environment.Call call) {
    List<Object> arguments = new ArrayList<>();
    call.arguments().forEach(argument -> arguments.add(Values.inTree(lend(argument))));
    Object item = Values.inTree(lend(call.item()));
    return Values.fromTree(
        run.callbacks().call(call.uri(), call.name(), item, call.position(), arguments), this::pin);
  }

  @Override
  public void close() {
    pinned.forEach(Document::unpin);
  }
}
