package org.cloverfield.compiler.scripting;

import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.Procedure;
import org.jspecify.annotations.Nullable;

/** Says which methods an object or an ensemble has. */
final class ScriptMethods {
  /** Where it cannot be told, as with a handler for unknown methods, the answer is yes. */
  private static final String HAS =
      """
      if {[info object isa object $target]} {
          set last [lindex [lsearch -all -inline -not -index 0 [info object call $target $name] filter] 0]
          return [expr {[lindex $last 0] eq "method" || [lindex $last 2] ne "::oo::object"}]
      }
      if {![namespace ensemble exists $target]} {return 1}
      set options [namespace ensemble configure $target]
      set names [dict get $options -subcommands]
      if {[llength $names] == 0} {set names [dict keys [dict get $options -map]]}
      if {[llength $names] == 0} {
          set home [dict get $options -namespace]
          foreach pattern [namespace eval $home {namespace export}] {
              foreach each [info commands ${home}::$pattern] {lappend names [namespace tail $each]}
          }
      }
      expr {$name in $names || [dict get $options -unknown] ne ""}
      """;

  private final Clover clover;
  private @Nullable Procedure has;

  ScriptMethods(Clover clover) {
    this.clover = clover;
  }

  boolean has(Object target, String name) {
    if (has == null) {
      has = clover.procedure(HAS, null, "target", "name");
    }
    return has.call(target, name).asBoolean();
  }
}
