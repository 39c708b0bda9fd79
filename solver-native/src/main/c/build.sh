#!/bin/sh
# Compiles the kernels once for each instruction set and links them into FOLDER/linux-ARCH.so.
# Where that fails, FOLDER/unavailable.txt gives the reason and the library runs on Java alone.
#
# Usage: [CC=compiler] [KERNEL_FLAGS=flags] JAVA_HOME=jdk build.sh FOLDER [DRIVER.c PROGRAM]
# With a driver, it links that program instead, without JNI.
set -u
source=$(dirname "$0")
folder=$1
cc=${CC:-cc}
# Fused multiply-adds are written out where wanted, so that Java can repeat the other roundings.
flags="-std=c11 -Wall -Wextra -fPIC -fvisibility=hidden -ffp-contract=off ${KERNEL_FLAGS:--O3}"
mkdir -p "$folder"
rm -f "$folder/unavailable.txt"

give_up() {
  echo "isodrl: no native kernels: $1" >&2
  echo "$1" >"$folder/unavailable.txt"
  case $flags in *-Werror*) exit 1 ;; *) exit 0 ;; esac
}

target=$($cc -dumpmachine 2>/dev/null) || give_up "no C compiler ($cc) was found when it was built"
objects=$(mktemp -d) || give_up "there was no temporary folder when it was built"
trap 'rm -rf "$objects"' EXIT

variant() {
  name=$1
  shift
  $cc $flags "$@" -DVARIANT="$name" -c "$source/kernels.c" -o "$objects/$name.o" ||
    give_up "$cc could not compile the $name kernels when it was built"
}

case $target in
  x86_64*)
    arch=x86_64
    variant baseline
    variant avx2 -mavx2 -mfma -mbmi -mbmi2
    variant avx512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mbmi -mbmi2
    ;;
  aarch64*)
    arch=aarch64
    variant neon
    ;;
  *) give_up "there are no kernels for $target" ;;
esac

if [ $# -eq 3 ]; then
  $cc $flags -I"$source" "$2" "$source/dispatch.c" "$objects"/*.o -lm -o "$3"
else
  $cc $flags -shared -I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux" \
    "$source/jni.c" "$source/dispatch.c" "$objects"/*.o -o "$folder/linux-$arch.so" ||
    give_up "$cc could not link the kernels when it was built"
fi
