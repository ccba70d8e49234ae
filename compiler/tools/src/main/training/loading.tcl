# Trains the first second of a large program, which goes on code that runs once: finding packages, reading and
# lowering their files, and setting up interpreters.
namespace eval ::loading {
    variable here [file dirname [file normalize [info script]]]
    variable plugin {
        package require Tcl 8.5
        namespace eval ::plugin@N@ {
            variable defaults {-depth @N@ -quiet 0 -name {}}
            namespace export {[a-z]*}
        }
        # Reads switches, as most commands of a library do.
        proc ::plugin@N@::options {arguments {strict 1}} {
            variable defaults
            global errorInfo tcl_platform
            array set chosen $defaults
            while {[llength $arguments] > 0 && [string match -* [set word [lindex $arguments 0]]]} {
                set arguments [lrange $arguments 1 end]
                switch -regexp -- $word {
                    {^--$} break
                    {^-q(uiet)?$} {set chosen(-quiet) 1}
                    {^-(?!no)[a-z]+=} {lassign [split $word =] word chosen($word)}
                    default {
                        if {![info exists chosen($word)] && $strict} {
                            return -code error "unknown switch \"$word\": must be one of\
                                [join [lsort [array names chosen]] {, }]"
                        } elseif {[llength $arguments] == 0 || [lindex $arguments 0] eq {}} {
                            error [format {%s needs a value on %s} $word $tcl_platform(platform)]
                        } else {
                            set arguments [lassign $arguments chosen($word)]
                        }
                    }
                }
            }
            return [array get chosen]
        }
        proc ::plugin@N@::report {args} {
            set lines [list]
            foreach {name value} [options $args] {
                if {$value eq "" || ![string is integer -strict $value]} then continue
                for {set i 0} {$i < $value % 3} {incr i} {append name "." [expr {$i + 1}]}
                if {[catch {dict get $value $name} found] != 0} {unset -nocomplain found}
                lappend lines "[string trimleft $name -]:\t[string repeat * [string length $value]]"
            }
            join $lines \n
        }
        package provide plugin@N@ 1.@N@
    }

    proc install {root count} {
        variable plugin
        for {set n 0} {$n < $count} {incr n} {
            ::chores::write $root/plugin$n/code.tcl [string map [list @N@ $n] $plugin]
            ::chores::write $root/plugin$n/pkgIndex.tcl "if {!\[package vsatisfies \[package provide Tcl\] 8.5\]} return
                package ifneeded plugin$n 1.$n \[list source \[file join \$dir code.tcl\]\]\n"
        }
    }
    proc host {root count} {
        variable here
        set child [interp create]
        interp hide $child exit
        for {set n 0} {$n < $count} {incr n} {interp alias $child hook$n {} lappend [namespace current]::heard $n}
        $child eval [list set auto_path [list $root]]
        for {set n 0} {$n < $count} {incr n} {
            $child eval "package require plugin$n; hook$n \[plugin${n}::report -depth $n -q\]"
            $child eval {list [info procs] [info commands hook*] [info globals] [info complete [info body unknown]]}
        }
        $child eval [list source $here/library.tcl]
        $child eval {
            ::library::run 1
            package require tcltest
            tcltest::configure -verbose {}
            tcltest::test plugin-1 {reports} -body {plugin0::report -name} -returnCodes error -match glob -result *
        }
        interp delete $child
    }

    close [file tempfile root]
    file delete $root
    try {
        install $root 25
        for {set round 0} {$round < 30} {incr round} {host $root 25}
    } finally {
        file delete -force $root
    }
}
