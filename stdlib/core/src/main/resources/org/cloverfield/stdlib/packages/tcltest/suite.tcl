# Summaries, and the running of many test files.
namespace eval ::tcltest {
    variable testSingleFile true numTestFiles 0 failFiles {} LeftBehind {}
    variable OriginalEnv [array get ::env]
}

# Notes the files that are there before the first test, to tell which the tests leave behind.
proc ::tcltest::NoteSurroundings {} {
    variable filesExisted
    if {![info exists filesExisted]} {set filesExisted [ScratchNames]}
}

# Suites may redefine it.
proc ::tcltest::cleanupTestsHook {} {}

proc ::tcltest::RestoreEnvironment {} {
    variable OriginalEnv
    set changes {}
    foreach {name value} [array get ::env] {
        if {![dict exists $OriginalEnv $name]} {
            dict lappend changes created $name
            unset ::env($name)
        } elseif {$value ne [dict get $OriginalEnv $name]} {
            dict lappend changes changed $name
        }
    }
    dict for {name value} $OriginalEnv {
        if {![info exists ::env($name)]} {dict lappend changes removed $name}
        set ::env($name) $value
    }
    dict for {how names} $changes {Say "env array elements $how:\t$names"}
}

proc ::tcltest::Summarize {label several} {
    foreach name {numTests skippedBecause numTestFiles failFiles LeftBehind} {variable $name}
    set line $label:
    foreach key {Total Passed Skipped Failed} {
        append line \t$key\t$numTests($key)
        set numTests($key) 0
    }
    Say $line
    if {$several} {
        Say "Sourced $numTestFiles Test Files."
        if {[llength $failFiles]} {Say "Files with failing tests: $failFiles"}
    }
    if {[array size skippedBecause]} {Say "Number of tests skipped for each constraint:"}
    foreach reason [lsort [array names skippedBecause]] {Say \t$skippedBecause($reason)\t$reason}
    if {[dict size $LeftBehind]} {Say "Warning: files left behind:"}
    dict for {file names} $LeftBehind {Say \t$file:\t$names}
    array unset skippedBecause *
    lassign {0 {} {}} numTestFiles failFiles LeftBehind
}

proc ::tcltest::cleanupTests {{calledFromAllFile 0}} {
    foreach name {filesMade filesExisted LeftBehind currentFailure failFiles testSingleFile} {
        variable $name
    }
    set label [file tail [info script]]
    NoteSurroundings
    cleanupTestsHook
    if {!$calledFromAllFile} {
        foreach path $filesMade {file delete -force -- $path}
        set filesMade {}
        foreach name [ScratchNames] {
            if {$name ni $filesExisted} {dict lappend LeftBehind $label $name}
        }
        if {$currentFailure && $label ni $failFiles} {lappend failFiles $label}
    }
    set currentFailure false
    unset filesExisted
    if {$calledFromAllFile || $testSingleFile} {Summarize $label $calledFromAllFile}
    if {!$calledFromAllFile} RestoreEnvironment
    if {($calledFromAllFile || [preserveCore]) && [CheckCore $label]} {Say "produced core file!"}
    flush [outputChannel]
    flush [errorChannel]
}

proc ::tcltest::Select {folder type wanted unwanted} {
    lsort [lmap path [glob -nocomplain -directory $folder -types $type *] {
        set name [file tail $path]
        # A pattern for *.test also takes a.test.clf.
        set stem [regsub {\.clf$} $name {}]
        if {!([MatchesAny $wanted $name] || [MatchesAny $wanted $stem]) || [MatchesAny $unwanted $name]} continue
        set path
    }]
}

proc ::tcltest::getMatchingFiles {args} {
    if {![llength $args]} {set args [list [testsDirectory]]}
    concat {*}[lmap folder $args {Select $folder f [matchFiles] [skipFiles]}]
}

# The folders with an all.tcl. Each of those sees to the folders below it.
proc ::tcltest::SuiteFolders {folder} {
    concat {*}[lmap below [Select $folder d [matchDirectories] [skipDirectories]] {
        expr {[file exists [file join $below all.tcl]] ? [list $below] : [SuiteFolders $below]}
    }]
}

proc ::tcltest::Announce {shell} {
    Say "Tests running in interp:  $shell"
    Say "Tests located in:  [testsDirectory]"
    Say "Tests running in:  [workingDirectory]"
    Say "Temporary files stored in [temporaryDirectory]"
    Say "Test files [expr {
        [singleProcess] ? "sourced into current interpreter" : "run in separate interpreters"}]"
    foreach {option text} {
        -skip "Skipping tests" -match "Running tests"
        -notfile "Skipping test files" -file "Only running test files"
    } {
        if {[llength [configure $option]]} {Say "$text that match:  [configure $option]"}
    }
    Say "Tests began at [clock format [clock seconds]]"
}

# Runs a file in another process, and adds its summary to ours.
proc ::tcltest::RunApart {shell file} {
    foreach name {numTests skippedBecause failFiles} {variable $name}
    # clover-tclsh would read it as Tcl.
    if {[file extension $file] eq ".clf"} {set shell [regsub {clover-tclsh$} $shell clover]}
    set command [list $shell $file]
    foreach option [configure] {
        if {$option ne "-outfile"} {lappend command $option [configure $option]}
    }
    set pipe [open |$command]
    set inReasons 0
    while {[gets $pipe line] >= 0} {
        if {[regexp {^[^\t]*:\t(Total\t\d+\tPassed\t\d+\tSkipped\t\d+\tFailed\t\d+)$} $line -> counts]} {
            foreach {key count} $counts {incr numTests($key) $count}
            if {[dict get $counts Failed]} {lappend failFiles [file tail $file]}
        } elseif {$line eq "Number of tests skipped for each constraint:"} {
            set inReasons 1
        } elseif {$inReasons && [regexp {^\t(\d+)\t(.*)$} $line -> count reason]} {
            incr skippedBecause($reason) $count
        } else {
            set inReasons 0
            Say $line
        }
    }
    close $pipe
}

# Returns 1 if a test failed or a file ended in an error, and else 0.
proc ::tcltest::runAllTests {{shell ""}} {
    foreach name {testSingleFile numTestFiles numTests} {variable $name}
    if {$shell eq ""} {set shell [interpreter]}
    set testSingleFile false
    Announce $shell
    set broken {}
    foreach file [getMatchingFiles] {
        Say [file tail $file]
        flush [outputChannel]
        incr numTestFiles
        if {[catch {
            if {[singleProcess]} {uplevel 1 [list ::source $file]} else {RunApart $shell $file}
        } message] == 1} {
            Say "Test file error: $message"
            lappend broken [file tail $file]
        }
    }
    Say "\nTests ended at [clock format [clock seconds]]"
    set failed [expr {$numTests(Failed) > 0 || [llength $broken] > 0}]
    cleanupTests 1
    if {[llength $broken]} {Say "\nTest files exiting with errors:  \n\n  [join $broken "\n\n  "]\n"}
    set rule [string repeat ~ 44]
    set top [testsDirectory]
    foreach folder [SuiteFolders $top] {
        Say "$rule\n[file tail $folder] test began at [clock format [clock seconds]]\n"
        # Else an all.tcl that names no folder would run this one again, without end.
        testsDirectory $folder
        try {
            if {[uplevel 1 [list ::source [file join $folder all.tcl]]] eq "1"} {set failed 1}
        } finally {
            testsDirectory $top
        }
        Say "\n[file tail $folder] test ended at [clock format [clock seconds]]\n\n$rule"
    }
    return $failed
}
