# Matches arguments to a description, and sets the caller's variables.

# The value in its canonical form, or an error if it is not of the type.
proc ::tcl::OptCheckType {value type {choices ""}} {
    switch -- $type {
        int {
            if {![string is integer -strict $value]} {
                return -code error "not an integer"
            }
        }
        float {
            return [expr {double($value)}]
        }
        script - list {
            llength $value
        }
        boolean - boolflag {
            if {![string is boolean -strict $value]} {
                return -code error "non canonic boolean"
            }
            return [expr {bool($value)}]
        }
        choice {
            if {$value ni $choices} {
                return -code error "invalid choice"
            }
        }
        any {}
        default {
            if {[string match -* $value]} {
                return -code error "no values with leading -"
            }
        }
    }
    return $value
}

# Whether a word is of a parameter's type. If so, it is recorded in the dictionary of values.
proc ::tcl::OptAccept {valuesName parameter word} {
    upvar 1 $valuesName values
    dict with parameter {}
    if {[catch {OptCheckType $word $type $choices} value]} {
        return 0
    }
    dict set values $name $value
    return 1
}

# Takes the first of the words as the value of a parameter that must have one.
proc ::tcl::OptDemand {valuesName parameter wordsName} {
    upvar 1 $valuesName values $wordsName words
    if {![llength $words]} {
        return -code error "no value given for parameter \"[dict get $parameter name]\"\
            (use -help for full usage) :[OptTable [list $parameter]]"
    }
    set words [lassign $words word]
    if {![OptAccept values $parameter $word]} {
        return -code error "bad value \"$word\" for parameter[OptTable [list $parameter]]"
    }
}

# The flag that a word spells or abbreviates, in any case.
proc ::tcl::OptFindFlag {flags word} {
    set ranked {exact {} caseless {} abbreviated {}}
    foreach flag $flags {
        set name [dict get $flag name]
        if {$name eq $word} {
            dict lappend ranked exact $flag
        } elseif {[string equal -nocase $name $word]} {
            dict lappend ranked caseless $flag
        } elseif {[string equal -nocase -length [string length $word] $name $word]} {
            dict lappend ranked abbreviated $flag
        }
    }
    foreach matches [dict values $ranked] {
        if {[llength $matches] == 1} {
            return [lindex $matches 0]
        }
        if {[llength $matches]} {
            return -code error "ambigous option \"$word\", choose from:[OptTable $matches]"
        }
    }
    return -code error "bad flag \"$word\", must be one of[OptTable $flags]"
}

# The values that the words give, by the names of their parameters. Flags that are described next
# to each other may come in any order.
proc ::tcl::OptMatch {parameters words} {
    if {[llength $words] == 1 && [string equal -nocase [lindex $words 0] -help]} {
        return -code error "Usage information:[OptTable $parameters 1]"
    }
    set values {}
    set flags {}
    foreach parameter [list {*}$parameters {kind end}] {
        set kind [dict get $parameter kind]
        if {$kind eq "flag"} {
            lappend flags $parameter
            continue
        }
        while {[llength $flags] && [string match -* [lindex $words 0]]} {
            set words [lassign $words word]
            if {$word eq "--"} {
                break
            }
            set flag [OptFindFlag $flags $word]
            if {[dict get $flag type] eq "boolflag"} {
                dict set values [dict get $flag name] 1
            } else {
                OptDemand values $flag words
            }
        }
        set flags {}
        if {$kind eq "end" || ($kind eq "optional" && ![llength $words])} {
            continue
        } elseif {[dict get $parameter name] eq "args"} {
            if {[llength $words]} {
                dict set values args $words
            }
            set words {}
        } elseif {$kind eq "required"} {
            OptDemand values $parameter words
        } elseif {[OptAccept values $parameter [lindex $words 0]]} {
            set words [lrange $words 1 end]
        }
    }
    if {[llength $words]} {
        return -code error \
            "too many arguments (unexpected argument(s): $words), usage:[OptTable $parameters 1]"
    }
    return $values
}

# Sets a variable for each parameter, and gives the names of those that the words had.
proc ::tcl::OptKeyParse {key words} {
    set parameters [OptRegistered $key]
    set values [OptMatch $parameters $words]
    set given {}
    foreach parameter $parameters {
        dict with parameter {}
        upvar 1 $variable target
        if {[dict exists $values $name]} {
            lappend given $name
            set target [dict get $values $name]
        } elseif {$type in {boolean boolflag} && [string is boolean -strict $default]} {
            set target [expr {bool($default)}]
        } else {
            set target $default
        }
    }
    return $given
}

proc ::tcl::OptParse {description words} {
    set key [OptKeyRegister $description]
    try {
        uplevel 1 [list ::tcl::OptKeyParse $key $words]
    } finally {
        OptKeyDelete $key
    }
}

proc ::tcl::OptProc {name description body} {
    set namespace [uplevel 1 {::namespace current}]
    set key $name
    if {![string match ::* $name] && $namespace ne "::"} {
        set key ${namespace}::$name
    }
    OptKeyRegister $description $key
    uplevel 1 [list ::proc $name args "set Args \[[list ::tcl::OptKeyParse $key] \$args\]\n$body"]
    return $key
}

proc ::tcl::OptProcArgGiven {name} {
    upvar 1 Args given
    expr {$name in $given}
}
