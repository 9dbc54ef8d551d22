# What the scripts share. The caller sets $home, the root of the checkout or the unpacked archive.
# Written for bash 3.2 and the tools of both Linux and macOS.

fail() {
  echo "Error: $*" >&2
  exit 1
}

# Sets $java, $java_version and $java_major.
find_java() {
  local remedy='Install a JDK, version 17 or later, or point JAVA_HOME at one.'
  local pattern='full version "((1\.)?([0-9]+)[^"]*)"'
  java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
    fail "There is no Java ${JAVA_HOME:+in JAVA_HOME=}${JAVA_HOME:-on the PATH}. $remedy"
  [[ $("$java" -fullversion 2>&1) =~ $pattern ]] || fail "$java does not run. $remedy"
  java_version=${BASH_REMATCH[1]}
  java_major=${BASH_REMATCH[3]}
  ((java_major >= 17)) || fail "$java is Java $java_major, which is too old. $remedy"
}

# In an ASCII locale, such as cron's, Java cannot open a file with any other letter in its path.
use_unicode() {
  case $(locale charmap 2>/dev/null) in
    '' | ANSI_X3.4-1968 | US-ASCII)
      if [[ $OSTYPE == darwin* ]]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
      ;;
  esac
}

# A process that has ended but was never reaped still takes signals, but has no command line.
is_running() {
  local word
  if [[ -d /proc/self ]]; then
    read -r -d '' word 2>/dev/null <"/proc/$1/cmdline" && [[ -n $word ]]
  else
    ps -p "$1" >/dev/null
  fi
}

# locked FOLDER COMMAND...: runs a command while no other script holds the folder's lock.
locked() {
  local lock=$1/lock owner told='' misses=0 status=0
  shift
  until ln -s "$$" "$lock" 2>/dev/null; do
    if ! owner=$(readlink "$lock"); then
      ((++misses < 10)) || fail "Cannot create the symbolic link $lock. Use a writable local disk."
    elif [[ $owner == "$$" ]] || ! is_running "$owner"; then
      # The owner was killed. One waiter at a time may look again and clear its lock.
      if mkdir "$lock.clearing" 2>/dev/null; then
        [[ $(readlink "$lock") != "$owner" ]] || rm -f "$lock"
        rmdir "$lock.clearing"
      fi
    elif [[ -z $told ]]; then
      echo "Waiting for process $owner, which holds $lock..." >&2
      told=yes
    fi
    sleep 0.2
  done
  "$@" || status=$?
  rm -f "$lock"
  return $status
}

# maven ARGUMENTS...: the quick build. It starts from no classes, so nothing deleted lives on.
maven() (
  cd "$home" && rm -rf ./*/target/quick-classes &&
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}" \
      ./mvnw -B -q -Dquick "$@" >&2 </dev/null
)

# Each state of the sources gets a folder of its own, so a rebuild never disturbs a run.
build_folder() {
  local sources
  sources=$(cd "$home" && find pom.xml {lib-core,jobs}/{pom.xml,src/main} jobs/web \
    -name node_modules -prune -o -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  echo "$builds/${sources// /-}"
}

is_built() {
  local file files
  [[ -f $build/skipdown.jar && -f $home/jobs/target/skipdown.jar ]] || return 1
  IFS=: read -r -a files <<<"$(<"$build/spark.classpath")"
  for file in "${files[@]}"; do
    [[ -f $file ]] || return 1
  done
}

build_jar() {
  until is_built; do
    echo "Building skipdown..." >&2
    maven package || return 1
    if [[ $(build_folder) == "$build" ]]; then
      rm -f "$builds"/*/*.jsa
      find "$builds" -mindepth 1 -maxdepth 1 -type d -mtime +7 -exec rm -rf {} +
      mkdir -p "$build" && cp "$home/jobs/target/spark.classpath" "$build" &&
        cp "$home/jobs/target/skipdown.jar" "$build/part" && mv "$build/part" "$build/skipdown.jar"
      return
    fi
    build=$(build_folder) # The sources changed during the build.
  done
}

# Sets the array $files to the jars of SPARK_HOME.
find_spark() {
  local remedy='Install pyspark 3.5 or later with pip, or point SPARK_HOME at such a Spark.'
  local pattern='/spark-core_[0-9.]+-(([0-9]+)\.([0-9]+)[^/]*)\.jar$' core
  [[ -n ${SPARK_HOME:-} ]] || fail "There is no Spark. $remedy"
  core=("$SPARK_HOME"/jars/spark-core_*.jar)
  [[ ${core[0]} =~ $pattern ]] || fail "There is no Spark in SPARK_HOME=$SPARK_HOME. $remedy"
  ((100 * BASH_REMATCH[2] + BASH_REMATCH[3] >= 305)) ||
    fail "$SPARK_HOME is Spark ${BASH_REMATCH[1]}, which is too old. $remedy"
  files=("$SPARK_HOME"/jars/*.jar)
}

# Sets $jar and $spark_classpath, building them in a checkout, and $cache, a folder for this jar.
find_jars() {
  local files
  if [[ -f $home/lib/skipdown.jar ]]; then
    jar=$home/lib/skipdown.jar
    files=("$home"/lib/spark/*.jar)
    [[ -d $home/lib/spark ]] || find_spark
    spark_classpath=$(IFS=: && echo "${files[*]}")
    cache=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/skipdown
    cache+=/$(cksum <<<"$jar:$spark_classpath" | tr ' ' -)
    return
  fi
  builds=$home/jobs/target/launcher
  build=$(build_folder)
  if ! is_built; then
    mkdir -p "$builds" || fail "skipdown must be built, and $home is not writable."
    locked "$builds" build_jar ||
      fail "The build failed; Maven's messages are above. It needs a full JDK and, once, the network."
  fi
  jar=$build/skipdown.jar
  spark_classpath=$(<"$build/spark.classpath")
  cache=$build
}

# Sets the array $jvm to the options of any JVM that runs Spark.
find_jvm_options() {
  jvm=("@$home/conf/jvm.options")
  if grep -qsE '\[(always|madvise)]' /sys/kernel/mm/transparent_hugepage/enabled; then
    jvm+=(-XX:+UseTransparentHugePages)
  fi
  if ((java_major >= 24)); then
    jvm+=(--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow)
  else
    # A BLAS call holds off the collector, and by default the JVM soon takes that for a full heap.
    jvm+=(-XX:+UnlockDiagnosticVMOptions -XX:GCLockerRetryAllocationCount=100)
  fi
}

# run_tool CLASS ARGUMENTS...: builds the module of the benchmarks and measurements, and runs one.
run_tool() {
  use_unicode
  find_java
  find_jars
  find_jvm_options
  echo "Building the tools..." >&2
  locked "$builds" maven -Pbench compile || fail "The build failed; Maven's messages are above."
  local classpath
  classpath=$home/bench/target/quick-classes:$(<"$home/bench/target/jmh.classpath")
  exec "$java" "${jvm[@]}" "-Dskipdown.home=$home" -cp "$classpath:$jar:$spark_classpath" \
    -Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider \
    -Dslf4j.internal.verbosity=ERROR "$@"
}
