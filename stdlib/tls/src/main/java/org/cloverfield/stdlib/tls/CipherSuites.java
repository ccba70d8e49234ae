package org.cloverfield.stdlib.tls;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** OpenSSL's names for the JDK's cipher suites, and its lists of them. */
final class CipherSuites {
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "EECDH", "ECDHE", "ECDH", "ECDHE", "EDH", "DHE", "DH", "DHE", "AESGCM", "GCM", "SHA1",
          "SHA");

  private CipherSuites() {}

  /** The suites of TLS 1.3 name no key exchange. */
  private static boolean isOlder(String suite) {
    return suite.contains("_WITH_");
  }

  static boolean belongsTo(String suite, String protocol) {
    return switch (protocol) {
      case "tls1.3" -> suite.startsWith("TLS_AES") || suite.startsWith("TLS_CHACHA");
      case "tls1.2" -> isOlder(suite);
      default -> suite.endsWith("_SHA");
    };
  }

  static String openSslName(String suite) {
    return !isOlder(suite)
        ? suite
        : suite
            .replaceAll("^TLS_(RSA_)?|WITH_|CBC_|(?<=POLY1305)_SHA256", "")
            .replace("AES_", "AES")
            .replace('_', '-');
  }

  /** Those that a list such as {@code HIGH:!SHA1} leaves. As in OpenSSL, TLS 1.3 keeps its own. */
  static String[] select(String[] usual, String list) {
    Set<String> chosen = new LinkedHashSet<>();
    Set<String> banned = new HashSet<>();
    for (String entry : list.split("[:, ]+", -1)) {
      List<String> terms = List.of(entry.replaceFirst("^[-+!]", "").split("\\+", -1));
      List<String> meant =
          Arrays.stream(usual)
              .filter(it -> isOlder(it) && terms.stream().allMatch(term -> fits(it, term)))
              .toList();
      switch (entry.isEmpty() ? ' ' : entry.charAt(0)) {
        case '!' -> banned.addAll(meant);
        case '-' -> meant.forEach(chosen::remove);
        case '+' -> chosen.addAll(meant.stream().filter(chosen::remove).toList());
        default -> chosen.addAll(meant);
      }
    }
    chosen.removeAll(banned);
    if (chosen.isEmpty()) {
      throw TlsCommands.error("no cipher matches \"" + list + "\"");
    }
    return Stream.concat(Arrays.stream(usual).filter(it -> !isOlder(it)), chosen.stream())
        .toArray(String[]::new);
  }

  private static boolean fits(String suite, String term) {
    String name = openSslName(suite);
    return switch (term) {
      case "ALL", "DEFAULT", "HIGH", "TLSv1.2" -> true;
      case "AES" -> name.contains("AES");
      case "RSA", "kRSA" -> suite.startsWith("TLS_RSA_");
      default -> {
        String part = term.replaceFirst("^[ak]", "");
        yield name.equals(term)
            || List.of(name.split("-", -1)).contains(SYNONYMS.getOrDefault(part, part));
      }
    };
  }
}
