# Keeps a shop's stock with the dictionary package.
package require dictionary

set stock [dictionary create apple 4 apricot 0 pear 7]
dictionary add stock plum 12 quince 1
dictionary unset stock apricot
dictionary foreach {fruit count} [dictionary get $stock p*] {
    puts "$fruit: $count"
}
puts [dictionary names [dictionary subtract $stock {pear 7}]]
