package org.cloverfield.tests.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.cloverfield.tools.cli.Main;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What only a whole process shows: its exit, its standard streams and its working directory. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static final String UNFLUSHED =
      """
      set plain [open plain w]
      puts $plain kept
      set packed [zlib push gzip [open packed wb]]
      puts $packed kept
      """;

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void endProcesses() {
    started.forEach(Process::destroyForcibly);
  }

  private ProcessBuilder script(String text, String... javaOptions) throws IOException {
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toAbsolutePath().toString());
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(javaOptions));
    // As this JVM has them, since the tests run both with native access and without.
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (option.startsWith("--add-exports") || option.startsWith("--enable-native-access")) {
        command.add(option);
      }
    }
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath)));
    command.add(Main.class.getName());
    command.add(Files.writeString(folder.resolve("script.tcl"), text).toString());
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  private Process start(ProcessBuilder builder) throws IOException {
    started.add(builder.start());
    return started.getLast();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }

  private void assertNothingLost() throws IOException {
    assertEquals("kept\n", Files.readString(folder.resolve("plain")));
    try (var packed = new GZIPInputStream(Files.newInputStream(folder.resolve("packed")))) {
      assertEquals("kept\n", new String(packed.readAllBytes(), UTF_8));
    }
  }

  @Test
  void exitFlushesEveryChannel() throws Exception {
    Process process = start(script(UNFLUSHED + "puts -nonewline last; exit 7"));
    assertEquals("last", output(process));
    assertEquals(7, process.waitFor());
    assertNothingLost();
  }

  @Test
  void anUncaughtErrorFlushesEveryChannel() throws Exception {
    Process process = start(script(UNFLUSHED + "puts -nonewline last; error stop"));
    assertEquals("last", output(process));
    assertEquals(1, process.waitFor());
    assertNothingLost();
  }

  @Test
  void aSignalFlushesEveryChannel() throws Exception {
    String busy = "puts -nonewline last; close [open busy w]; while 1 {}";
    Process process = start(script(UNFLUSHED + busy));
    while (!Files.exists(folder.resolve("busy"))) {
      assertTrue(process.isAlive());
      Thread.sleep(10);
    }
    // SIGTERM takes the same path as SIGINT, which a build in the background would ignore.
    process.toHandle().destroy();
    assertEquals("last", output(process));
    process.waitFor();
    assertNothingLost();
  }

  @Test
  void exitWaitsForAPipelineThatDoesNotBlock() throws Exception {
    String text =
        """
        set p [open {|wc -c} w]
        fconfigure $p -blocking 0
        puts -nonewline $p [string repeat x 1000000]
        """;
    Path count = folder.resolve("count");
    assertEquals(0, start(script(text).redirectOutput(count.toFile())).waitFor());
    while (Files.size(count) == 0) {
      Thread.sleep(10);
    }
    assertEquals("1000000", Files.readString(count).strip());
  }

  @Test
  void heldOutputKeepsItsPlaceAmongErrorsAndChildren() throws Exception {
    String text = "puts 1; puts stderr 2; puts 3; exec echo 4 >@ stdout; puts 5; puts [gets stdin]";
    Process process = start(script(text).redirectErrorStream(true));
    BufferedReader lines = process.inputReader();
    for (int i = 1; i <= 5; i++) {
      assertEquals(Integer.toString(i), lines.readLine());
    }
    process.outputWriter().append("6\n").close();
    assertEquals("6", lines.readLine());
  }

  @Test
  void aReaderThatLeavesEndsTheScriptQuietly() throws Exception {
    Process process = start(script(UNFLUSHED + "while 1 {puts line}"));
    assertEquals("line", process.inputReader().readLine());
    process.getInputStream().close();
    assertEquals("", errors(process));
    assertEquals(141, process.waitFor());
    assertNothingLost();
  }

  @Test
  void aFullDiskIsAnErrorThatCanBeCaught() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Process process =
        start(script("set f [open /dev/full w]; puts $f x; catch {close $f}; puts $errorCode"));
    assertEquals("POSIX ENOSPC {no space left on device}\n", output(process));
    assertEquals(0, process.waitFor());
  }

  @Test
  void outputLostAtExitFailsTheProcess() throws Exception {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    Process process = start(script("puts -nonewline x").redirectOutput(new File("/dev/full")));
    assertEquals("error writing \"stdout\": no space left on device\n", errors(process));
    assertEquals(1, process.waitFor());
  }

  @Test
  void standardChannelsThatAreFilesHavePositions() throws Exception {
    File in = Files.writeString(folder.resolve("in"), "one\ntwo\n").toFile();
    Path out = folder.resolve("out");
    String text = "read stdin; seek stdin 4; puts [gets stdin]; puts [tell stdout]";
    start(script(text).redirectInput(in).redirectOutput(out.toFile())).waitFor();
    assertEquals("two\n4\n", Files.readString(out));
  }

  @Test
  void cdMovesFilesGlobsAndChildren() throws Exception {
    String text =
        """
        file mkdir inner
        cd inner
        close [open made w]
        puts [list [file tail [pwd]] [glob *] [exec ls] [file exists ../inner/made]]
        """;
    assertEquals("inner made made 1\n", output(start(script(text))));
  }

  @Test
  void aFilterReadsMoreThanItsMemoryHolds() throws Exception {
    String text =
        """
        set f [open {|sh -c "yes 123456789 | head -n 6000000"}]
        while {[gets $f line] >= 0} {incr total [string length $line]}
        puts $total
        """;
    assertEquals("54000000\n", output(start(script(text, "-Xmx24m"))));
  }

  @Test
  void theEchoServerAnswersFiveThousandClientsAtOnce() throws Exception {
    int count = 5000;
    var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    assumeTrue(system.getMaxFileDescriptorCount() > count + 1000);
    Files.copy(Path.of("../../examples/echo-server.tcl"), folder.resolve("echo-server.tcl"));
    String text =
        """
        after 0 {puts [lindex [chan configure [chan names sock*] -sockname] 2]}
        lassign {2 {serve 0}} argc argv
        source echo-server.tcl
        """;
    int port = Integer.parseInt(start(script(text)).inputReader().readLine());
    List<Socket> clients = new ArrayList<>();
    try {
      while (clients.size() < count) {
        clients.add(new Socket(InetAddress.getByName("127.0.0.1"), port));
      }
      for (int round = 0; round < 2; round++) {
        for (int i = 0; i < count; i++) {
          clients.get(i).getOutputStream().write((round + " " + i + "\r\n").getBytes(UTF_8));
        }
        for (int i = 0; i < count; i++) {
          String sent = round + " " + i + "\r\n";
          assertEquals(
              sent, new String(clients.get(i).getInputStream().readNBytes(sent.length()), UTF_8));
        }
      }
    } finally {
      for (Socket client : clients) {
        client.close();
      }
    }
  }
}
