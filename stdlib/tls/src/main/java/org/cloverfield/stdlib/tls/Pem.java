package org.cloverfield.stdlib.tls;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** One block of a PEM file. The JDK's own reader of these is still a preview. */
record Pem(String label, String body) {
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);

  static List<Pem> blocks(byte[] file) {
    return BLOCK
        .matcher(new String(file, StandardCharsets.ISO_8859_1))
        .results()
        .map(found -> new Pem(found.group(1), found.group(2)))
        .toList();
  }

  static List<Certificate> certificates(byte[] file) throws CertificateException {
    List<Certificate> found = new ArrayList<>();
    for (Pem block : blocks(file)) {
      if (block.label.endsWith("CERTIFICATE")) {
        found.add(decode(block.bytes()));
      }
    }
    return found;
  }

  static Certificate decode(byte[] der) throws CertificateException {
    return CertificateFactory.getInstance("X.509")
        .generateCertificate(new ByteArrayInputStream(der));
  }

  static String encode(Certificate certificate) throws CertificateException {
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(certificate.getEncoded())
        + "\n-----END CERTIFICATE-----\n";
  }

  byte[] bytes() {
    return Base64.getMimeDecoder().decode(body);
  }
}
