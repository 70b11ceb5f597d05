# Files that speed up the start: Z3's library in a jar that needs no inflating, and a class-data
# archive of what a small job loads. They are made before the first run that writes a corpus.
# Everything works without them, so a failure here is never an error.

# Adds the cache, if there is one, to class_path and java_options.
use_cache() {
  if [[ -n $cache_root && $cache_root != off && $cache_root != *:* ]]; then
    # An archive fits only the very Java and jars that made it.
    cache=$({ echo "$java_version $class_path" && ls -lL "$java" "${class_path%%:*}"; } | cksum)
    cache=$cache_root/${cache// /-}
    if [[ ! -f $cache/tried && " ${own_arguments[*]}" == *" --out"* ]] &&
      mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
      one_at_a_time "$cache" fill_cache
    fi
    if [[ -f $cache/ready ]]; then
      class_path=$cache/z3.jar:$class_path
      java_options+=("-XX:SharedArchiveFile=$cache/classes.jsa" "-Dmegaspark.classData=$cache/classes.jsa")
    fi
  fi
  class_path+=${extra_jars:+:$extra_jars}
}

fill_cache() {
  if [[ -f $cache/tried ]]; then return; fi
  echo "megaspark: preparing for quicker starts, once" >&2
  rm -rf "$cache/rehearsal"
  if {
    "$java" -cp "$class_path" org.megaspark.launch.StoredZ3 "$cache/z3.jar" &&
      SPARK_LOCAL_IP=127.0.0.1 "$java" "@$home/conf/jvm.options" -XX:TieredStopAtLevel=1 \
        "-Dlog4j2.configurationFile=$home/conf/log4j2.properties" \
        "-XX:ArchiveClassesAtExit=$cache/classes.jsa" -cp "$cache/z3.jar:$class_path" \
        org.megaspark.launch.Rehearsal "$cache/rehearsal"
  } </dev/null >"$cache/log" 2>&1 && [[ -f $cache/classes.jsa ]]; then
    touch "$cache/ready"
  fi
  rm -rf "$cache/rehearsal"
  touch "$cache/tried"
}
