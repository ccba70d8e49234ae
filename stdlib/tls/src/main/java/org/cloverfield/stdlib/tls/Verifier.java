package org.cloverfield.stdlib.tls;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Objects;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Judges a peer's certificates as the JDK does, unless the script has the last word. */
final class Verifier extends X509ExtendedTrustManager {
  private interface Check {
    void apply(X509ExtendedTrustManager manager) throws CertificateException;
  }

  private final @Nullable X509ExtendedTrustManager usual;
  private final boolean required;
  private final Observer observer;

  Verifier(@Nullable KeyStore authorities, boolean required, Observer observer)
      throws GeneralSecurityException {
    this.required = required;
    this.observer = observer;
    if (required || observer.isPresent()) {
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(authorities);
      usual = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    } else {
      usual = null;
    }
  }

  private void judge(X509Certificate[] chain, Check check) throws CertificateException {
    if (usual == null) {
      return;
    }
    String fault = null;
    try {
      chain[0].checkValidity(); // The JDK does not look at the dates of one that is itself trusted.
      check.apply(usual);
    } catch (CertificateException refusal) {
      fault = Status.reasonFor(refusal);
    }
    for (int depth = chain.length - 1; depth >= 0; depth--) {
      String own = depth == 0 ? fault : null;
      Boolean verdict = observer.verify(depth, chain[depth], own);
      if (verdict != null ? !verdict : required && own != null) {
        throw new CertificateException(Objects.toString(own, "refused by -command"));
      }
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    judge(chain, manager -> manager.checkServerTrusted(chain, type, engine));
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    judge(chain, manager -> manager.checkServerTrusted(chain, type, socket));
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    judge(chain, manager -> manager.checkServerTrusted(chain, type));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    judge(chain, manager -> manager.checkClientTrusted(chain, type, engine));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    judge(chain, manager -> manager.checkClientTrusted(chain, type, socket));
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    judge(chain, manager -> manager.checkClientTrusted(chain, type));
  }

  /** None is named to a client, which then sends the certificate that it has. */
  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }
}
