# shellcheck shell=sh disable=SC2154,SC3013
# Sourced by the launcher for --cluster, with root, app, cache, jdk and master set.

# Sets spark to the user's installation, or in a clone to the jars that Maven fetches.
find_spark() {
  if [ -n "${SPARK_HOME:-}" ]; then
    spark=$SPARK_HOME
  elif submit=$(command -v spark-submit); then
    submit=$(dirname "$(readlink -f "$submit")")
    # pip puts the command far from the jars, but with a script that finds them.
    spark=$submit/..
    [ -d "$spark/jars" ] || spark=$("$submit/find_spark_home.py" 2>/dev/null)
  elif [ -f "$root/pom.xml" ]; then
    spark=$root/src/spark/target/home
    fetch_spark
  else
    fail "--cluster needs Apache Spark 4.2 or a later 4.x; set SPARK_HOME, or put spark-submit on the PATH"
  fi
  set -- "$spark"/jars/spark-core_2.13-4*.jar
  [ -f "$1" ] || fail "there is no Apache Spark 4 in '$spark'; set SPARK_HOME to the folder that holds its jars/"
  release=${1##*/spark-core_2.13-}
  case $release in 4.[01].*)
    fail "Spark ${release%.jar} in '$spark' does not run on Java 25, which Hyperbern needs; use Spark 4.2 or later"
    ;;
  esac
  spark=$(CDPATH='' cd -- "$spark" && pwd)
}

# Spark takes a folder for an installation if it has the file RELEASE, so that also marks the fetch as done.
fetch_spark() {
  [ "$spark/RELEASE" -nt "$root/src/spark/pom.xml" ] && return
  (
    command -v flock >/dev/null && flock 9
    [ "$spark/RELEASE" -nt "$root/src/spark/pom.xml" ] && exit 0
    [ -t 2 ] && echo "hyperbern: fetching Apache Spark, which is some 220 MB" >&2
    unset TORNADOVM_HOME
    cd "$root" && rm -rf "$spark" &&
      JAVA_HOME=$jdk mvn -B -q -Pspark -pl src/spark -am process-classes >target/build.log 2>&1 </dev/null &&
      touch "$spark/RELEASE"
  ) 9>"$root/target/build.lock" || fail "Maven could not fetch Spark; see $root/target/build.log"
}

# The file is Bash, and what it sets counts as exported. So Bash reads it, and starts the launcher again on the same Java.
# SPARK_ENV_LOADED is Spark's own sign that this has been done.
load_environment() {
  [ -z "${SPARK_ENV_LOADED:-}" ] && [ -f "$settings/spark-env.sh" ] || return 0
  command -v bash >/dev/null || fail "Bash is needed to read $settings/spark-env.sh"
  export SPARK_ENV_LOADED=1 SPARK_HOME="$spark" SPARK_CONF_DIR="$settings" HYPERBERN_JAVA_HOME="$jdk"
  # shellcheck disable=SC2016
  exec bash -c 'load() { set -a; . "$SPARK_CONF_DIR/spark-env.sh"; set +a; }; load >&2 </dev/null; exec sh "$0" "$@"' \
    "$root/bin/hyperbern" "$@"
}

# The module is a few small classes. Compiling them here keeps Spark out of the build and the archive.
compile_module() {
  [ -f "$module" ] && [ ! "$jar" -nt "$module" ] && [ -z "$(find "$source/src/main" -type f -newer "$module")" ] && return
  [ -x "$jdk/bin/javac" ] || fail "--cluster needs a whole JDK the first time, and $jdk has no javac"
  mkdir -p "$cache" || fail "cannot write to $cache"
  find "$source/src/main/java" -name '*.java' -exec "$jdk/bin/javac" -proc:none -nowarn \
    -cp "$app/lib/*:$spark/jars/*" -d "$scratch/classes" {} + >"$cache/cluster.log" 2>&1
  if [ -f "$scratch/classes/dev/hyperbern/spark/SparkCluster.class" ] &&
    "$jdk/bin/jar" -c -f "$module.$$" -C "$scratch/classes" . -C "$source/src/main/resources" .; then
    mv -f "$module.$$" "$module"
  else
    fail "the module for Spark does not compile with the one in $spark; see $cache/cluster.log"
  fi
}

source=$root/src/spark
[ -f "$root/pom.xml" ] || source=$app/cluster
module=$cache/hyperbern-spark.jar
find_spark
settings=${SPARK_CONF_DIR:-$spark/conf}
load_environment "$@"
scratch=$(mktemp -d "${TMPDIR:-/tmp}/hyperbern.XXXXXX") || fail "cannot make a temporary folder"
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT
trap 'exit 143' TERM
compile_module

jars=$module
for library in "$app"/lib/*.jar; do jars=$jars:$library; done
# Our jars come first, since Spark has older versions of some of them.
class_path="$jar:$jars:$settings:$spark/jars/*"
for extra in "${SPARK_DIST_CLASSPATH:-}" "${HADOOP_CONF_DIR:-}" "${YARN_CONF_DIR:-}"; do
  class_path=$class_path${extra:+:$extra}
done

export SPARK_HOME="$spark"
case $master in local*)
  # Workers on this machine listen on loopback, run this Java, and write to a home that goes when the command ends.
  ln -s "$spark/jars" "$scratch/jars" && : >"$scratch/RELEASE"
  export SPARK_HOME="$scratch" SPARK_LOCAL_IP=127.0.0.1 SPARK_SCALA_VERSION=2.13 JAVA_HOME="$jdk"
  unset SPARK_LOCAL_HOSTNAME
  export SPARK_LOCAL_DIRS="${SPARK_LOCAL_DIRS:-$scratch}"
  ;;
esac

# The export stands in for the jar's manifest, which is not read for a class path.
set -- "@$source/jvm.options" -Djava.io.tmpdir="$scratch" -Dhyperbern.jars="$jars" \
  -Dhyperbern.sparkDefaults="$settings/spark-defaults.conf" \
  -Dlog4j2.configurationFile=classpath:dev/hyperbern/spark/log4j2.properties \
  --add-exports=java.base/jdk.internal.module=ALL-UNNAMED -cp "$class_path" dev.hyperbern.cli.internal.Main "$@"
