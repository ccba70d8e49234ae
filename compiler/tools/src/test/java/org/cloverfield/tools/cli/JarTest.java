package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.cloverfield.tools.cli.JavaProcess.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles programs, takes their sources away, and runs the jars from an empty folder. */
class JarTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve("src").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private Outcome java(String where, List<String> arguments) throws Exception {
    ProcessBuilder builder =
        JavaProcess.of(arguments, folder)
            .directory(Files.createDirectories(folder.resolve(where)).toFile());
    builder.environment().put("TCLLIBPATH", folder.resolve("src/site").toString());
    return JavaProcess.run(builder);
  }

  private Outcome compileIn(String where, String... arguments) throws Exception {
    List<String> command =
        JavaProcess.clover(List.of(), "compile", "-o", folder.resolve("app.jar").toString());
    command.addAll(List.of(arguments));
    return java(where, command);
  }

  private String outputOf(String... compileArguments) throws Exception {
    assertEquals(new Outcome(0, "", ""), compileIn("src", compileArguments));
    Files.move(folder.resolve("src"), folder.resolve("moved"));
    Outcome outcome = run();
    assertEquals("", outcome.err());
    return outcome.out();
  }

  private Outcome run() throws Exception {
    return java("empty", List.of("-jar", "../app.jar"));
  }

  @Test
  void sourcesAndPackagesAreGathered() throws Exception {
    write(
        "bin/main.tcl",
        """
        proc late {} {source [file join $::root lib late.tcl]}
        set root [file dirname [file dirname [file normalize [info script]]]]
        lappend auto_path $root/vendor
        tcl::tm::path add [file join $root modules]
        source lib/relative.tcl
        foreach plugin [lsort [glob $root/plugins/*.clf]] {source $plugin}
        foreach name {near module installed} {puts [package require $name]}
        switch a {a {late}}
        puts [autoloaded]
        puts [clover::task wait [clover::task spawn installed::motto]]
        puts [expr {$argv0 eq [info script]}]
        """);
    write("lib/relative.tcl", "source [file join [file dirname [info script]] beside.tcl]");
    write("lib/beside.tcl", "puts beside");
    write("lib/late.tcl", "puts late");
    write("plugins/a.clf", "puts (plugin a)");
    write("plugins/b.clf", "puts (plugin b)");
    write(
        "vendor/near/pkgIndex.tcl",
        "package ifneeded near 1.1 [list source [file join $dir near.tcl]]");
    write("vendor/near/near.tcl", "package provide near 1.1");
    write(
        "vendor/tclIndex",
        "# Tcl autoload index file, version 2.0\n"
            + "set auto_index(autoloaded) [list source [file join $dir auto.tcl]]");
    write("vendor/auto.tcl", "proc autoloaded {} {return auto}");
    write("modules/module-2.2.tm", "package require deep");
    write("site/deep/pkgIndex.tcl", "package ifneeded deep 1 [list source $dir/deep.tcl]");
    write("site/deep/deep.tcl", "package provide deep 1");
    write(
        "site/installed/pkgIndex.tcl", "package ifneeded installed 3.3 [list source $dir/it.tcl]");
    write("site/installed/motto.txt", "data of a library");
    write(
        "site/installed/it.tcl",
        """
        catch {package require accelerator}
        namespace eval installed {
            variable home [file dirname [info script]]
            proc motto {} {variable home; read [open $home/motto.txt]}
        }
        package provide installed 3.3
        """);
    Files.createDirectories(folder.resolve("empty/lib"));
    Files.writeString(folder.resolve("empty/lib/relative.tcl"), "puts stray");
    assertEquals(
        "beside\nplugin a\nplugin b\n1.1\n2.2\n3.3\nlate\nauto\ndata of a library\n1\n",
        outputOf("bin/main.tcl"));

    byte[] first = Files.readAllBytes(folder.resolve("app.jar"));
    Files.move(folder.resolve("moved"), folder.resolve("src"));
    compileIn("src", folder.resolve("src/bin/main.tcl").toString());
    assertArrayEquals(first, Files.readAllBytes(folder.resolve("app.jar")));
  }

  @Test
  void aListThatStartsWithSourceMayBeData() throws Exception {
    write("main.clf", "puts [list source x]; puts (source y); eval [list source lib.tcl]");
    write("lib.tcl", "puts sourced");
    assertEquals("source x\nsource y\nsourced\n", outputOf("main.clf"));
  }

  @Test
  void includedFilesAreReadOnlyFiles() throws Exception {
    write("data/a.txt", "alpha");
    write("data/odd #%name.txt", "odd");
    write("data/template.tcl", "if {unclosed");
    Files.createDirectories(folder.resolve("src/data/none"));
    write(
        "main.tcl",
        """
        proc slurp {name} {set in [open $name]; try {read $in} finally {close $in}}
        set here [file dirname [info script]]
        puts [lsort [glob -tails -directory $here/data *.txt]]
        puts "[glob -types d data/*] [glob *] [slurp {data/odd #%name.txt}] [slurp data/none/../a.txt]"
        puts "[file size $here/data/a.txt] [file type $here/data] [file isfile data/a.txt] [file exists data/b]"
        set in [open $here/data/a.txt]; seek $in -2 end; puts [read $in]
        foreach change {{open $here/data/a.txt w} {open data/a.txt a} {file delete data/a.txt}} {
            catch $change message options
            puts [lindex [dict get $options -errorcode] 1]
        }
        puts [exec cat < data/a.txt]
        file copy $here/data data
        set out [open data/a.txt w]; puts -nonewline $out changed; close $out
        puts "[slurp data/a.txt] [slurp $here/data/a.txt] [llength [glob data/*]]"
        cd $here/data
        puts "[slurp a.txt] [exec echo ran]"
        """);
    assertEquals(
        """
        a.txt {odd #%name.txt}
        data/none data odd alpha
        5 directory 1 0
        ha
        EROFS
        EROFS
        EROFS
        alpha
        changed alpha 4
        alpha ran
        """,
        outputOf("main.tcl", "--include", "data"));
  }

  @Test
  void aLibraryOfTheClassPathIsInTheJar() throws Exception {
    Path driver =
        Path.of(
            Class.forName("org.h2.Driver")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    write("main.clf", Files.readString(Path.of("../../examples/jdbc/library.clf")));
    assertEquals(
        Files.readString(Path.of("../tests/src/test/examples/library.clf.out")),
        outputOf("main.clf", "--class-path", driver.toString()));
  }

  private Set<String> extensionsCarried(String program) throws Exception {
    write("main.tcl", program);
    assertEquals(0, compileIn("src", "main.tcl").status());
    try (ZipFile jar = new ZipFile(folder.resolve("app.jar").toFile())) {
      return Stream.of("sqlite", "tdbc")
          .filter(
              name -> jar.stream().anyMatch(entry -> entry.getName().contains("/" + name + "/")))
          .collect(Collectors.toSet());
    }
  }

  @Test
  void anExtensionIsCarriedOnlyIfItMayBeNeeded() throws Exception {
    assertEquals(Set.of(), extensionsCarried("package require msgcat; puts plain"));
    assertEquals(new Outcome(0, "plain\n", ""), run());
    assertEquals(
        Set.of("tdbc"), extensionsCarried("interp create c; c eval {package require tdbc}"));
    assertEquals(Set.of("sqlite"), extensionsCarried("set url jdbc:sqlite:a.db"));
    assertEquals(Set.of("sqlite", "tdbc"), extensionsCarried("source [lindex $argv 0]"));
    assertEquals(
        Set.of("sqlite", "tdbc"),
        extensionsCarried(
            """
            package require tdbc::sqlite3
            puts [[tdbc::sqlite3::connection new :memory:] allrows {select 6 * 7 as answer}]
            """));
    assertEquals(new Outcome(0, "{answer 42}\n", ""), run());
  }

  @Test
  void whatCannotBeGatheredIsReported() throws Exception {
    write(
        "app.tcl",
        """
        package require msgcat
        if {[catch {package require no-such-package}]} {}
        proc copy {source target} {
            source \\
                absent.tcl
            source $target
            package require $source
        }
        puts {source nothing.tcl}
        """);
    assertEquals(
        new Outcome(
            0,
            "",
            """
            app.tcl:4: source absent.tcl: not in the jar: there is no such file
            app.tcl:6: source $target: cannot tell which file this is; add it with --include
            app.tcl:7: package require $source: cannot tell which package this is
            app.tcl:2: package require no-such-package: not in the jar: can't find package no-such-package
            """),
        compileIn("src", "app.tcl"));
  }

  @Test
  void badInputLeavesNoJar() throws Exception {
    write("main.tcl", "source lib/bad.tcl");
    write("lib/bad.tcl", "\nproc f {} {expr {1 +}}");
    Outcome syntax = compileIn("src", "main.tcl");
    assertEquals(1, syntax.status());
    assertTrue(syntax.err().startsWith("lib/bad.tcl:2"), syntax.err());
    write("main.tcl", "");
    assertEquals(
        new Outcome(1, "", "couldn't include \"absent\": no such file or directory\n"),
        compileIn("src", "main.tcl", "--include", "absent"));
    assertFalse(Files.exists(folder.resolve("app.jar")));
  }

  @Test
  void anErrorShowsItsLineAndAnotherFormatIsRefused() throws Exception {
    write("main.tcl", "source [file dirname [info script]]/lib.tcl");
    write("lib.tcl", "\nerror oops");
    compileIn("src", "main.tcl");
    String err = run().err();
    assertTrue(err.contains("app.jar/lib.tcl:2:1: oops\n 2 | error oops"), err);
    try (FileSystem jar = FileSystems.newFileSystem(folder.resolve("app.jar"))) {
      Path description = jar.getPath("META-INF/cloverfield/program.properties");
      Files.writeString(description, Files.readString(description).replace("format=1", "format=2"));
    }
    assertEquals(
        new Outcome(
            1,
            "",
            "couldn't read the program: the jar has format 2, and its runtime reads format 1\n"),
        run());
  }
}
