# Names for the system and processor, as folders of native libraries use them.
# platform::shell sends these procedures to other shells, so they use only plain Tcl.
namespace eval ::platform {}

proc ::platform::generic {} {
    global tcl_platform
    set system [string tolower [lindex $tcl_platform(os) 0]]
    set wide [expr {$tcl_platform(pointerSize) == 8}]
    set cpu $tcl_platform(machine)
    switch -glob -- $cpu {
        i?86 - intel - x86 - amd64 - x86_64 {set cpu [expr {$wide ? "x86_64" : "ix86"}]}
        arm* {set cpu arm}
        aarch64 {if {$system eq "darwin"} {set cpu arm}}
        sun4* {set cpu sparc}
    }
    return [string map {darwin macosx windows win32 sunos solaris} $system]-$cpu
}

proc ::platform::identify {} {
    regexp {^(.*)-([^-]*)$} [generic] -> system cpu
    switch -- $system {
        linux {
            if {[catch {exec getconf GNU_LIBC_VERSION} answer]
                    || ![regexp {\d+\.\d+} $answer version]} {
                return linux-unknown-$cpu
            }
            append system -glibc$version
        }
        macosx {
            regexp {\d+\.\d+} [exec sw_vers -productVersion] version
            append system $version
        }
        solaris {append system 2.[lindex [split $::tcl_platform(osVersion) .] 1]}
    }
    return $system-$cpu
}

proc ::platform::patterns {id} {
    set found {}
    if {[regexp {^(linux-glibc|solaris)(\d+)\.(\d+)-([^-]+)$} $id -> system major minor cpu]} {
        for {} {$minor >= ($system eq "solaris" ? 6 : 0)} {incr minor -1} {
            lappend found $system$major.$minor-$cpu
        }
    } elseif {[regexp {^macosx(?:(\d+)\.(\d+))?-([^-]+)$} $id -> major minor cpu]} {
        set found [MacPatterns $major $minor $cpu]
    }
    if {$id ni $found} {set found [linsert $found 0 $id]}
    lappend found tcl
}

proc ::platform::MacPatterns {major minor cpu} {
    set versions {}
    while {$major ne "" && ($major > 10 || $major == 10 && $minor >= 5)} {
        lappend versions $major.$minor
        if {[incr minor -1] < 0} {set minor [expr {[incr major -1] == 10 ? 15 : 5}]}
    }
    set others {x86_64 i386-x86_64 ix86 {i386-x86_64 universal} arm x86_64}
    set cpus [list $cpu {*}[expr {[dict exists $others $cpu] ? [dict get $others $cpu] : "universal"}]]
    set found {}
    foreach version [lappend versions {}] {
        foreach each $cpus {
            if {$each ne "arm" || ![string match 10.* $version]} {lappend found macosx$version-$each}
        }
    }
    return $found
}
