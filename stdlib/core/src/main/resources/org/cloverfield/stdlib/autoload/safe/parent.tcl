# The Safe Base: safe interpreters that may load code from a list of folders, their access path.
# A child knows each folder only by a token, which is made from its position in that list.

if {[package provide opt] eq ""} {
    ::tcl::LoadBundled opt 0.4.8
}

namespace eval ::safe {
    # For each child, a dictionary with the keys accessPath, statics, nested and deleteHook.
    variable children
    array set children {}
    variable logCommand {}

    # Scripts match these words in the errors.
    variable options {
        {-accessPath -list {} "access path for the slave"}
        {-noStatics "prevent loading of statically linked pkgs"}
        {-statics true "loading of statically linked pkgs"}
        {-nestedLoadOk "allow nested loading"}
        {-nested false "nested loading"}
        {-deleteHook -script {} "delete hook"}
    }
    ::tcl::OptKeyRegister [linsert $options 0 {?slave? -name {} "name of the slave (optional)"}] \
        ::safe::interpCreate
    ::tcl::OptKeyRegister [linsert $options 0 {slave -name {} "name of the slave"}] ::safe::interpInit
    ::tcl::OptKeyRegister $options ::safe::interpConfigure
}

# The child's name, and the settings that the words give.
proc ::safe::Parse {key words} {
    set given [::tcl::OptKeyParse $key $words]
    set settings {}
    foreach option {accessPath statics nested deleteHook} {
        if {"-$option" in $given} {
            dict set settings $option [set $option]
        }
    }
    foreach {shortcut option value} {-noStatics statics 0 -nestedLoadOk nested 1} {
        if {$shortcut in $given} {
            if {[dict getdef $settings $option $value] != $value} {
                return -code error "conflicting values given for -$option and $shortcut"
            }
            dict set settings $option $value
        }
    }
    list $slave $settings
}

proc ::safe::Setting {child option} {
    variable children
    if {![info exists children($child)]} {
        return -code error "\"$child\" is not an interpreter managed by ::safe::"
    }
    dict get $children($child) $option
}

proc ::safe::interpCreate {args} {
    lassign [Parse ::safe::interpCreate $args] child settings
    if {$child eq ""} {
        set child [uplevel #0 {::interp create -safe}]
    } else {
        uplevel #0 [list ::interp create -safe -- $child]
    }
    Log $child NOTICE Created
    Furnish $child $settings
}

proc ::safe::interpInit {args} {
    lassign [Parse ::safe::interpInit $args] child settings
    if {![interp exists $child]} {
        return -code error "\"$child\" is not an interpreter"
    }
    Furnish $child $settings
}

proc ::safe::Furnish {child settings} {
    variable children
    variable childScript
    set children($child) {accessPath {} statics 1 nested 0 deleteHook {}}
    InstallAliases $child
    interp eval $child $childScript
    interp eval $child [list set ::tcl::bundledNames [::tcl::BundledNames]]
    Change $child [dict merge {accessPath {}} $settings]
    return $child
}

proc ::safe::interpConfigure {args} {
    if {[llength $args] == 2 && [lindex $args 0] ne "-help"} {
        lassign $args child word
        Setting $child statics
        set flag [::tcl::OptFindFlag [::tcl::OptRegistered ::safe::interpConfigure] $word]
        set option [dict get $flag variable]
        set instead [dict getdef {noStatics statics nestedLoadOk nested} $option {}]
        if {$instead ne ""} {
            return -code error "ambigous query (get or set -$option ?) use -$instead instead"
        }
        return [list -$option [Setting $child $option]]
    }
    lassign [Parse ::safe::interpInit $args] child settings
    set current [concat {*}[lmap option {accessPath statics nested deleteHook} {
        list -$option [Setting $child $option]
    }]]
    if {[llength $args] == 1} {
        return $current
    }
    Change $child $settings
}

proc ::safe::Change {child settings} {
    variable children
    set children($child) [dict merge $children($child) $settings]
    if {[dict exists $settings accessPath]} {
        SetAccessPath $child [dict get $settings accessPath]
    }
    dict with children($child) {}
    Log $child NOTICE \
        "Setting accessPath=($accessPath) staticsok=$statics nestedok=$nested deletehook=($deleteHook)"
    return
}

proc ::safe::Subfolders {folder} {
    lsort [glob -nocomplain -types d -directory $folder *]
}

# The folders of modules are added, with all that lie below them, and are not searched for indexes.
proc ::safe::SetAccessPath {child folders} {
    variable children
    if {![llength $folders]} {
        set unique [dict create [info library] {}]
        foreach folder [list [info library] {*}$::auto_path] {
            foreach each [list $folder {*}[Subfolders $folder]] {
                dict set unique $each {}
            }
        }
        set folders [dict keys $unique]
    }
    set autoPath {}
    foreach folder $folders {
        lappend autoPath [Token [llength $autoPath]]
    }
    set pending [::tcl::tm::path list]
    set seen {}
    while {[llength $pending]} {
        set pending [lassign $pending folder]
        # A link may lead back up the tree.
        set real [file dirname [file normalize [file join $folder file]]]
        if {$folder ni $folders} {
            lappend folders $folder
        }
        if {![dict exists $seen $real]} {
            dict set seen $real {}
            lappend pending {*}[Subfolders $folder]
        }
    }
    dict set children($child) accessPath $folders
    set modulePath [lmap folder [::tcl::tm::path list] {interpFindInAccessPath $child $folder}]
    interp eval $child [list ::tcl::UsePaths $autoPath $modulePath]
}

proc ::safe::Token {position} {
    return "\$p(:$position:)"
}

proc ::safe::interpFindInAccessPath {child folder} {
    set position [lsearch -exact [Setting $child accessPath] $folder]
    if {$position < 0} {
        return -code error "$folder not found in access path"
    }
    Token $position
}

proc ::safe::interpAddToAccessPath {child folder} {
    variable children
    if {$folder ni [Setting $child accessPath]} {
        dict lappend children($child) accessPath $folder
        interp eval $child [list lappend ::auto_path [interpFindInAccessPath $child $folder]]
    }
    interpFindInAccessPath $child $folder
}

proc ::safe::interpDelete {child} {
    variable children
    Log $child NOTICE "About to delete"
    if {[interp exists $child]} {
        foreach inner [interp children $child] {
            if {[info exists children([list {*}$child $inner])]} {
                interpDelete [list {*}$child $inner]
            }
        }
    }
    if {[info exists children($child)]} {
        set hook [Setting $child deleteHook]
        # The hook may delete the child itself.
        dict set children($child) deleteHook {}
        if {$hook ne "" && [catch {uplevel #0 [list {*}$hook $child]} failure]} {
            Log $child ERROR "Delete hook error ($failure)"
        }
        unset -nocomplain children($child)
    }
    if {[interp exists $child]} {
        interp delete $child
        Log $child NOTICE Deleted
    }
    return
}

proc ::safe::setLogCmd {args} {
    variable logCommand
    if {![llength $args]} {
        return $logCommand
    }
    set logCommand [if {[llength $args] == 1} {lindex $args 0} else {set args}]
    return
}

proc ::safe::Log {child level message} {
    variable logCommand
    if {$logCommand ne ""} {
        uplevel #0 [list {*}$logCommand "$level for slave $child : $message"]
    }
}
