# Each object has a command, link, that stands for the JDBC object behind it.

package require tdbc

namespace eval ::tdbc::jdbc {
    namespace export connection
}

oo::class create ::tdbc::jdbc::connection {
    superclass ::tdbc::BundledConnection
    forward statementCreate ::tdbc::jdbc::statement create
    variable Settings StatementCount

    constructor {url args} {
        if {[llength $args] % 2} {
            ::tdbc::Fail HY000 JDBC WRONGNUMARGS \
                "wrong # args: should be \"connection create name url ?-option value?...\""
        }
        set properties {}
        set options {}
        foreach {option value} $args {
            switch -- $option {
                -user - -password {dict set properties [string range $option 1 end] $value}
                -properties {set properties [dict merge $properties $value]}
                default {lappend options $option $value}
            }
        }
        ::tdbc::jdbc::Connect link $url $properties
        next JDBC [list -encoding utf-8 -isolation [link isolation] -readonly 0 -timeout 0]
        my configure {*}$options
    }

    method Apply {option value} {
        switch -- $option {
            -encoding {
                if {$value ne "utf-8"} {
                    ::tdbc::Fail 0A000 JDBC ENCODING "-encoding not supported: JDBC always uses Unicode"
                }
            }
            -isolation {
                set level [::tdbc::IsolationLevel JDBC $value]
                link -isolation $level
                if {$level eq "readonly"} {
                    my configure -readonly 1
                }
                return [link isolation]
            }
            -readonly {
                set value [expr {bool($value)}]
                link -readonly $value
            }
            -timeout {
                link -timeout $value
            }
        }
        return $value
    }

    method getDBhandle {} {
        namespace which link
    }

    method preparecall {call} {
        if {[regexp {^\s*:?(\w+)\s*=(.*)$} $call -> result procedure]} {
            set sql "{:$result = call $procedure}"
        } else {
            set sql "{call $call}"
        }
        set statement [my statementCreate Stmt::[incr StatementCount] [self] $sql preparecall]
        if {[info exists result]} {
            $statement paramtype $result out varchar
        }
        return $statement
    }

    method begintransaction {} {
        link begin
    }

    method commit {} {
        link commit
    }

    method rollback {} {
        link rollback
    }

    method tables {{pattern %}} {
        set tables {}
        foreach table [my Describe {table_name name table_type type table_schem schema} \
                tables $pattern] {
            dict set tables [dict get $table name] $table
        }
        return $tables
    }

    method columns {table {pattern %}} {
        set columns {}
        foreach column [my Describe {
            table_name table column_name name type_name type column_size precision
            decimal_digits scale nullable nullable
        } columns $table $pattern] {
            # JDBC takes the table's name as a pattern too.
            if {[dict get $column table] eq $table} {
                set column [dict merge {precision 0 scale 0} [dict remove $column table]]
                set type [string tolower [dict get $column type]]
                dict set column type [dict getdef {
                    int2 smallint int4 integer int8 bigint serial integer bigserial bigint
                    float4 real float8 double bool bit boolean bit bpchar char bytea varbinary
                    character char {character varying} varchar {double precision} double
                } $type $type]
                dict set columns [dict get $column name] $column
            }
        }
        return $columns
    }

    method primarykeys {table} {
        lsort -command {apply {{one other} {
            expr {[dict get $one ordinalPosition] - [dict get $other ordinalPosition]}
        }}} [my Describe {
            table_cat tableCatalog table_schem tableSchema table_name tableName
            pk_name constraintName column_name columnName key_seq ordinalPosition
        } primarykeys $table]
    }

    method foreignkeys {args} {
        set filters [::tdbc::KeyFilters $args]
        set tables [expr {[dict exists $filters foreign]
            ? [list [dict get $filters foreign]] : [dict keys [my tables]]}]
        set actions {CASCADE RESTRICT {SET NULL} {NO ACTION} {SET DEFAULT}}
        set keys {}
        foreach table $tables {
            foreach key [my Describe {
                fk_name foreignConstraintName pk_name primaryConstraintName
                update_rule updateAction delete_rule deleteAction
                pktable_cat primaryCatalog pktable_schem primarySchema
                pktable_name primaryTable pkcolumn_name primaryColumn
                fktable_cat foreignCatalog fktable_schem foreignSchema
                fktable_name foreignTable fkcolumn_name foreignColumn key_seq ordinalPosition
            } foreignkeys $table] {
                set primary [dict get $key primaryTable]
                if {[dict getdef $filters primary $primary] eq $primary} {
                    foreach event {updateAction deleteAction} {
                        dict set key $event [lindex $actions [dict get $key $event]]
                    }
                    lappend keys $key
                }
            }
        }
        return $keys
    }

    # The rows of one of JDBC's descriptions, with the columns that are wanted, under TDBC's names.
    method Describe {names args} {
        lassign [link {*}$args] columns rows
        set columns [string tolower $columns]
        lmap row $rows {
            set given [::tdbc::RowAsDict $columns $row]
            set renamed {}
            dict for {theirs ours} $names {
                if {[dict exists $given $theirs]} {
                    dict set renamed $ours [dict get $given $theirs]
                }
            }
            set renamed
        }
    }
}

oo::class create ::tdbc::jdbc::statement {
    superclass ::tdbc::statement
    forward resultSetCreate ::tdbc::jdbc::resultset create
    variable Belongings Connection Link Names

    constructor {connection sqlcode {how prepare}} {
        next
        set Connection $connection
        set Link ${Belongings}::link
        [$connection getDBhandle] $how $Link $sqlcode
        set Names [dict keys [$Link params]]
    }

    method params {} {
        $Link params
    }

    method paramtype {name args} {
        set direction [dict getdef [$Link params] $name direction {}]
        if {$direction eq ""} {
            ::tdbc::Fail HY000 JDBC [list BADPARAM $name] \
                "unknown parameter \"$name\": must be one of [join $Names {, }]"
        }
        if {[lindex $args 0] in {in out inout}} {
            set args [lassign $args direction]
        }
        if {[llength $args] ni {1 2 3}} {
            ::tdbc::Fail HY000 JDBC WRONGNUMARGS "wrong # args: should be\
                \"[self] paramtype name ?direction? type ?precision ?scale??\""
        }
        $Link declare $name $direction {*}[lrange [list {*}$args 0 0] 0 2]
    }

    method names {} {
        return $Names
    }

    method run {values} {
        list [$Connection nullStandIn] {*}[$Link execute $values]
    }
}

oo::class create ::tdbc::jdbc::resultset {
    superclass ::tdbc::BufferedResults
    variable Outputs

    constructor {statement args} {
        set values [::tdbc::ParameterValues JDBC [$statement names] $args]
        lassign [$statement run $values] nullStandIn changed results Outputs
        next JDBC $nullStandIn $changed $results
    }

    method outputparams {} {
        return $Outputs
    }
}
