# tcltest's scratch files, and its small commands for text.
namespace eval ::tcltest {
    variable filesMade {}
}

proc ::tcltest::Contents {path} {
    set channel [open $path]
    try {read -nonewline $channel} finally {close $channel}
}

proc ::tcltest::Place {name directory} {
    file join [expr {$directory eq "" ? [temporaryDirectory] : $directory}] $name
}

proc ::tcltest::Remember {path} {
    variable filesMade
    Debug 3 "making $path"
    if {$path ni $filesMade} {lappend filesMade $path}
    return $path
}

proc ::tcltest::Remove {path maker} {
    variable filesMade
    Debug 3 "removing $path"
    if {$path ni $filesMade} {Debug 1 "WARNING: removing \"$path\":\n  not created by $maker"}
    set filesMade [lsearch -all -inline -not -exact $filesMade $path]
    file delete {*}[expr {$maker eq "makeDirectory" ? "-force" : ""}] -- $path
}

proc ::tcltest::makeFile {contents name {directory ""}} {
    set path [Place $name $directory]
    if {[string index $contents end] ne "\n"} {append contents \n}
    set channel [open $path w]
    try {puts -nonewline $channel $contents} finally {close $channel}
    Remember $path
}

proc ::tcltest::makeDirectory {name {directory ""}} {
    file mkdir [Place $name $directory]
    Remember [Place $name $directory]
}

proc ::tcltest::removeFile {name {directory ""}} {Remove [Place $name $directory] makeFile}
proc ::tcltest::removeDirectory {name {directory ""}} {Remove [Place $name $directory] makeDirectory}
proc ::tcltest::viewFile {name {directory ""}} {Contents [Place $name $directory]}

proc ::tcltest::ScratchNames {} {
    lsort [glob -nocomplain -tails -directory [temporaryDirectory] *]
}

# Says whether there is a core file, and moves it aside if it is to be preserved.
proc ::tcltest::CheckCore {label} {
    set core [file join [workingDirectory] core]
    if {![file isfile $core]} {return 0}
    if {[preserveCore] > 1} {file rename -force $core [Place core-[file tail $label] ""]}
    return 1
}

proc ::tcltest::bytestring {string} {encoding convertfrom identity $string}

proc ::tcltest::normalizeMsg {msg} {
    string map [list \n\} \}] [string map {\n\n \n} [regsub {\n$} $msg {}]]
}

proc ::tcltest::normalizePath {pathVar} {
    upvar 1 $pathVar path
    set path [file dirname [file normalize [file join $path _]]]
}
