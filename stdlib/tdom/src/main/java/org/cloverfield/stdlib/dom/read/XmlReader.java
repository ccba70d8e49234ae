package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.api.ReaderConfig;
import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.io.ReaderBootstrapper;
import com.ctc.wstx.io.SystemId;
import com.ctc.wstx.stax.WstxInputFactory;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.EntityDeclaration;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.codehaus.stax2.XMLStreamReader2;

/**
 * Reads well-formed XML with Woodstox. Namespaces are left to the builder, because tDOM lets some
 * documents pass that break their rules.
 */
public final class XmlReader {
  private static final int MAX_ENTITY_DEPTH = 500;
  private static final int BUFFER_LENGTH = 1 << 14;
  private static final WstxInputFactory FACTORY = newFactory();

  private final ReadOptions options;
  private final ReaderConfig config = FACTORY.getConfig().createNonShared(new CountingSymbols());
  private final TreeBuilder builder;
  private final Expansion expansion;
  private final Entities entities;
  private boolean hasDtd;
  private long lastFeedback;

  private XmlReader(Source source, ReadOptions options) {
    this.options = options;
    builder = new TreeBuilder(options);
    expansion = new Expansion(config, options, source.reader());
    entities = new Entities(source, options, expansion);

    entities.install(config);
    if (options.forest) {
      config.setInputParsingMode(WstxInputProperties.PARSING_MODE_FRAGMENT);
    }
  }

  private static WstxInputFactory newFactory() {
    WstxInputFactory factory = new WstxInputFactory();
    ReaderConfig config = factory.getConfig();
    config.doSupportNamespaces(false);
    config.doCacheDTDs(false);
    config.doParseLazily(false);
    config.doInternNames(false);
    config.setInputBufferLength(BUFFER_LENGTH);
    config.setShortestReportedTextSegment(Integer.MAX_VALUE); // A CDATA section stays whole.
    config.setMaxElementDepth(Integer.MAX_VALUE);
    config.setMaxAttributesPerElement(Integer.MAX_VALUE);
    config.setMaxEntityDepth(MAX_ENTITY_DEPTH);
    return factory;
  }

  public static Document read(Source source, ReadOptions options) {
    boolean foreign = options.useForeignDtd && options.resolver != null;
    Source given =
        foreign
            ? Source.of(Text.of(Entities.withExternalSubset(source.whole().toString())))
            : source;
    return new XmlReader(given, options).read();
  }

  private Document read() {
    // With no identifier of its own, the parser does not insist that a DTD's be a URL.
    SystemId id = SystemId.construct((String) null);
    var input = ReaderBootstrapper.getInstance(null, id, expansion.document(), null);
    XMLStreamReader2 reader = null;
    try {
      reader = FACTORY.createSR(config, id, input, false, false);
      entities.setStandalone(reader.isStandalone());
      while (reader.hasNext()) {
        take(reader, reader.next());
      }
      reader.close();
      return builder.finish();
    } catch (XMLStreamException cause) {
      Location place = cause.getLocation();
      if (place == null && reader != null) {
        place = reader.getLocationInfo().getCurrentLocation();
      }
      throw XmlErrors.of(cause, place, entities);
    } catch (Malformed fault) {
      Location place = reader == null ? null : reader.getLocationInfo().getCurrentLocation();
      throw XmlErrors.of(fault, place, entities);
    }
  }

  private void take(XMLStreamReader2 reader, int event) throws XMLStreamException {
    if (options.storePositions) {
      builder.at(reader.getLocation().getLineNumber(), reader.getLocation().getColumnNumber() - 1);
    }
    if (entities.hasContent()) {
      builder.within(entities.named(reader.getLocation().getSystemId()).baseUri());
    }
    switch (event) {
      case XMLStreamConstants.START_ELEMENT -> open(reader);
      case XMLStreamConstants.END_ELEMENT -> builder.close();
      case XMLStreamConstants.CHARACTERS, XMLStreamConstants.SPACE -> {
        expansion.produce(reader.getTextLength());
        builder.text(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      case XMLStreamConstants.CDATA -> builder.cdata(counted(reader.getText()));
      case XMLStreamConstants.COMMENT -> builder.leaf(Kind.COMMENT, counted(reader.getText()));
      case XMLStreamConstants.PROCESSING_INSTRUCTION ->
          builder.instruction(counted(reader.getPITarget()), counted(reader.getPIData()));
      case XMLStreamConstants.DTD -> takeDoctype(reader);
      default -> {}
    }
  }

  private String counted(String text) {
    expansion.produce(text.length() + 1);
    return text;
  }

  private void open(XMLStreamReader2 reader) {
    expansion.leaveProlog();
    giveFeedback(reader);
    for (int i = 0, count = reader.getAttributeCount(); i < count; i++) {
      builder.attribute(reader.getAttributeLocalName(i), counted(reader.getAttributeValue(i)));
    }
    Name name = builder.open(counted(reader.getLocalName()));
    if (!options.ignoreNamespaces && name.uri().isEmpty() && name.local().indexOf(':') > 0) {
      throw new Malformed("Namespace prefix is not defined");
    }
    for (int id = 0; hasDtd && id < reader.getAttributeCount(); id++) {
      if ("ID".equals(reader.getAttributeType(id))) {
        String value = reader.getAttributeValue(id);
        builder
            .document()
            .ids()
            .declare(builder.element(), reader.getAttributeLocalName(id), value);
      }
    }
  }

  private void giveFeedback(XMLStreamReader2 reader) {
    if (options.feedback != null) {
      long offset = reader.getLocationInfo().getStartingCharOffset();
      // Offsets start again in each external entity.
      if (Math.abs(offset - lastFeedback) >= options.feedbackAfter) {
        lastFeedback = offset;
        options.feedback.run();
      }
    }
  }

  private void takeDoctype(XMLStreamReader2 reader) throws XMLStreamException {
    hasDtd = true;
    expansion.leaveProlog();
    Document document = builder.document();
    document.prolog().publicId = Objects.toString(reader.getDTDInfo().getDTDPublicId(), "");
    String systemId = Objects.toString(reader.getDTDInfo().getDTDSystemId(), "");
    document.prolog().systemId = systemId.equals(Entities.FOREIGN) ? "" : systemId;
    if (reader.getProperty("javax.xml.stream.entities") instanceof List<?> declared) {
      for (Object each : declared) {
        if (each instanceof EntityDeclaration entity && entity.getNotationName() != null) {
          document.unparsedEntities().put(entity.getName(), entity.getSystemId());
        }
      }
    }
  }
}
