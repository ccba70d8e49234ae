# The test command: reads a test, runs it, and reports how it failed.
namespace eval ::tcltest {
    variable numTests
    variable skippedBecause
    variable CustomMatch
    array set numTests {Total 0 Passed 0 Skipped 0 Failed 0}
    array set skippedBecause {}
    array set CustomMatch {exact {string equal} glob {string match} regexp {regexp --}}
    variable testLevel 0 currentFailure false Seen {} Captured {} Captures 0
    # A command prefix that is told of each test, in place of any report. The test runner sets it.
    variable Observer {}
}

proc ::tcltest::customMatch {mode script} {
    if {![info complete $script]} {error "invalid customMatch script; can't evaluate after completion"}
    set ::tcltest::CustomMatch($mode) $script
}

proc ::tcltest::Verbose {level} {expr {$level in [verbose]}}

proc ::tcltest::MatchesAny {patterns name} {
    foreach pattern $patterns {if {[string match $pattern $name]} {return 1}}
    return 0
}

# Takes the options of a test that are written as one block, as if they were a command's words.
proc ::tcltest::BlockWords {block} {
    set command ::list
    foreach line [split $block \n] {append command [expr {[info complete $command\n] ? " " : "\n"}] $line}
    uplevel 3 $command
}

proc ::tcltest::ReadTest {words} {
    variable CustomMatch
    set test {-constraints {} -setup {} -body {} -cleanup {} -result {} -returnCodes {0 2}
        -errorCode * -match exact}
    if {[llength $words] == 1} {
        set words [BlockWords [lindex $words 0]]
    } elseif {[llength $words] && ![string match -* [lindex $words 0]]} {
        if {[llength $words] > 3} {error "wrong # args: should be \"test name desc ?options?\""}
        lassign [lreverse $words] result body constraints
        set words [list -constraints $constraints -body $body -result $result]
    }
    foreach {option value} $words {
        if {![dict exists $test $option] && $option ni {-output -errorOutput}} {
            set known [lsort -unique [list {*}[dict keys $test] -output -errorOutput]]
            error "bad option \"$option\": must be [Choices $known]"
        }
        dict set test $option $value
    }
    if {![info exists CustomMatch([dict get $test -match])]} {
        error "bad -match value \"[dict get $test -match]\": must be\
            [Choices [lsort [array names CustomMatch]]]"
    }
    set codes [string map -nocase {ok 0 normal 0 error 1 return 2 break 3 continue 4} \
        [dict get $test -returnCodes]]
    if {[dict get $test -errorCode] ne "*" && 1 ni $codes} {set codes 1}
    dict set test -returnCodes $codes
}

