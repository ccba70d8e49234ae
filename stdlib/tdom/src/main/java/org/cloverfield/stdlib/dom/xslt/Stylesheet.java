package org.cloverfield.stdlib.dom.xslt;

import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXResult;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.tree.Document;
import org.jspecify.annotations.Nullable;

/** A compiled stylesheet. It does not depend on the document that it was made from. */
public final class Stylesheet {
  static final String XSL = "http://www.w3.org/1999/XSL/Transform";

  /** These guard a server against its clients' stylesheets, and refuse many an honest one. */
  private static final List<String> SIZE_LIMITS =
      List.of("jdk.xml.xpathExprGrpLimit", "jdk.xml.xpathExprOpLimit", "jdk.xml.xpathTotalOpLimit");

  private final Modules modules;
  private final Templates templates;

  public Stylesheet(Document source, @Nullable Resolver resolver) {
    modules = new Modules(resolver);
    Faults faults = new Faults();
    templates =
        faults.guard(
            () -> {
              TransformerFactory factory = newFactory();
              factory.setErrorListener(faults);
              factory.setURIResolver((href, base) -> faults.noting(() -> modules.load(href, base)));
              return factory.newTemplates(modules.main(source));
            });
  }

  private static TransformerFactory newFactory() throws TransformerException {
    TransformerFactory factory = TransformerFactory.newDefaultInstance();
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_STYLESHEET, "");
    factory.setFeature("jdk.xml.enableExtensionFunctions", true);
    factory.setAttribute("jdk.xml.transform.extensionClassLoader", new BridgeLoader());
    for (String limit : SIZE_LIMITS) {
      factory.setAttribute(limit, "0");
    }
    return factory;
  }

  static ScriptError error(String message) {
    return new ScriptError(message, "TDOM", "XSLT");
  }

  /** Whether it was made from one document alone. */
  public boolean isSelfContained() {
    return modules.count() == 1;
  }

  public Document transform(Document source, Run run) {
    Faults faults = new Faults();
    ResultBuilder result = new ResultBuilder();
    Documents documents = new Documents(modules);
    // The processor looks for the bridge's class through the thread.
    Thread thread = Thread.currentThread();
    ClassLoader loader = thread.getContextClassLoader();
    thread.setContextClassLoader(Bridge.class.getClassLoader());
    try {
      return faults.guard(
          () -> {
            Transformer transformer = templates.newTransformer();
            transformer.setErrorListener(faults);
            transformer.setURIResolver(
                (href, base) -> faults.noting(() -> documents.load(href, base)));
            transformer.setParameter(Rewriter.RUN, run);
            run.parameters().forEach((name, value) -> set(transformer, name, value, run));
            SAXResult target = new SAXResult(result);
            target.setLexicalHandler(result);
            transformer.transform(documents.add(source), target);
            return modules.declarations().describe(result.finish());
          });
    } finally {
      thread.setContextClassLoader(loader);
    }
  }

  private void set(Transformer transformer, String name, String value, Run run) {
    String expanded = modules.declarations().parameter(name, run.ignoresUndeclared());
    if (expanded != null) {
      transformer.setParameter(expanded, value);
    }
  }
}
