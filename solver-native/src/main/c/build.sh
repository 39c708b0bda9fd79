#!/bin/sh
# Compiles the kernels once for each instruction set and links them into FOLDER/linux-ARCH.so.
# Where that fails, FOLDER/unavailable.txt gives the reason and the library runs on Java alone.
#
# Usage: [CC=compiler] [KERNEL_FLAGS=flags] JAVA_HOME=jdk build.sh FOLDER [DRIVER.c PROGRAM]
# With a driver, it links that program instead, without JNI. KERNEL_TARGETS='x86_64 aarch64' uses
# the compiler for each of those in place of CC, and makes any failure an error.
set -u
source=$(dirname "$0")
folder=$1
targets=${KERNEL_TARGETS:-}
# Fused multiply-adds are written out where wanted, so that Java can repeat the other roundings.
flags="-std=c11 -Wall -Wextra -fPIC -fvisibility=hidden -ffp-contract=off -fno-stack-protector"
# Vectors are written out too. Where the compiler pairs up scalars itself, pooling takes half again.
flags="$flags -fno-tree-slp-vectorize -U_FORTIFY_SOURCE ${KERNEL_FLAGS:--O3}"
mkdir -p "$folder"
rm -f "$folder/unavailable.txt" "$folder"/linux-*.so

give_up() {
  echo "isodrl: no native kernels: $1" >&2
  rm -f "$folder"/linux-*.so
  echo "$1" >"$folder/unavailable.txt"
  case $flags in *-Werror*) exit 1 ;; esac
  [ -z "$targets" ]
  exit
}

objects=$(mktemp -d) || give_up "there was no temporary folder when it was built"
trap 'rm -rf "$objects"' EXIT

variant() {
  name=$1
  shift
  $cc $flags "$@" -DVARIANT="$name" -c "$source/kernels.c" -o "$objects/$name.o" ||
    give_up "$cc could not compile the $name kernels when it was built"
}

compile() {
  rm -f "$objects"/*.o
  machine=$($cc -dumpmachine 2>/dev/null) ||
    give_up "no C compiler ($cc) was found when it was built"
  arch=${machine%%-*}
  case $arch in
    x86_64)
      variant baseline
      variant avx2 -mavx2 -mfma -mbmi -mbmi2
      variant avx512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mbmi -mbmi2
      ;;
    aarch64) variant neon ;;
    *) give_up "there are no kernels for $machine" ;;
  esac
}

# The library names no C library and no version of one. It takes its few memory functions
# from whichever the JVM has loaded, so one file serves every glibc and musl.
link() {
  $cc $flags -shared -nostdlib -Wl,--hash-style=both -I"$JAVA_HOME/include" \
    -I"$JAVA_HOME/include/linux" "$source/jni.c" "$source/dispatch.c" "$source/trees.c" \
    "$objects"/*.o -lgcc -o "$folder/linux-$arch.so" ||
    give_up "$cc could not link the kernels when it was built"
}

for target in $targets; do
  cc=$target-linux-gnu-gcc
  command -v "$cc" >/dev/null || give_up "a release needs $cc. On Debian, install the packages \
gcc-$(echo "$target" | tr _ -)-linux-gnu and libc6-dev-$(echo "$target" |
    sed 's/x86_64/amd64/; s/aarch64/arm64/')-cross, or for this machine's own architecture gcc and libc6-dev"
  compile
  link
done
[ -z "$targets" ] || exit 0

cc=${CC:-cc}
compile
if [ $# -eq 3 ]; then
  $cc $flags -I"$source" "$2" "$source/dispatch.c" "$source/trees.c" "$objects"/*.o -lm -o "$3"
else
  link
fi
