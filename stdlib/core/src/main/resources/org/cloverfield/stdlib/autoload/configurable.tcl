# From Tcl 9: the metaclass whose classes can declare properties.

namespace eval ::oo::configuresupport {
    # The property that a word names, if it can be used in that way.
    proc Resolve {object word access} {
        set usable [info object properties $object -all $access]
        if {$word in $usable} {
            return $word
        }
        lassign [dict get {-readable {-writable write} -writable {-readable read}} $access] other only
        set code [list TCL LOOKUP INDEX property $word]
        if {$word in [info object properties $object -all $other]} {
            return -level 2 -code error -errorcode $code "property \"$word\" is $only only"
        }
        tcl::prefix match -message property -error [list -level 2 -errorcode $code] $usable $word
    }

    oo::class create configurable {
        method configure {args} {
            if {![llength $args]} {
                set all {}
                foreach property [info object properties [self] -all -readable] {
                    dict set all $property [my <ReadProp$property>]
                }
                return $all
            }
            if {[llength $args] == 1} {
                return [my <ReadProp[::oo::configuresupport::Resolve [self] {*}$args -readable]>]
            }
            if {[llength $args] % 2} {
                return -code error -errorcode {TCL WRONGARGS} \
                    "wrong # args: should be \"[self] configure ?-option value ...?\""
            }
            foreach {word value} $args {
                my <WriteProp[::oo::configuresupport::Resolve [self] $word -writable]> $value
            }
        }
    }
}

oo::class create ::oo::configurable {
    superclass ::oo::class

    constructor {{definitionScript {}}} {
        ::oo::define [self] mixin ::oo::configuresupport::configurable
        next $definitionScript
    }
}
