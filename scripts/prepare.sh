# The launcher's slow paths: building the jar and training the JDK's AOT cache. The launcher sources
# this file in a subshell, and its variables and functions are used here.

# The lock is a link to its holder's process id, so that one left by a killed launcher can be broken.
try_lock() {
  _lock=$_work/launcher.lock
  # In a subshell, $$ is still the launcher's id, and the launcher may end first.
  if ln -s "$(exec sh -c 'echo $PPID')" "$_lock" 2>/dev/null; then
    trap 'rm -f "$_lock"' EXIT
    trap 'exit 130' HUP INT TERM
    return 0
  fi
  if _holder=$(readlink "$_lock") && ! kill -0 "$_holder" 2>/dev/null; then
    rm -f "$_lock" && try_lock
  else
    return 1
  fi
}

fail() {
  printf 'clover: %s\n' "$1" >&2
  exit 1
}

build() {
  mkdir -p "$_work" 2>/dev/null && [ -w "$_work" ] || fail "cannot build: $_root is not writable"
  command -v mvn >/dev/null || fail 'building needs Apache Maven (mvn), which is not on the PATH'
  echo 'clover: building...' >&2
  until try_lock; do sleep 1; done
  jar_is_current && return
  touch "$_work/build.started"
  if ! (cd -P "$_root" && JAVA_HOME=$_jdk mvn --batch-mode --quiet --projects compiler/tools --also-make \
    -Dmaven.test.skip=true -Dclover.skipArchives package) >"$_work/build.log" 2>&1; then
    cat "$_work/build.log" >&2
    fail 'the build failed'
  fi
  # A source that was edited during the build must still count as newer than the jar.
  touch -r "$_work/build.started" "$_jar"
  train
}

# For an install, a jar that Maven built by itself, or another JDK. Nobody waits for the lock: the
# cache only saves time.
retrain() {
  mkdir -p "$_work" && [ -w "${_cache%/*}" ] && try_lock && ! training_is_current && train
}

train() {
  rm -f "$_cache" "$_cache.stamp"
  printf '%s\n' "$_flags" "$_jdk" >"$_cache.stamp.partial"
  touch -r "$_jar" "$_cache.stamp.partial"
  (
    # Options meant for the user's script, such as an agent, must not shape the cache.
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    pass_environment || _count=
    set -- -cp "$_jar" org.cloverfield.tools.cli.Main
    [ -n "${_program-}" ] || set -- "-Dclover.launcher=$_launcher" "$@"
    cd -P "${_cache%/*}" && [ -f "$_training" ] &&
      nice "$_jdk/bin/java" $_flags -XX:+UseSerialGC "-XX:AOTCacheOutput=${_cache##*/}.partial" \
        "-Dclover.environment=$_count" "$@" "$_training" &&
      touch -r "$_jar" "$_cache.partial" && { sync "$_cache.partial" || :; } &&
      mv "$_cache.partial" "$_cache"
  ) >"$_work/training.log" 2>&1
  rm -f "$_cache.partial" "$_cache.partial.config"
  mv "$_cache.stamp.partial" "$_cache.stamp"
}
