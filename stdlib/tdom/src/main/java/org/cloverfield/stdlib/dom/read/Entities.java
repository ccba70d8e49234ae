package org.cloverfield.stdlib.dom.read;

import com.ctc.wstx.api.ReaderConfig;
import java.io.Reader;
import java.io.StringReader;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.transform.stream.StreamSource;
import org.jspecify.annotations.Nullable;

/**
 * Answers each of the parser's requests for outside text, so that it never opens a URL. The parser
 * knows an entity by a made-up identifier, since a script's base may be any text.
 */
final class Entities {
  private static final String ID_START = "file:/entity/";

  static final String FOREIGN = "tcl--foreign";

  private static final Pattern PROLOG =
      Pattern.compile(
          "(?:\\s++|<\\?.*?\\?>|<!--.*?-->)*+(<!DOCTYPE\\s+[^\\s\\[>]+)?(\\s+[SP])?",
          Pattern.DOTALL);

  /** The document itself has no system identifier. */
  record Entity(@Nullable String systemId, String baseUri, Source source, int referenceLength) {}

  private final Map<String, Entity> known = new HashMap<>();
  private final Set<String> seen = new HashSet<>();
  private final Entity document;
  private final ReadOptions options;
  private final Expansion expansion;
  private boolean standalone;
  private boolean hasExternalDeclarations;
  private boolean hasContent;

  Entities(Source source, ReadOptions options, Expansion expansion) {
    this.options = options;
    this.expansion = expansion;
    document = new Entity(null, options.baseUri, source, 0);
  }

  /** The text, with an external subset named {@link #FOREIGN} if it has none. */
  static String withExternalSubset(String text) {
    Matcher prolog = PROLOG.matcher(text);
    if (!prolog.lookingAt() || prolog.group(2) != null) {
      return text;
    }
    String added = prolog.group(1) != null ? " SYSTEM '%s'" : "<!DOCTYPE any SYSTEM '%s'>";
    return text.substring(0, prolog.end())
        + added.formatted(FOREIGN)
        + text.substring(prolog.end());
  }

  void install(ReaderConfig config) {
    config.setDtdResolver(
        (publicId, systemId, base, _) -> {
          hasExternalDeclarations = true;
          return readsDeclarations()
              ? fetch(base, systemId.equals(FOREIGN) ? "" : systemId, publicId, 0)
              : nothing();
        });
    config.setEntityResolver(
        (publicId, systemId, base, name) -> {
          hasContent = options.resolver != null;
          // For what the document itself declares, the parser gives the base of the reference.
          return fetch(
              hasExternalDeclarations ? base : null,
              systemId,
              publicId,
              name.length() + "&;".length());
        });
    // XML lets a parser pass over an entity that may be declared outside the document.
    config.setUndeclaredEntityResolver(
        (_, _, _, _) -> hasExternalDeclarations && !standalone ? nothing() : null);
  }

  private boolean readsDeclarations() {
    return switch (options.externalDtd) {
      case ALWAYS -> true;
      case NEVER -> false;
      case NOTSTANDALONE -> !standalone;
    };
  }

  private static StreamSource nothing() {
    return new StreamSource(new StringReader(""), ID_START);
  }

  private StreamSource fetch(
      @Nullable String base, String systemId, @Nullable String publicId, int referenceLength) {
    if (options.resolver == null) {
      return nothing();
    }
    Resolver.Resolved found =
        options.resolver.resolve(named(base).baseUri(), systemId, Objects.toString(publicId, ""));
    String id = ID_START + (known.size() + 1);
    // Only the first reading of a text earns room to expand.
    boolean repeated = !seen.add(systemId);
    known.put(id, new Entity(systemId, found.baseUri(), found.source(), referenceLength));
    Reader reader = found.source().reader();
    return new StreamSource(repeated ? reader : expansion.meter(reader), id);
  }

  Entity named(@Nullable String id) {
    return id == null ? document : known.getOrDefault(id, document);
  }

  void setStandalone(boolean declared) {
    standalone = declared;
  }

  /** Whether any of the document's nodes may have come from an external entity. */
  boolean hasContent() {
    return hasContent;
  }
}
