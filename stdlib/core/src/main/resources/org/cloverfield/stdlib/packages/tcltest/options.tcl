# tcltest's configuration, constraints and output channels.
namespace eval ::tcltest {
    namespace export bytestring cleanupTests configure customMatch debug errorChannel errorFile \
        getMatchingFiles interpreter limitConstraints loadFile loadScript loadTestedCommands \
        makeDirectory makeFile match matchDirectories matchFiles normalizeMsg normalizePath \
        outputChannel outputFile preserveCore removeDirectory removeFile runAllTests \
        singleProcess skip skipDirectories skipFiles temporaryDirectory test testConstraint \
        testsDirectory verbose viewFile workingDirectory

    variable Version 2.5.5 version 2.5 patchLevel 2.5.5
    variable outputChannel stdout errorChannel stderr Opened {} ArgumentsRead 0
    variable tcltest [info nameofexecutable] workingDirectory [pwd]
    variable Option
    variable Kind
    variable testConstraints
    array set testConstraints {}

    # Older suites use the variables that have the names of the shortcuts.
    apply {{table} {
        foreach {option kind default shortcut} $table {
            set ::tcltest::Kind($option) $kind
            set ::tcltest::Option($option) $default
            if {$shortcut eq ""} continue
            proc $shortcut {{value ""}} [format {
                if {[llength [info level 0]] > 1} {configure %1$s $value} else {Setting %1$s}
            } $option]
            namespace eval ::tcltest [list upvar 0 Option($option) $shortcut]
        }
    } ::tcltest} {
        -asidefromdir list {} skipDirectories    -constraints list {} {}
        -debug integer 0 debug                   -errfile output stderr errorFile
        -file list *.test matchFiles             -limitconstraints boolean 0 limitConstraints
        -load script {} loadScript               -loadfile input {} loadFile
        -match list * match                      -notfile list l.*.test skipFiles
        -outfile output stdout outputFile        -preservecore integer 0 preserveCore
        -relateddir list * matchDirectories      -singleproc boolean 0 singleProcess
        -skip list {} skip                       -testdir folder {} testsDirectory
        -tmpdir scratch {} temporaryDirectory    -verbose levels {body error} verbose
    }
    array set Option [list -testdir [pwd] -tmpdir [pwd]]
}

proc ::tcltest::Choices {names} {
    if {[llength $names] < 3} {return [join $names " or "]}
    return "[join [lrange $names 0 end-1] {, }], or [lindex $names end]"
}

proc ::tcltest::Debug {level text} {
    variable Option
    if {$Option(-debug) >= $level} {puts $text}
}

proc ::tcltest::Say {text} {
    if {![info exists ::tcltest::Observer] || $::tcltest::Observer eq ""} {puts [outputChannel] $text}
}

proc ::tcltest::OptionNamed {word} {
    variable Option
    if {[info exists Option($word)]} {return $word}
    set names [lsort [array names Option]]
    set found [tcl::prefix all $names $word]
    switch [llength $found] {
        0 {error "unknown option $word: should be one of [Choices $names]"}
        1 {lindex $found 0}
        default {error "ambiguous option $word: could match [Choices $found]"}
    }
}

proc ::tcltest::Checked {kind value} {
    variable Option
    switch $kind {
        list {llength $value}
        integer {incr value 0}
        boolean {
            if {![string is boolean -strict $value]} {error "expected boolean value but got \"$value\""}
        }
        script {if {![info complete $value]} {error "invalid Tcl script: $value"}}
        levels {
            set letters {p pass b body s skip t start e error l line m msec u usec}
            if {[llength $value] == 1 && [lindex $value 0] ni [dict values $letters]} {
                set value [string map [dict map {letter word} $letters {set _ "$word "}] $value]
            }
            return [lmap word $value {if {$word ni [dict values $letters]} continue; set word}]
        }
        folder - scratch {
            set value [file normalize $value]
            if {$kind eq "scratch" && ![file exists $value]} {file mkdir $value}
            if {![file exists $value]} {error "\"$value\" does not exist"}
            if {![file isdirectory $value]} {error "\"$value\" is not a directory"}
        }
        input - output {
            if {$value ni {{} stdout stderr}} {return [file join $Option(-tmpdir) $value]}
        }
    }
    return $value
}

proc ::tcltest::Set {option value} {
    variable Option
    variable Kind
    variable testConstraints
    if {[catch {Checked $Kind($option) $value} checked]} {
        error "invalid $option value \"$value\": $checked"
    }
    switch -- $option {
        -outfile {Redirect outputChannel $checked}
        -errfile {Redirect errorChannel $checked}
        -loadfile {if {$checked ne ""} {set Option(-load) [Contents $checked]}}
        -constraints {foreach name $checked {set testConstraints($name) 1}}
    }
    set Option($option) $checked
}

