# The command is written in Java, and a safe interpreter is refused it.
::tcl::LoadJava
package provide java 1.0
