# Trains what scripts ask of the system: files, folders, children, the clock and events.
namespace eval ::chores {
    proc write {path text {mode w}} {
        file mkdir [file dirname $path]
        set channel [open $path $mode]
        fconfigure $channel -translation lf -encoding utf-8
        puts -nonewline $channel $text
        flush $channel
        close $channel
    }
    proc walk {folder pattern} {
        set found [lsort [glob -nocomplain -types f -directory $folder -- $pattern]]
        foreach name [glob -nocomplain -tails -directory $folder * .*] {
            set path [file join $folder $name]
            if {$name ni {. ..} && [file isdirectory $path] && [file type $path] ne "link"} {
                lappend found {*}[walk $path $pattern]
            }
        }
        return $found
    }
    proc inspect {path} {
        if {![file exists $path] || ![file isfile $path] || ![file readable $path]} {error "cannot read $path"}
        file stat $path status
        set channel [open [file normalize $path] r]
        set head [read $channel 4]
        seek $channel 0
        while {![eof $channel] && [gets $channel line] >= 0} {incr lines}
        close $channel
        list [file rootname [file tail $path]] [file extension $path] [file pathtype $path] [llength [file split $path]] \
            [file size $path] [file mtime $path] [file writable $path] [file executable $path] $status(ino) $head $lines
    }
    proc tidy {root} {
        for {set i 0} {$i < 1500} {incr i} {write $root/week[expr {$i % 30}]/day[expr {$i % 210}].log "line $i\n" a}
        for {set round 0} {$round < 8} {incr round} {set facts [lmap path [walk $root *.log] {inspect $path}]}
        set home [pwd]
        cd $root
        file copy week0/day0.log first
        file rename -force first second
        file attributes second -permissions 0600
        catch {open missing}
        catch {file link -symbolic shortcut second; file readlink shortcut}
        set env(TRAINING) [clock format [file mtime second] -format {%Y-%m-%d %H:%M:%S} -gmt 1]
        if {[auto_execok cat] ne ""} {
            for {set i 0} {$i < 40} {incr i} {lappend facts [exec cat < second] [exec cat << $i | cat 2>@1]}
            catch {exec cat missing}
            set pipe [open {|cat second}]
            read $pipe
            close $pipe
        }
        cd $home
        after 1 [list set [namespace current]::woken [expr {pow([llength $facts], 0.5) + log(rand() + 1)}]]
        vwait [namespace current]::woken
        binary scan [binary format Sa2 1 ab] Sa* number letters
    }

    close [file tempfile root]
    file delete $root
    try {tidy $root} finally {file delete -force $root}
}
