package require tdbc
package require sqlite3

namespace eval ::tdbc::sqlite3 {
    namespace export connection
}

oo::class create ::tdbc::sqlite3::connection {
    superclass ::tdbc::BundledConnection
    forward statementCreate ::tdbc::sqlite3::statement create

    constructor {databaseName args} {
        next SQLITE3 {-encoding utf-8 -isolation serializable -readonly 0 -timeout 0}
        if {[llength $args] % 2} {
            ::tdbc::Fail HY000 SQLITE3 WRONGNUMARGS \
                "wrong # args: should be \"connection create name databaseName ?-option value?...\""
        }
        ::sqlite3 [namespace current]::db $databaseName
        my configure {*}$args
    }

    method Apply {option value} {
        switch -- $option {
            -encoding {
                if {$value ne "utf-8"} {
                    ::tdbc::Fail 0A000 SQLITE3 ENCODING \
                        "-encoding not supported: SQLite always uses Unicode"
                }
            }
            -isolation {
                set dirty [expr {[::tdbc::IsolationLevel SQLITE3 $value] eq "readuncommitted"}]
                db eval "pragma read_uncommitted = $dirty"
                return [expr {$dirty ? "readuncommitted" : "serializable"}]
            }
            -readonly {
                set value [expr {bool($value)}]
                db eval "pragma query_only = $value"
            }
            -timeout {
                db timeout $value
            }
        }
        return $value
    }

    method getDBhandle {} {
        namespace which db
    }

    method preparecall {call} {
        ::tdbc::Fail 0A000 SQLITE3 PREPARECALL "SQLite3 does not support stored procedures"
    }

    method begintransaction {} {
        db eval begin
    }

    method commit {} {
        db eval commit
    }

    method rollback {} {
        db eval rollback
    }

    method tables {{pattern %}} {
        my ByName [my Describe {
            select type, lower(name) as name, tbl_name, rootpage, sql from sqlite_master
            where type in ('table', 'view') and name like :pattern
        } [list pattern $pattern]]
    }

    method columns {table {pattern %}} {
        my ByName [lmap column [my Describe {
            select cid, lower(name) as name, lower(type) as type, "notnull", dflt_value, pk,
                0 as precision, 0 as scale, not "notnull" as nullable
            from pragma_table_info(:table) where name like :pattern
        } [list table $table pattern $pattern]] {
            if {[regexp {^(.*\S)\s*\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\)$} [dict get $column type] \
                    -> type precision scale]} {
                dict set column type $type
                dict set column precision $precision
                dict set column scale [expr {$scale eq "" ? 0 : $scale}]
            }
            set column
        }]
    }

    method primarykeys {table} {
        my Describe {
            select pk as ordinalPosition, name as columnName from pragma_table_info(:table)
            where pk > 0 order by pk
        } [list table $table]
    }

    method foreignkeys {args} {
        my Describe {
            select lower(t.name) as foreignTable,
                '?' || lower(t.name) || '?' || k.id as foreignConstraintName,
                k.seq + 1 as ordinalPosition, k."from" as foreignColumn, k."table" as primaryTable,
                k."to" as primaryColumn, k.on_delete as deleteAction, k.on_update as updateAction
            from sqlite_master as t, pragma_foreign_key_list(t.name) as k
            where t.type = 'table' and t.name = coalesce(cast(:foreign as text), t.name) collate nocase
                and k."table" = coalesce(cast(:primary as text), k."table") collate nocase
        } [::tdbc::KeyFilters $args]
    }

    # A query's rows as dictionaries with no NULLs, whatever nullvalue says.
    method Describe {sql values} {
        lassign [lindex [::tcl::SqliteResults db $sql $values] 1] columns rows
        lmap row $rows {::tdbc::RowAsDict $columns $row}
    }

    method ByName {rows} {
        set all {}
        foreach row $rows {
            dict set all [dict get $row name] $row
        }
        return $all
    }
}

oo::class create ::tdbc::sqlite3::statement {
    superclass ::tdbc::statement
    forward resultSetCreate ::tdbc::sqlite3::resultset create
    variable Connection Handle Sql Parameters

    constructor {connection sqlcode} {
        next
        set Handle [$connection getDBhandle]
        lassign [list $connection $sqlcode {}] Connection Sql Parameters
        foreach token [::tdbc::tokenize $sqlcode] {
            if {[regexp {^[:@$](\w+)$} $token -> name]} {
                dict set Parameters $name {type Tcl_Obj precision 0 scale 0 nullable 1 direction in}
            }
        }
    }

    method params {} {
        return $Parameters
    }

    # In SQLite a value has a type and a parameter has none, so there is nothing to declare.
    method paramtype {args} {}

    method getDBhandle {} {
        return $Handle
    }

    method getSql {} {
        return $Sql
    }

    method connection {} {
        return $Connection
    }
}

oo::class create ::tdbc::sqlite3::resultset {
    superclass ::tdbc::BufferedResults

    constructor {statement args} {
        set handle [$statement getDBhandle]
        set values [::tdbc::ParameterValues SQLITE3 [dict keys [$statement params]] $args]
        next SQLITE3 [[$statement connection] nullStandIn] \
            {*}[::tcl::SqliteResults $handle [$statement getSql] $values]
    }
}
