package org.cloverfield.tests.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.Language;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tls package and HTTPS, against themselves, openssl and tclsh, all on 127.0.0.1. */
@Timeout(60)
class TlsTest {
  private static final String CERTIFICATES =
      """
      proc openssl {args} {exec openssl {*}$args 2>@1}
      set curve {-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes}
      openssl req -x509 {*}$curve -subj /CN=authority -keyout $dir/ca.key -out $dir/ca.pem
      foreach {name host days key} [list good localhost 2 $curve other elsewhere.test 2 $curve \\
              expired localhost -1 $curve rsa localhost 2 {-newkey rsa:2048 -nodes}] {
          openssl req {*}$key -subj /CN=$host -keyout $dir/$name.key -out $dir/$name.csr
          exec echo subjectAltName=DNS:$host > $dir/names
          openssl x509 -req -in $dir/$name.csr -CA $dir/ca.pem -CAkey $dir/ca.key -set_serial 7 \\
              -days $days -extfile $dir/names -out $dir/$name.pem
      }
      openssl pkey -in $dir/rsa.key -aes256 -passout pass:secret -out $dir/locked.key
      """;

  /** Both sides know these. {@code listen} answers each line with that line in capitals. */
  private static final String PRELUDE =
      """
      package require tls
      proc identity {name} {list -certfile $::dir/$name.pem -keyfile $::dir/$name.key}
      proc port {listener} {lindex [fconfigure $listener -sockname] 2}
      proc listen {args} {port [tls::socket -server accept -myaddr 127.0.0.1 {*}$args 0]}
      proc accept {channel args} {
          fconfigure $channel -blocking 0 -buffering line
          fileevent $channel readable [list echo $channel]
      }
      proc echo {channel} {
          if {[catch {gets $channel line} count] || [eof $channel]} {
              catch {close $channel}
          } elseif {$count >= 0} {
              puts $channel [string toupper $line]
          }
      }
      proc hear {channel} {
          fconfigure $channel -blocking 0
          fileevent $channel readable {set ::ready 1}
          while {[gets $channel line] < 0 && ![eof $channel]} {vwait ::ready}
          fileevent $channel readable {}
          return $line
      }
      proc ask {channel text} {
          fconfigure $channel -blocking 0 -buffering line
          puts $channel $text
          hear $channel
      }
      proc connect {port args} {
          tls::socket -cafile $::dir/ca.pem -servername localhost {*}$args 127.0.0.1 $port
      }
      """;

  @TempDir private static Path folder;

  private final Clover clover = Clover.builder().language(Language.TCL).build();

  @BeforeAll
  static void makeCertificates() {
    try (Clover maker = Clover.builder().language(Language.TCL).build()) {
      assumeTrue(maker.eval("llength [auto_execok openssl]").asBoolean());
      maker.set("dir", folder.toString());
      maker.eval(CERTIFICATES);
    }
  }

  @BeforeEach
  void load() {
    clover.set("dir", folder.toString());
    clover.set("prelude", PRELUDE);
    clover.eval(PRELUDE);
  }

  @AfterEach
  void close() {
    clover.eval("if {[info exists peer]} {catch {exec kill [pid $peer]}}");
    clover.close();
  }

  private String run(String script) {
    return clover.eval(script).asString();
  }

  @ParameterizedTest
  @CsvSource({"good, -tls1.2 0, TLSv1.3", "rsa, -tls1.3 0, TLSv1.2"})
  void carriesMoreThanARecordEachWay(String name, String options, String version) {
    run("set channel [connect [listen {*}[identity %s]] %s]".formatted(name, options));
    assertEquals("AB".repeat(200_000), run("ask $channel [string repeat ab 200000]"));
    assertEquals(version, run("dict get [tls::status $channel] version"));
    assertEquals("CN=localhost", run("dict get [tls::status $channel] subject"));
  }

  @ParameterizedTest
  @CsvSource({
    "other, '', *localhost*",
    "expired, '', *expired*",
    "good, -cafile {}, *certif*",
  })
  void refusesABadCertificateUnlessToldNotTo(String name, String options, String reason) {
    run("set port [listen {*}[identity %s]]".formatted(name));
    String message =
        run("catch {ask [connect $port %s] hi} message; set message".formatted(options));
    assertTrue(
        clover.call("string", "match", "handshake failed: " + reason, message).asBoolean(),
        message);
    assertEquals("HI", run("ask [connect $port %s -require 0] hi".formatted(options)));
  }

  @Test
  void aServerMayRequireACertificate() {
    run("set port [listen {*}[identity good] -require 1 -cafile $dir/ca.pem]");
    assertEquals("HI", run("ask [connect $port {*}[identity other]] hi"));
    assertNotEquals("HI", run("catch {ask [connect $port] hi} outcome; set outcome"));
  }

  @Test
  void agreesOnAProtocolAndReadsAnEncryptedKey() {
    run(
        """
        set port [listen -certfile $dir/rsa.pem -keyfile $dir/locked.key -password {list secret} \\
            -alpn {b c}]
        ask [set channel [connect $port -alpn {a b}]] hi
        """);
    assertEquals("b", run("dict get [tls::status $channel] alpn"));
  }

