# Asks another Tcl shell what platform it runs on.
package require platform
namespace eval ::platform::shell {}

proc ::platform::shell::Ask {shell question} {
    if {![file exists $shell]} {return -code error "Shell \"$shell\" does not exist"}
    if {![file executable $shell]} {return -code error "Shell \"$shell\" is not executable (permissions)"}
    set channel [file tempfile path platform.tcl]
    try {
        puts $channel {namespace eval ::platform {}}
        foreach name {::platform::generic ::platform::identify} {
            puts $channel [list proc $name {} [info body $name]]
        }
        puts $channel "puts \[$question\]"
        close $channel
        exec [file normalize $shell] $path
    } finally {
        file delete $path
    }
}

proc ::platform::shell::generic {shell} {Ask $shell ::platform::generic}
proc ::platform::shell::identify {shell} {Ask $shell ::platform::identify}
proc ::platform::shell::platform {shell} {Ask $shell {set ::tcl_platform(platform)}}
