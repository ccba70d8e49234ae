package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.read.Source;

/** An {@code -externalentitycommand}: the only way for a document to bring in outside text. */
record ScriptResolver(Interp interp, Value prefix) implements Resolver {
  @Override
  public Resolved resolve(String baseUri, String systemId, String publicId) {
    Value arguments = ListValue.ofStrings(baseUri, systemId, publicId);
    ListValue answer = interp.evaluateGlobally(Text.of(prefix + " " + arguments)).asList();
    String type = answer.size() == 3 ? answer.get(0).toString() : "";
    if (!type.equals("string") && !type.equals("channel")) {
      throw Invocation.error(
          "The -externalentitycommand script must return a list of 3 elements:"
              + " string or channel, the base URL, and the data.");
    }
    String data = answer.get(2).toString();
    return new Resolved(
        answer.get(1).toString(),
        type.equals("string")
            ? Channels.xmlSource(Text.of(data))
            : Source.streaming(Source.of(Channels.readXml(interp, data, Source::whole)).reader()));
  }
}