  @Test
  void startsInTheMiddleOfAConnection() {
    run(
        """
        proc upgrade {channel args} {
            puts $channel ready
            flush $channel
            tls::import $channel -server 1 {*}[identity good]
            accept $channel
        }
        set channel [socket 127.0.0.1 [port [socket -server upgrade -myaddr 127.0.0.1 0]]]
        """);
    assertEquals("ready", run("hear $channel"));
    assertEquals(
        "HI", run("ask [tls::import $channel -cafile $dir/ca.pem -servername localhost] hi"));
  }

  @Test
  void aConnectionMovesToAnotherThread() {
    run(
        """
        package require Thread
        ask [set channel [connect [listen {*}[identity good]]]] first
        thread::transfer [set worker [thread::create]] $channel
        thread::send -async $worker "fconfigure $channel -blocking 1; puts $channel next; gets $channel" answer
        vwait answer
        """);
    assertEquals("NEXT", run("set answer"));
  }

  @Test
  void talksToOpensslsServer() {
    run(
        """
        set peer [open |[list openssl s_server -accept 127.0.0.1:0 -rev -naccept 1 \\
            -cert $dir/good.pem -key $dir/good.key 2>@1] r+]
        while {![regexp {^ACCEPT .*:(\\d+)} [gets $peer] -> port] && ![eof $peer]} {}
        set channel [connect $port]
        tls::handshake $channel
        puts $channel stressed
        flush $channel
        """);
    assertEquals("desserts", run("gets $channel"));
  }

  @Test
  void servesOpensslsClient() {
    run(
        """
        set peer [open |[list openssl s_client -connect 127.0.0.1:[listen {*}[identity rsa]] -quiet \\
            -CAfile $dir/ca.pem -verify_hostname localhost -verify_return_error 2>/dev/null] r+]
        """);
    assertEquals("HI", run("ask $peer hi"));
  }

  private void startTclsh(String script) {
    assumeTrue(run("catch {exec tclsh << {exit [catch {package require tls}]}}").equals("0"));
    clover.set("script", script);
    run(
        """
        set peer [open |tclsh r+]
        puts $peer "[list set dir $dir]\\n$prelude\\n[subst -nocommands $script]"
        flush $peer
        """);
  }

  @Test
  void talksToTclshsServer() {
    startTclsh("puts [listen {*}[identity rsa]]; flush stdout; vwait forever");
    assertEquals("HI", run("ask [connect [gets $peer]] hi"));
  }

  @Test
  void servesTclshsClient() {
    run("set port [listen {*}[identity good]]");
    startTclsh(
        "set c [connect $port -require 1]; tls::handshake \\$c; puts [ask \\$c hi]; flush stdout");
    assertEquals("HI", run("hear $peer"));
  }

  /** Serves HTTPS, through a tunnel if one is asked for, and notes each request's head. */
  private static final String WEB =
      """
      package require http
      proc head {channel} {
          while {[set line [hear $channel]] ne ""} {lappend lines $line}
          join $lines |
      }
      proc origin {name channel args} {
          tls::import $channel -server 1 {*}[identity $name]
          if {![catch {head $channel} ::atOrigin]} {
              puts -nonewline $channel "HTTP/1.1 200 OK\\nContent-Length: 2\\n\\nok"
          }
          catch {close $channel}
      }
      proc proxy {channel args} {
          set ::atProxy [head $channel]
          puts $channel "HTTP/1.1 200 Connected\\n"
          flush $channel
          origin good $channel
      }
      proc serve {args} {port [socket -server $args -myaddr 127.0.0.1 0]}
      """;

  private String withOurAuthority(String script) throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    try (InputStream pem = Files.newInputStream(folder.resolve("ca.pem"))) {
      store.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext ours = SSLContext.getInstance("TLS");
    ours.init(null, trust.getTrustManagers(), null);
    SSLContext usual = SSLContext.getDefault();
    SSLContext.setDefault(ours);
    try {
      return run(WEB + script);
    } finally {
      SSLContext.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource({"good, ok", "other, secure connection failed", "expired, secure connection failed"})
  void httpsChecksTheServer(String name, String start) throws Exception {
    String fetch = "http::data [http::geturl https://localhost:[serve origin %s]/]".formatted(name);
    String outcome = withOurAuthority("catch {%s} outcome; set outcome".formatted(fetch));
    assertTrue(outcome.startsWith(start), outcome);
  }

  @Test
  void httpsTakesARegisteredSocket() {
    run(WEB + "http::register https 443 [list tls::socket -cafile $dir/ca.pem -autoservername 1]");
    assertEquals("ok", run("http::data [http::geturl https://localhost:[serve origin good]/]"));
  }

  @Test
  void theProxysCredentialsStopAtTheProxy() throws Exception {
    String body =
        withOurAuthority(
            """
            http::config -proxyhost 127.0.0.1 -proxyport [serve proxy]
            http::data [http::geturl https://localhost/a -headers {Proxy-Authorization p Authorization o}]
            """);
    assertEquals("ok", body);
    String fields = "regexp -all -inline {^\\S+ \\S+|[\\w-]*Authorization: .} $";
    assertEquals("{CONNECT localhost:443} {Proxy-Authorization: p}", run(fields + "atProxy"));
    assertEquals("{GET /a} {Authorization: o}", run(fields + "atOrigin"));
  }
}
