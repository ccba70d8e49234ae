# The last part of the script that starts a compiled program, after find-jdk.sh, start-jvm.sh and
# prepare.sh. Programs that carry the same runtime, whose digest is _runtime, share one copy of it
# in the user's cache folder, since an AOT cache is made for one class path and any that extend it.

locate_runtime() {
  _work=$_caches/runtime-$_runtime
  _jar=$_work/runtime.jar
  _training=$_work/training/training.tcl
  _cache=$_work/clover-$_jdk_version.aot
}

# Code in another user's folder is not to be trusted, as under sudo.
runtime_is_ready() {
  [ -O "$_work" ] && [ -f "$_jar" ] && training_is_current
}

prepare_runtime() {
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  umask 077
  mkdir -p "$_work" && [ -O "$_work" ] && try_lock && ! runtime_is_ready || return
  find "$_caches" -maxdepth 2 -name runtime.jar -atime +30 ! -path "$_jar" \
    -exec sh -c 'rm -rf "${1%/*}"' - {} \;
  "$_jdk/bin/java" -XX:TieredStopAtLevel=1 -cp "$_program" org.cloverfield.tools.aot.SharedRuntime \
    "$_program" "$_work" && train
}

# Takes the user's options for the JVM, its main class, and the program's arguments.
start_program() {
  locate_runtime
  if runtime_is_ready; then
    start_jvm "-Dclover.program=$_program" -cp "$_jar:$_program" "$@"
  fi
  in_background prepare_runtime
  _cache=
  start_jvm "-Dclover.program=$_program" -cp "$_program" "$@"
}

# For a file that this script is the start of. A standalone program has its Java beside it.
start_executable() {
  resolve_links "$0"
  _program=$(cd -P "${_resolved%"${_resolved##*/}"}." && pwd)/${_resolved##*/}
  find_java "$_program.runtime"
  start_program org.cloverfield.tools.cli.JarMain "$@"
}

# For a jar, named by $0, whose JVM has replaced itself by this shell. Takes that JVM's home, its
# options as one word, and then what start_program does.
restart_program() {
  _program=$0
  accept_java "$1" || { _jdk=$1 && _jdk_version=unknown; }
  _given_options=$2
  shift 2
  start_program "$@"
}