# A suite that never calls configure is configured from the command line.
proc ::tcltest::ReadArguments {} {
    variable ArgumentsRead
    if {$ArgumentsRead} return
    set ArgumentsRead 1
    if {![info exists ::argv] || ![string match -* [lindex $::argv 0]]} return
    if {[catch {configure {*}$::argv {*}[lrepeat [expr {[llength $::argv] == 1}] {}]} message]} {
        puts [errorChannel] $message
        exit 1
    }
}

proc ::tcltest::Setting {option} {
    variable Option
    variable ArgumentsRead
    if {!$ArgumentsRead} ReadArguments
    return $Option($option)
}

proc ::tcltest::configure {args} {
    variable Option
    variable ArgumentsRead
    if {![llength $args]} {return [lsort [array names Option]]}
    if {[llength $args] == 1} {
        ReadArguments
        return $Option([OptionNamed [lindex $args 0]])
    }
    set ArgumentsRead 1
    while {[llength $args] > 1} {
        set args [lassign $args option value]
        set result [Set [OptionNamed $option] $value]
    }
    if {[llength $args]} {error "missing value for option [OptionNamed [lindex $args 0]]"}
    Debug 2 "Flags passed into tcltest: [array get Option]"
    return $result
}

proc ::tcltest::Redirect {role target} {
    variable Opened
    set channel [expr {$target in [chan names] ? $target : [open $target a]}]
    if {[dict exists $Opened $role] && [dict get $Opened $role] ne $channel} {
        close [dict get $Opened $role]
        dict unset Opened $role
    }
    if {$channel ne $target} {
        fconfigure $channel -buffering line
        dict set Opened $role $channel
    }
    set ::tcltest::$role $channel
}

proc ::tcltest::outputChannel {{filename ""}} {
    ReadArguments
    if {$filename ne ""} {Redirect outputChannel $filename}
    return $::tcltest::outputChannel
}

proc ::tcltest::errorChannel {{filename ""}} {
    ReadArguments
    if {$filename ne ""} {Redirect errorChannel $filename}
    return $::tcltest::errorChannel
}

proc ::tcltest::interpreter {{interp ""}} {
    variable tcltest
    if {$interp ne ""} {set tcltest $interp}
    return $tcltest
}

proc ::tcltest::workingDirectory {{dir ""}} {
    variable workingDirectory
    if {$dir ne ""} {
        cd $dir
        set workingDirectory [pwd]
    }
    return $workingDirectory
}

proc ::tcltest::loadTestedCommands {} {uplevel 1 [loadScript]}

# The value of a constraint that nobody has set.
proc ::tcltest::Predefined {name} {
    set unix [expr {$::tcl_platform(platform) eq "unix"}]
    switch -- $name {
        unix - unixOnly - macOrUnix - tempNotWin - tempNotPc - winCrash - pcCrash -
        nonBlockFiles - asyncPipeClose {return $unix}
        win - pc - nt - winOnly - pcOnly - macOrWin - macOrPc - unixCrash - tempNotUnix {expr {!$unix}}
        unixOrWin - unixOrPc - tempNotMac - macCrash - socket {return 1}
        singleTestInterp {singleProcess}
        interactive {expr {[info exists ::tcl_interactive] && $::tcl_interactive}}
        root {expr {$unix && $::tcl_platform(user) eq "root"}}
        notRoot {expr {![Predefined root]}}
        eformat {expr {[format %g 5e-5] eq "5e-05"}}
        stdio {file executable [interpreter]}
        unixExecs {
            foreach program {cat echo sh wc rm sleep fgrep ps chmod mkdir} {
                if {[auto_execok $program] eq ""} {return 0}
            }
            return 1
        }
        default {return 0}
    }
}

proc ::tcltest::testConstraint {constraint {value ""}} {
    variable testConstraints
    if {[llength [info level 0]] == 3} {set testConstraints($constraint) [Checked boolean $value]}
    if {[limitConstraints] && $constraint ni [configure -constraints]} {return 0}
    if {[info exists testConstraints($constraint)]} {return $testConstraints($constraint)}
    Predefined $constraint
}

if {[info exists ::env(TCLTEST_OPTIONS)]} {
    ::tcltest::configure {*}$::env(TCLTEST_OPTIONS)
    set ::tcltest::ArgumentsRead 0
}
