# What a child of the Safe Base may ask of its parent. Every argument here is untrusted, and no
# result or error may hold a real path that the child did not give.

proc ::safe::InstallAliases {child} {
    foreach {name handler} {source Source glob Glob load Load encoding Encoding} {
        interp alias $child $name {} ::safe::Guarded $child $handler
    }
    interp alias $child exit {} ::safe::Exit $child
    if {"file" in [interp hidden $child]} {
        interp expose $child file
    }
    foreach part {dirname extension rootname tail} {
        interp alias $child ::tcl::file::$part {} ::safe::NamePart $part
    }
    interp alias $child ::tcl::info::nameofexecutable {} ::list
}

# Runs a handler, which gives the words of a hidden command to call, or else the result itself.
# The trace of its errors would show the parent's code and paths, and so is dropped.
proc ::safe::Guarded {child handler args} {
    try {
        lassign [$handler $child {*}$args] kind outcome
    } trap {SAFE REFUSED} {message} {
        return -code error $message
    } trap {TCL LOOKUP INDEX} {message ending} {
        return -code error -errorcode [dict get $ending -errorcode] $message
    } on error {message} {
        Log $child ERROR $message
        return -code error "permission denied"
    }
    if {$kind eq "result"} {
        return $outcome
    }
    tailcall ::interp invokehidden $child {*}$outcome
}

# Fails with a message that the child may see. Any other error is only logged.
proc ::safe::Refuse {message} {
    throw {SAFE REFUSED} $message
}

proc ::safe::Exit {child args} {
    interpDelete $child
}

# A leading tilde would be replaced by a home folder.
proc ::safe::NamePart {part name} {
    file $part [regsub {^~} $name ./~]
}

proc ::safe::RealPath {child path} {
    if {".." in [file split $path] || [string match ~* $path]} {
        error "invalid characters in path $path"
    }
    if {[regexp {^\$p\(:(0|[1-9][0-9]{0,8}):\)(/.*)?$} $path -> position rest]} {
        set folder [lindex [Setting $child accessPath] $position]
        if {$folder eq ""} {
            error "\"$path\": not in access_path"
        }
        return $folder$rest
    }
    return $path
}

proc ::safe::IsAccessible {child folder} {
    set folders [Setting $child accessPath]
    expr {$folder in $folders
        || [file normalize $folder] in [lmap each $folders {file normalize $each}]}
}

proc ::safe::Source {child args} {
    set encoding utf-8
    if {[llength $args] == 3 && [lindex $args 0] eq "-encoding"} {
        set args [lassign $args - encoding]
        if {$encoding ni [encoding names]} {
            Refuse "unknown encoding \"$encoding\""
        }
    }
    if {[llength $args] != 1} {
        Refuse "wrong # args: should be \"source ?-encoding E? fileName\""
    }
    set name [lindex $args 0]
    set file [RealPath $child $name]
    if {[file isdirectory $file]} {
        error "\"$file\": is a directory"
    }
    if {![IsAccessible $child [file dirname $file]]} {
        error "\"$file\": not in access_path"
    }
    # What tclsh's own library defines is built in here, and its scripts need tclsh's internals.
    if {[file dirname $file] eq [info library] && [file tail $file] in {init.tcl tclIndex}} {
        return {result {}}
    }
    if {![file isfile $file]} {
        Log $child ERROR "$file:no such file or directory"
        Refuse "no such file or directory"
    }
    # A name that starts with a bar must not be taken for a command.
    set channel [open [file join . $file]]
    try {
        fconfigure $channel -encoding $encoding -eofchar \x1a
        set text [string trimleft [read $channel] \ufeff]
    } finally {
        close $channel
    }
    list hidden [list tcl:SourceText $text $name]
}

proc ::safe::Glob {child args} {
    set flags {}
    set types {}
    while {[string match -* [lindex $args 0]]} {
        set args [lassign $args word]
        set option [tcl::prefix match -error {} {-- -directory -join -nocomplain -tails -types} $word]
        switch -- $option {
            -- break
            -directory {set args [lassign $args folder]}
            -types {set args [lassign $args types]}
            {} {Refuse "Safe base rejecting glob option '$word'"}
            default {lappend flags $option}
        }
    }
    if {"-join" in $flags} {
        set args [list [join $args /]]
    }
    set found {}
    try {
        if {![info exists folder] || ![IsAccessible $child [RealPath $child $folder]]} {
            error "glob needs a -directory that is in the access path"
        }
        foreach pattern $args {
            lappend found {*}[Matches $child [RealPath $child $folder] $types $pattern]
        }
    } on error {message} {
        if {"-nocomplain" ni $flags} {
            error $message
        }
        Log $child ERROR $message
    }
    if {![llength $found] && "-nocomplain" ni $flags} {
        Refuse "no files matched glob pattern \"[join $args]\""
    }
    if {"-tails" ni $flags} {
        set found [lmap tail $found {string cat $folder / $tail}]
    }
    list result $found
}

# The matches below a folder. Only the last part of a pattern may be wild, but for the search for
# the indexes of packages.
proc ::safe::Matches {child folder types pattern} {
    if {$pattern eq "*/pkgIndex.tcl"} {
        return [lmap tail [glob -nocomplain -tails -types $types -directory $folder $pattern] {
            if {![IsAccessible $child [file dirname $folder/$tail]]} {
                continue
            }
            set tail
        }]
    }
    regexp {^(.*/)?([^/]*)$} $pattern -> inner wild
    set place [RealPath $child [file dirname $folder/${inner}name]]
    if {![IsAccessible $child $place]} {
        error "\"$place\": not in access_path"
    }
    lmap tail [glob -nocomplain -tails -types $types -directory $place -- $wild] {
        string cat $inner $tail
    }
}

# No file can be loaded, but the form with no file gives the child a package such as tdom.
proc ::safe::Load {child args} {
    lassign $args file package target
    if {[llength $args] > 3} {
        Refuse "load error: too many arguments"
    }
    if {$file eq "" && $package eq ""} {
        Refuse "load error: empty filename and no package name"
    }
    if {$target ne "" && ![Setting $child nested]} {
        Log $child ERROR "loading to a sub interp (nestedok) disabled (trying to load $package to $target)"
        Refuse "permission denied (nested load)"
    }
    if {$file eq "" && ![Setting $child statics]} {
        Log $child ERROR "static packages loading disabled (trying to load $package to $target)"
        Refuse "permission denied (static package)"
    }
    list hidden [list load {*}$args]
}

proc ::safe::Encoding {child args} {
    if {![llength $args]} {
        Refuse "wrong # args: should be \"encoding option ?arg ...?\""
    }
    set rest [lassign $args word]
    set option [tcl::prefix match -error [list -errorcode [list TCL LOOKUP INDEX option $word]] \
        {convertfrom convertto names system} $word]
    if {$option eq "system"} {
        if {[llength $rest]} {
            Refuse "wrong # args: should be \"encoding system\""
        }
        return [list result [encoding system]]
    }
    list hidden [list encoding $option {*}$rest]
}
