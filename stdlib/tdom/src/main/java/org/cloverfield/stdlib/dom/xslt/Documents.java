package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.Map;
import javax.xml.transform.sax.SAXSource;
import org.cloverfield.stdlib.dom.tree.Document;
import org.jspecify.annotations.Nullable;

/** The documents that one transformation reads: its source, and those of {@code document()}. */
final class Documents {
  private final Modules modules;
  private final Map<String, Document> known = new HashMap<>();

  Documents(Modules modules) {
    this.modules = modules;
  }

  SAXSource add(Document document) {
    String id = "file:///source" + ("/" + known.size()).repeat(8) + "/it";
    known.put(id, document);
    return TreeEvents.source(document, id);
  }

  SAXSource load(String href, @Nullable String baseId) {
    Document itself = named(href.isEmpty() ? baseId : href);
    if (itself != null) {
      return add(itself);
    }
    Document base = named(baseId);
    return add(modules.fetch(href, base == null ? "" : base.baseUri(), "document() calls"));
  }

  private @Nullable Document named(@Nullable String id) {
    Modules.Module module = id == null ? null : modules.named(id);
    return module != null ? module.document() : known.get(id);
  }
}
