# From Tcl 9. They are defined at their first use, so that a script which imports all the functions,
# or has them on its path, keeps its own commands of these names.

proc ::tcl::FloatClass {value} {
    if {![string is double -strict $value]} {
        return -code error -errorcode {TCL VALUE NUMBER} "expected number but got \"$value\""
    }
    if {$value != $value} {
        return nan
    }
    set size [expr {abs(double($value))}]
    if {$size == Inf} {
        return infinite
    }
    expr {$size == 0 ? "zero" : $size < 2.2250738585072014e-308 ? "subnormal" : "normal"}
}

apply {{} {
    foreach {name parameters body} {
        ::fpclassify value {::tcl::FloatClass $value}
        ::tcl::mathfunc::isfinite value {expr {[::tcl::FloatClass $value] ni {nan infinite}}}
        ::tcl::mathfunc::isinf value {expr {[::tcl::FloatClass $value] eq "infinite"}}
        ::tcl::mathfunc::isnan value {expr {[::tcl::FloatClass $value] eq "nan"}}
        ::tcl::mathfunc::isnormal value {expr {[::tcl::FloatClass $value] eq "normal"}}
        ::tcl::mathfunc::issubnormal value {expr {[::tcl::FloatClass $value] eq "subnormal"}}
        ::tcl::mathfunc::isunordered {one other} {
            expr {"nan" in [list [::tcl::FloatClass $one] [::tcl::FloatClass $other]]}
        }
    } {
        if {[namespace which $name] eq ""} {
            proc $name $parameters $body
        }
    }
}}
