package org.cloverfield.stdlib.tls;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.Certificate;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;
import org.jspecify.annotations.Nullable;

/** The certificates and the key that some options name. */
final class Credentials {
  private static final char[] NO_PASSWORD = {};

  private final Interp interp;
  private final TlsOptions options;

  Credentials(Interp interp, TlsOptions options) {
    this.interp = interp;
    this.options = options;
  }

  private byte[] read(Value name, String what) {
    try {
      return FilePath.of(interp, name.toString()).readCode();
    } catch (IOException failure) {
      throw Errno.of(failure).error("unable to set " + what + " file " + name);
    }
  }

  private static KeyStore emptyStore() throws GeneralSecurityException {
    // PKCS12 would spend milliseconds on encrypting a key that never leaves memory.
    KeyStore store = KeyStore.getInstance("JKS");
    try {
      store.load(null, null);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return store;
  }

  /** What this side shows, which for a client may be nothing. */
  KeyManager[] identity() throws GeneralSecurityException {
    Value file = options.value("-certfile");
    Value given = options.value("-cert");
    if (file == null && given == null) {
      if (options.isServer() || options.has("-key", "-keyfile")) {
        throw TlsCommands.error("no certificate: give -certfile or -cert");
      }
      return new KeyManager[0];
    }
    byte[] source =
        file != null ? read(file, "certificate") : Objects.requireNonNull(given).asBytes();
    List<Certificate> chain = file != null ? Pem.certificates(source) : List.of(Pem.decode(source));
    if (chain.isEmpty()) {
      throw TlsCommands.error("unable to set certificate file " + file + ": it holds none");
    }
    KeyStore store = emptyStore();
    PrivateKey key = key(source, chain.getFirst().getPublicKey());
    store.setKeyEntry("own", key, NO_PASSWORD, chain.toArray(Certificate[]::new));
    KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
    factory.init(store, NO_PASSWORD);
    return factory.getKeyManagers();
  }

  private PrivateKey key(byte[] certificateFile, PublicKey mate) throws GeneralSecurityException {
    if (options.value("-keyfile") instanceof Value file) {
      return PrivateKeys.fromPem(read(file, "private key"), mate, this::password);
    }
    return options.value("-key") instanceof Value der
        ? PrivateKeys.fromDer(der.asBytes(), mate)
        : PrivateKeys.fromPem(certificateFile, mate, this::password);
  }

  private String password() {
    Value script =
        Objects.requireNonNullElse(options.value("-password"), Text.of("::tls::password"));
    return interp.evaluateGlobally(script).toString();
  }

  /** The certificates to trust, or null for the JDK's. */
  @Nullable KeyStore authorities() throws GeneralSecurityException {
    if (!options.has("-cafile", "-cadir")) {
      return null;
    }
    Set<Certificate> found = new HashSet<>();
    if (options.value("-cafile") instanceof Value file) {
      found.addAll(Pem.certificates(read(file, "CA")));
    }
    if (options.value("-cadir") instanceof Value folder) {
      try {
        for (FilePath file : FilePath.of(interp, folder.toString()).entries()) {
          if (file.isFile() && file.allows(FileCalls.Access.READ)) {
            found.addAll(Pem.certificates(file.readCode()));
          }
        }
      } catch (IOException failure) {
        throw Errno.of(failure).error("unable to read CA directory " + folder);
      }
    }
    if (found.isEmpty()) {
      throw TlsCommands.error("-cafile and -cadir hold no certificate");
    }
    KeyStore store = emptyStore();
    for (Certificate certificate : found) {
      store.setCertificateEntry("authority" + store.size(), certificate);
    }
    return store;
  }
}
