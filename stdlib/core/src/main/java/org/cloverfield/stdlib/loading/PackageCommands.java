package org.cloverfield.stdlib.loading;

import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code package}. */
@Safe
final class PackageCommands {
  private record Request(String name, Requirements wanted) {}

  private PackageCommands() {}

  private static Request request(Call call, String first, Value[] rest) {
    if (!first.equals("-exact")) {
      return new Request(first, Requirements.parse(rest));
    }
    if (rest.length != 2) {
      throw call.wrongArguments();
    }
    return new Request(rest[0].toString(), Requirements.exactly(Version.parse(rest[1].toString())));
  }

  @Builtin(
      name = "package require",
      usage = "?-exact? package ?requirement ...?",
      summary = "Loads a package, and gives its version.",
      example = "package provide geo 1.2; package require geo 1.0 => 1.2",
      option = true,
      options = "-exact: Takes only the one version that is given.")
  static String require(Interp interp, Call call, String first, Value... rest) {
    Request request = request(call, first, rest);
    return PackageLoader.of(interp).require(request.name(), request.wanted()).text();
  }

  @Builtin(
      name = "package present",
      usage = "?-exact? package ?requirement ...?",
      summary = "Gives the version of a package that is loaded.",
      example = "catch {package present geo} => 1",
      option = true,
      options = "-exact: Takes only the one version that is given.")
  static String present(Interp interp, Call call, String first, Value... rest) {
    Request request = request(call, first, rest);
    String name = request.name();
    if (Packages.of(interp).provided(name) == null) {
      String version = rest.length == 0 ? "" : " " + rest[first.equals("-exact") ? 1 : 0];
      throw new ScriptError(
          "package " + name + version + " is not present", "TCL", "LOOKUP", "PACKAGE", name);
    }
    return PackageLoader.of(interp).require(name, request.wanted()).text();
  }

  @Builtin(
      name = "package provide",
      usage = "package ?version?",
      summary = "Declares or reads a package's version.",
      example = "package provide geo 1.2; package provide geo => 1.2",
      option = true)
  static String provide(Interp interp, String name, @Nullable String version) {
    if (version == null) {
      return Objects.toString(Packages.of(interp).provided(name), "");
    }
    Packages.of(interp).provide(name, Version.parse(version));
    return "";
  }

  @Builtin(
      name = "package ifneeded",
      usage = "package version ?script?",
      summary = "Reads or sets the script that loads a version.",
      example = "package ifneeded geo 1.2 {package provide geo 1.2}; package require geo => 1.2",
      option = true,
      roles = "TEXT TEXT ELSEWHERE")
  static Value ifNeeded(Interp interp, String name, String versionText, @Nullable Value script) {
    Version version = Version.parse(versionText);
    if (script != null) {
      Packages.of(interp).offer(name, version, script);
      return Text.EMPTY;
    }
    for (Offer offer : Packages.of(interp).offers(name)) {
      if (offer.version().compareTo(version) == 0) {
        return offer.script();
      }
    }
    return Text.EMPTY;
  }

  @Builtin(
      name = "package forget",
      usage = "?package ...?",
      summary = "Drops what is known of packages.",
      example = "package provide geo 1.2; package forget geo; catch {package present geo} => 1",
      option = true)
  static void forget(Interp interp, Value... names) {
    for (Value name : names) {
      Packages.of(interp).forget(name.toString());
    }
  }

  @Builtin(
      name = "package names",
      usage = "",
      summary = "Lists the known packages.",
      option = true,
      example = "expr {\"Tcl\" in [package names]} => 1")
  static ListValue names(Interp interp) {
    return ListValue.ofStrings(Packages.of(interp).names());
  }

  @Builtin(
      name = "package versions",
      usage = "package",
      summary = "Lists a package's known versions.",
      example = "package ifneeded geo 1.2 {source geo.tcl}; package versions geo => 1.2",
      option = true)
  static ListValue versions(Interp interp, String name) {
    ListValue.Builder versions = new ListValue.Builder();
    for (Offer offer : Packages.of(interp).offers(name)) {
      versions.add(offer.version().text());
    }
    return versions.build();
  }

  @Builtin(
      name = "package prefer",
      usage = "?latest|stable?",
      summary = "Reads or sets whether stable versions come first.",
      example = "package prefer latest => latest",
      option = true)
  static String prefer(Interp interp, @Nullable Value preference) {
    PackageLoader loader = PackageLoader.of(interp);
    if (preference != null
        && Usage.option(preference, "preference", "latest", "stable").equals("latest")) {
      loader.preferLatest();
    }
    return loader.prefersLatest() ? "latest" : "stable";
  }

  @Builtin(
      name = "package unknown",
      usage = "?command?",
      summary = "Reads or sets the command that searches for packages.",
      example = "puts [package unknown]",
      option = true)
  static Value unknown(Interp interp, @Nullable Value handler) {
    if (handler == null) {
      return PackageLoader.of(interp).unknownHandler();
    }
    PackageLoader.of(interp).setUnknownHandler(handler);
    return Text.EMPTY;
  }

  @Builtin(
      name = "package vcompare",
      usage = "version1 version2",
      summary = "Orders two versions.",
      example = "package vcompare 1.10 1.9 => 1",
      option = true,
      effect = Effect.PURE)
  static int compare(String first, String second) {
    return Version.parse(first).compareTo(Version.parse(second));
  }

  @Builtin(
      name = "package vsatisfies",
      usage = "version ?requirement ...?",
      summary = "Tests a version against requirements.",
      example = "package vsatisfies 2.1 1.5-3 => 1",
      option = true,
      effect = Effect.PURE)
  static boolean satisfies(Call call, String text, Value... requirements) {
    if (requirements.length == 0) {
      throw call.wrongArguments();
    }
    Version version = Version.parse(text);
    return Requirements.parse(requirements).accept(version);
  }
}
