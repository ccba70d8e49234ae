package org.cloverfield.stdlib.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.security.auth.x500.X500Principal;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Certificates, sessions and failures, in the words of OpenSSL's binding. */
final class Status {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("MMM ppd HH:mm:ss yyyy 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);
  private static final Map<String, String> KEYWORDS =
      Map.of("1.2.840.113549.1.9.1", "emailAddress", "2.5.4.5", "serialNumber");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private Status() {}

  /** Keys and values, in turn. */
  static List<String> of(X509Certificate certificate) {
    String serial = certificate.getSerialNumber().toString(16).toUpperCase(Locale.ROOT);
    try {
      return List.of(
          "sha1_hash", digest("SHA-1", certificate),
          "sha256_hash", digest("SHA-256", certificate),
          "subject", certificate.getSubjectX500Principal().getName(X500Principal.RFC2253, KEYWORDS),
          "issuer", certificate.getIssuerX500Principal().getName(X500Principal.RFC2253, KEYWORDS),
          "notBefore", DATE.format(certificate.getNotBefore().toInstant()),
          "notAfter", DATE.format(certificate.getNotAfter().toInstant()),
          "serial", "0".repeat(serial.length() % 2) + serial,
          "certificate", Pem.encode(certificate));
    } catch (GeneralSecurityException failure) {
      throw TlsCommands.error("unable to describe a certificate: " + failure.getMessage());
    }
  }

  private static String digest(String algorithm, Certificate certificate)
      throws GeneralSecurityException {
    return HEX.formatHex(MessageDigest.getInstance(algorithm).digest(certificate.getEncoded()));
  }

  /** For an engine whose handshake is over. */
  static List<String> of(SSLEngine engine, SSLSession session, boolean local) {
    List<String> pairs = new ArrayList<>();
    Certificate[] chain = local ? session.getLocalCertificates() : peerCertificates(session);
    if (chain != null) {
      pairs.addAll(of((X509Certificate) chain[0]));
    }
    String suite = session.getCipherSuite();
    pairs.addAll(List.of("sbits", suite.contains("_128_") ? "128" : "256"));
    pairs.addAll(List.of("cipher", CipherSuites.openSslName(suite)));
    pairs.addAll(List.of("version", session.getProtocol()));
    pairs.addAll(List.of("alpn", Objects.toString(engine.getApplicationProtocol(), "")));
    List<SNIServerName> names = ((ExtendedSSLSession) session).getRequestedServerNames();
    pairs.add("servername");
    pairs.add(
        !names.isEmpty() && names.getFirst() instanceof SNIHostName it ? it.getAsciiName() : "");
    return pairs;
  }

  private static Certificate @Nullable [] peerCertificates(SSLSession session) {
    try {
      return session.getPeerCertificates();
    } catch (SSLPeerUnverifiedException none) {
      return null;
    }
  }

  /** The first cause of a failure. */
  static String reasonFor(Throwable failure) {
    Throwable first = failure;
    while (first.getCause() instanceof Throwable cause) {
      first = cause;
    }
    return switch (first) {
      case CertificateExpiredException _ -> "certificate has expired";
      case CertificateNotYetValidException _ -> "certificate is not yet valid";
      default -> String.valueOf(first.getMessage());
    };
  }

  static String describe(IOException failure) {
    if (!(failure instanceof SSLException)) {
      return Errno.of(failure).message();
    }
    boolean refused = failure.getCause() instanceof CertificateException;
    return (refused ? "certificate verify failed: " : "") + reasonFor(failure);
  }
}
