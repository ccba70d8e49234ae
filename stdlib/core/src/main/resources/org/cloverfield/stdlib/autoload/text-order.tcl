# From Tcl 9. They are defined at their first use, so that a script which imports all the operators,
# or has them on its path, keeps its own commands of these names.
apply {{} {
    foreach operator {lt le gt ge} {
        if {[namespace which ::tcl::mathop::$operator] eq ""} {
            proc ::tcl::mathop::$operator {args} [string map [list OPERATOR $operator] {
                foreach left [lrange $args 0 end-1] right [lrange $args 1 end] {
                    if {!($left OPERATOR $right)} {
                        return 0
                    }
                }
                return 1
            }]
        }
    }
}}
