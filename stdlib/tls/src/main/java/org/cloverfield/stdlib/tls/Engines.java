package org.cloverfield.stdlib.tls;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManager;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.socket.SocketDriver;
import org.jspecify.annotations.Nullable;

/** Makes the engine that some options describe. */
final class Engines {
  private static final Map<String, String> PROTOCOL_OPTIONS =
      Map.of("TLSv1", "-tls1", "TLSv1.1", "-tls1.1", "TLSv1.2", "-tls1.2", "TLSv1.3", "-tls1.3");
  private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|.*:.*");

  private Engines() {}

  static String[] usualSuites() {
    try {
      return SSLContext.getDefault().getDefaultSSLParameters().getCipherSuites();
    } catch (GeneralSecurityException failure) {
      throw TlsCommands.error("unable to set up TLS: " + failure.getMessage());
    }
  }

  static SSLEngine create(Interp interp, Channel channel, TlsOptions options, Observer observer)
      throws GeneralSecurityException {
    SSLContext context = context(interp, options, observer);
    String host = options.isServer() ? null : expectedHost(channel, options);
    SSLEngine engine = context.createSSLEngine(host, -1);
    engine.setUseClientMode(!options.isServer());
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setProtocols(protocols(parameters.getProtocols(), options));
    if (options.value("-cipher") instanceof Value wanted) {
      parameters.setCipherSuites(
          CipherSuites.select(parameters.getCipherSuites(), wanted.toString()));
    }
    if (options.value("-alpn") instanceof Value names) {
      parameters.setApplicationProtocols(
          Arrays.stream(names.asList().toArray()).map(Value::toString).toArray(String[]::new));
    }
    if (host != null) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      boolean tells = options.has("-servername") || options.flag("-autoservername", true);
      parameters.setServerNames(tells ? serverNames(host) : List.of());
    } else if (options.requires()) {
      parameters.setNeedClientAuth(true);
    } else {
      parameters.setWantClientAuth(options.flag("-request", true));
    }
    engine.setSSLParameters(parameters);
    return engine;
  }

  /** The extension takes no address, and no name that DNS would not. */
  private static List<SNIServerName> serverNames(String host) {
    try {
      return ADDRESS.matcher(host).matches() ? List.of() : List.of(new SNIHostName(host));
    } catch (IllegalArgumentException notAHostName) {
      return List.of();
    }
  }

  private static @Nullable String expectedHost(Channel channel, TlsOptions options) {
    String host = channel.device() instanceof SocketDriver socket ? socket.host() : null;
    if (options.value("-servername") instanceof Value name) {
      host = name.toString();
    }
    if (host == null && options.requires()) {
      throw TlsCommands.error("no host name to check: give -servername, or -require 0");
    }
    return host != null && host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
  }

  private static String[] protocols(String[] usual, TlsOptions options) {
    String[] left =
        Arrays.stream(usual)
            .filter(it -> PROTOCOL_OPTIONS.get(it) instanceof String of && options.flag(of, true))
            .toArray(String[]::new);
    if (left.length == 0) {
      throw TlsCommands.error("no valid protocol selected");
    }
    return left;
  }

  private static SSLContext context(Interp interp, TlsOptions options, Observer observer)
      throws GeneralSecurityException {
    if (!options.isServer()
        && options.requires()
        && !options.has("-cadir", "-cafile", "-cert", "-certfile", "-command")) {
      return SSLContext.getDefault(); // It follows the JDK's properties, and what a host has set.
    }
    Credentials credentials = new Credentials(interp, options);
    TrustManager verifier = new Verifier(credentials.authorities(), options.requires(), observer);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(credentials.identity(), new TrustManager[] {verifier}, null);
    return context;
  }
}
