# Descriptions of parameters, and the help that is made from them. A registered description is a
# list of dictionaries with the keys name, variable, kind (flag, optional or required), type,
# default, choices and help.

namespace eval ::tcl {
    namespace export OptKeyRegister OptKeyDelete OptKeyError OptKeyParse OptProc OptProcArgGiven \
        OptParse Lempty Lget Lassign Lvarpop Lvarpop1 Lvarset Lvarincr SetMax SetMin
    variable OptDesc
    array set OptDesc {}
    variable OptDescN 0
}

proc ::tcl::OptKeyRegister {description {key ""}} {
    variable OptDesc
    variable OptDescN
    set parameters [lmap item $description {OptParameter $item}]
    if {$key eq ""} {
        while {[info exists OptDesc($OptDescN)]} {
            incr OptDescN
        }
        set key $OptDescN
        incr OptDescN
    }
    set OptDesc($key) $parameters
    return $key
}

proc ::tcl::OptKeyDelete {key} {
    variable OptDesc
    unset OptDesc($key)
}

proc ::tcl::OptRegistered {key} {
    variable OptDesc
    if {![info exists OptDesc($key)]} {
        return -code error "Unknown option description key \"$key\""
    }
    return $OptDesc($key)
}

# The type that a default suggests.
proc ::tcl::OptGuessType {value} {
    if {[string tolower $value] in {true false}} {
        return boolean
    }
    if {[string is integer -strict $value]} {
        return int
    }
    expr {[string is double -strict $value] ? "float" : "string"}
}

proc ::tcl::OptParameter {item} {
    set rest [lassign $item name]
    set kind [switch -glob -- $name {-* {list flag} {\?*} {list optional} default {list required}}]
    set typed [expr {[llength $rest] > 1 && [string match -?* [lindex $rest 0]]
        && ![string is double [lindex $rest 0]]}]
    if {![llength $item] || [llength $rest] > 2 + $typed} {
        return -code error "invalid description format: $item\n     should be a list of\
            {varname|-flagname ?-type? ?defaultvalue? ?helpstring?}"
    }
    lassign {} default choices help
    if {$typed} {
        lassign $rest type default help
        set type [string range $type 1 end]
        if {$type eq "choice"} {
            set choices $default
            set default [lindex $choices 0]
        } elseif {[llength $rest] == 2 && $kind eq "required"} {
            lassign [list $default {}] help default
        }
    } elseif {[llength $rest] == 2
            || ([llength $rest] == 1 && [OptGuessType [lindex $rest 0]] ne "string")} {
        lassign $rest default help
        set type [OptGuessType $default]
    } else {
        set help [lindex $rest 0]
        lassign [expr {$kind eq "flag" ? {boolflag false} : {any}}] type default
    }
    set variable [switch $kind {
        flag {string range $name 1 end}
        optional {string trim $name ?}
        required {set name}
    }]
    dict create name $name variable $variable kind $kind type $type default $default \
        choices $choices help $help
}

# The lines that describe some parameters, in columns, each after a newline.
proc ::tcl::OptTable {parameters {headed 0}} {
    set rows [lmap parameter $parameters {
        dict with parameter {}
        list $name $type [expr {$type eq "choice" ? "($choices)" : "($default)"}] $help
    }]
    if {$headed} {
        set rows [list {Var/FlagName Type Value Help} {------------ ---- ----- ----} \
            {(-help {} {} {gives this help)}} {*}$rows]
    }
    # A long list of choices may overrun its column.
    set widths [lmap column {0 1 2} {
        mathfunc::max 0 {*}[lmap row $rows {
            set width [string length [lindex $row $column]]
            expr {$column == 2 && [lindex $row 1] eq "choice" && $width > 12 ? 0 : $width}
        }]
    }]
    set text ""
    foreach row $rows {
        set line "   "
        foreach cell $row width [list {*}$widths 0] {
            append line " " [format %-*s $width $cell]
        }
        append text \n [string trimright $line]
    }
    return $text
}

proc ::tcl::OptKeyError {prefix key {headed 0}} {
    return $prefix[OptTable [OptRegistered $key] $headed]
}