# The constraint or expression that keeps a test from running, or nothing.
proc ::tcltest::Obstacle {constraints} {
    if {[string trim $constraints] eq ""} {
        return [expr {[limitConstraints] ? "userSpecifiedLimitConstraint" : ""}]
    }
    if {[regexp {[$\[]} $constraints]} {
        set condition $constraints
    } elseif {[regexp {[^.:\w\s]} $constraints]} {
        set condition [regsub -all {[.:\w]+} $constraints {[::tcltest::testConstraint &]}]
    } else {
        foreach name $constraints {if {![testConstraint $name]} {return $name}}
        return
    }
    if {[catch {uplevel #0 [list expr "bool($condition)"]} holds] || !$holds} {return $constraints}
}

proc ::tcltest::IsSkipped {name constraints} {
    variable skippedBecause
    variable testLevel
    if {[MatchesAny [skip] $name] || ![MatchesAny [match] $name]} {
        set reason [expr {[MatchesAny [skip] $name] ? "userSpecifiedSkip" : "userSpecifiedNonMatch"}]
        if {[debug] < 1} {return 1}
    } else {
        set reason [Obstacle $constraints]
        if {$reason eq ""} {return 0}
        if {[Verbose skip]} {Say "++++ $name SKIPPED: $reason"}
    }
    if {$testLevel == 0} {incr skippedBecause($reason)}
    return 1
}

# Stands in for puts while a test's output is compared.
proc ::tcltest::Capture {original args} {
    variable Captured
    set words $args
    set ending \n
    if {[llength $words] > 1 && [lindex $words 0] eq "-nonewline"} {
        set words [lrange $words 1 end]
        set ending ""
    }
    if {[llength $words] == 1} {set words [linsert $words 0 stdout]}
    lassign $words channel text
    foreach {option channels} [list -output [list stdout [outputChannel]] \
            -errorOutput [list stderr [errorChannel]]] {
        if {[llength $words] == 2 && $channel in $channels} {
            dict append Captured $option $text$ending
            return
        }
    }
    tailcall $original {*}$args
}

# Runs a script where test was called, and returns its code, result and return options.
proc ::tcltest::Run {script} {
    if {$script eq ""} {return {0 {} {-code 0 -level 0}}}
    set code [catch {uplevel 2 $script} result details]
    list $code $result $details
}

proc ::tcltest::StartCapture {} {
    variable Captured
    set original ::tcltest::Puts[incr ::tcltest::Captures]
    set saved [list $original $Captured]
    set Captured {-output {} -errorOutput {}}
    rename ::puts $original
    proc ::puts args "tailcall ::tcltest::Capture $original {*}\$args"
    return $saved
}

proc ::tcltest::EndCapture {saved} {
    variable Captured
    set output $Captured
    lassign $saved original Captured
    rename ::puts {}
    rename $original ::puts
    return $output
}

proc ::tcltest::Compare {test option actual noun} {
    variable CustomMatch
    set mode [dict get $test -match]
    set expected [dict get $test $option]
    set command $CustomMatch($mode)
    set nulls [expr {[::clover::isnull $expected] + [::clover::isnull $actual]}]
    if {$nulls == 2} return
    if {$nulls} {
        # Null equals only itself, and has no text to show.
        foreach side {expected actual} {if {[::clover::isnull [set $side]]} {set $side "{null}{}"}}
    }
    # A matcher is a script, but the built-in ones can be called with no parsing.
    if {$nulls} {
        set command {string cat 0}
    } elseif {$command in {{string equal} {string match} {regexp --}}} {
        lappend command $expected $actual
    } else {
        append command " " [list $expected $actual]
    }
    if {[catch {expr {bool([uplevel #0 $command])}} same]} {
        return [list "---- Error testing [string tolower $noun]: $same"]
    }
    if {$same} return
    if {$mode eq "exact" && $::tcltest::Observer ne ""} {return [list [{*}$::tcltest::Observer differ $noun $expected $actual]]}
    list "---- $noun was:\n$actual" "---- $noun should have been ($mode matching):\n$expected"
}

proc ::tcltest::ErrorLines {details label} {
    if {![dict exists $details -errorinfo]} return
    list "---- errorInfo$label: [dict get $details -errorinfo]" \
        "---- errorCode$label: [dict get $details -errorcode]"
}

proc ::tcltest::StageFaults {stage code result details} {
    if {$code == 0} return
    list "---- Test $stage failed:\n$result" {*}[ErrorLines $details ($stage)]
}

proc ::tcltest::BodyFaults {test code result details} {
    if {$code ni [dict get $test -returnCodes]} {
        set endings {"completed normally" "generated error" "generated return exception"
            "generated break exception" "generated continue exception"}
        set ending [expr {$code in {0 1 2 3 4} ? [lindex $endings $code] : "generated exception"}]
        return [list "---- Test $ending; Return code was: $code" \
            "---- Return code should have been one of: [dict get $test -returnCodes]" \
            {*}[if {[Verbose error] || $::tcltest::Observer ne ""} {ErrorLines $details ""}]]
    }
    set faults [Compare $test -result $result Result]
    if {$code == 1 && ![string match [dict get $test -errorCode] [dict get $details -errorcode]]} {
        lappend faults "---- Error code was: '[dict get $details -errorcode]'" \
            "---- Error code should have been: '[dict get $test -errorCode]'"
    }
    return $faults
}

proc ::tcltest::Report {name description body faults frame} {
    set description [string trim $description]
    Say \n
    if {[Verbose line] && [dict exists $frame file]} {
        Say "[dict get $frame file]:[dict get $frame line]: error: test failed: $name $description"
    }
    Say "==== $name $description FAILED"
    if {[Verbose body] && $body ne ""} {Say "==== Contents of test case:\n$body"}
    Say [join $faults \n]
    Say "==== $name FAILED\n"
}

proc ::tcltest::test {name description args} {
    variable testLevel
    variable numTests
    variable Seen
    variable Observer
    if {[Setting -debug] >= 3} {puts "test $name $args"}
    if {[dict exists $Seen $name]} {
        Debug 1 "test name '$name' re-used; prior use in [dict get $Seen $name]"
    }
    dict set Seen $name [info script]
    set test [ReadTest $args]
    NoteSurroundings
    set counts [expr {$testLevel == 0}]
    incr numTests(Total) $counts
    if {[IsSkipped $name [dict get $test -constraints]]} {
        incr numTests(Skipped) $counts
        if {$counts && $Observer ne "" && [MatchesAny [match] $name]} {{*}$Observer skipped $name}
        return
    }

    incr testLevel
    set faults [StageFaults setup {*}[Run [dict get $test -setup]]]
    set ready [expr {![llength $faults]}]
    if {$ready} {
        if {[Verbose start]} {Say "---- $name start"; flush [outputChannel]}
        set captures [expr {[dict exists $test -output] || [dict exists $test -errorOutput]}]
        if {$captures} {set saved [StartCapture]}
        set start [clock microseconds]
        set outcome [Run [dict get $test -body]]
        set took [expr {[clock microseconds] - $start}]
        if {$captures} {set output [EndCapture $saved]}
        set faults [BodyFaults $test {*}$outcome]
        foreach {option noun} {-output Output -errorOutput "Error output"} {
            if {[dict exists $test $option]} {
                lappend faults {*}[Compare $test $option [dict get $output $option] $noun]
            }
        }
    }
    lappend faults {*}[StageFaults cleanup {*}[Run [dict get $test -cleanup]]]
    incr testLevel -1
    if {[preserveCore] && [CheckCore $name]} {lappend faults "---- Core file produced while running test!"}
    if {$ready && [Verbose usec]} {Say "++++ $name took $took \u00b5s"}
    if {$ready && [Verbose msec]} {Say "++++ $name took [expr {round($took / 1000.)}] ms"}

    if {$counts && $Observer ne ""} {
        {*}$Observer ended $name [string trim $description] [info frame -1] [expr {$ready ? $took : 0}] $faults
    }
    if {[llength $faults]} {
        incr numTests(Failed) $counts
        if {$counts} {set ::tcltest::currentFailure true}
        Report $name $description [dict get $test -body] $faults [if {[Verbose line]} {info frame -1}]
    } else {
        incr numTests(Passed) $counts
        if {$counts && [Verbose pass]} {Say "++++ $name PASSED"}
    }
    return
}
