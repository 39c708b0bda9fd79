#!/bin/sh
# Compiles the kernels once for each instruction set, and links them into one library in FOLDER,
# named after its platform. Where that fails, FOLDER/unavailable.txt gives the reason, and the
# engine runs on Java alone.
#
# Usage: [CC=compiler] [KERNEL_FLAGS=flags] JAVA_HOME=jdk build.sh FOLDER [DRIVER.c PROGRAM]
# With a driver, it links that program instead, without JNI. On a Mac, KERNEL_ARCH is the JVM's.
# KERNEL_TARGETS='linux-aarch64 macos-x86_64 windows-x86_64' builds those, on Linux, in place of
# this machine's, and makes any failure an error. An architecture alone stands for Linux.
set -u
source=$(dirname "$0")
folder=$1
targets=${KERNEL_TARGETS:-}
# Fused multiply-adds are written out where wanted, so that Java can repeat the other roundings.
flags="-std=c11 -Wall -Wextra -fvisibility=hidden -ffp-contract=off -fno-stack-protector"
# Vectors are written out too. Where the compiler pairs up scalars itself, pooling takes half again.
flags="$flags -fno-tree-slp-vectorize -U_FORTIFY_SOURCE ${KERNEL_FLAGS:--O3}"

remove_libraries() {
  rm -f "$folder"/linux-*.so "$folder"/macos-*.dylib "$folder"/windows-*.dll
}

give_up() {
  echo "isodrl: no native kernels: $1" >&2
  remove_libraries
  echo "$1" >"$folder/unavailable.txt"
  case $flags in *-Werror*) exit 1 ;; esac
  [ -z "$targets" ]
  exit
}

need() {
  command -v "$1" >/dev/null || give_up "$target needs $1. On Debian, install $2"
}

# $compiler names one of these two.
own() { $cc $flags -fPIC "$@"; }
# With the few declarations in cross/, clang needs no SDK.
cross() {
  clang "--target=$triple" $flags -ffreestanding -fbuiltin -nostdlibinc -isystem "$source/cross" "$@"
}

variant() {
  name=$1
  shift
  $compiler "$@" -DVARIANT="$name" -c "$source/kernels.c" -o "$objects/$name.o" ||
    give_up "$cc could not compile the $name kernels when it was built"
}

compile() {
  rm -f "$objects"/*.o
  case $arch in
    x86_64)
      variant baseline
      variant avx2 -mavx2 -mfma -mbmi -mbmi2
      variant avx512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mfma -mbmi -mbmi2
      ;;
    aarch64) variant neon ;;
    *) give_up "there are no kernels for $arch" ;;
  esac
}

link() {
  file=$1
  shift
  $compiler -shared -I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux" \
    -I"$JAVA_HOME/include/darwin" "$source/jni.c" "$source/dispatch.c" "$source/trees.c" \
    "$objects"/*.o "$@" -o "$folder/$file" ||
    give_up "$cc could not link the kernels when it was built"
}

# The library names no C library and no version of one. It takes its few memory functions
# from whichever the JVM has loaded, so one file serves every glibc and musl.
link_for_linux() { link "linux-$arch.so" -nostdlib -Wl,--hash-style=both -lgcc; }

# Linux keeps gcc, whose AVX2 kernels are faster than clang's on small problems.
build_target() {
  arch=${target#*-}
  case $target in
    macos-* | windows-*)
      need clang clang
      need lld lld
      cc=clang compiler=cross
      ;;
    *)
      cc=$arch-linux-gnu-gcc compiler=own
      need "$cc" "gcc-$(echo "$arch" | tr _ -)-linux-gnu and libc6-dev-$(echo "$arch" |
        sed 's/x86_64/amd64/; s/aarch64/arm64/')-cross, or for this machine's own gcc and libc6-dev"
      ;;
  esac
  case $target in
    macos-*)
      triple=$arch-apple-macos11
      compile
      link "$target.dylib" -nostdlib -fuse-ld=lld "$source/cross/libSystem.tbd" \
        -Wl,-platform_version,macos,11.0,11.0,-install_name,"$target.dylib"
      ;;
    windows-*)
      need llvm-dlltool llvm
      triple=$arch-pc-windows-msvc
      compile
      for name in msvcrt ntdll; do
        llvm-dlltool -m i386:x86-64 -d "$source/cross/$name.def" -l "$objects/$name.lib"
      done
      link "$target.dll" '-DJNIEXPORT=__declspec(dllexport)' -nostdlib -fuse-ld=lld \
        "$objects"/*.lib -Wl,/noentry,/Brepro,"/implib:$objects/own.unused"
      ;;
    *)
      compile
      link_for_linux
      ;;
  esac
}

mkdir -p "$folder"
rm -f "$folder/unavailable.txt"
remove_libraries
objects=$(mktemp -d) || give_up "there was no temporary folder when it was built"
trap 'rm -rf "$objects"' EXIT

for target in $targets; do build_target; done
[ -z "$targets" ] || exit 0

cc=${CC:-cc} compiler=own
machine=$($cc -dumpmachine 2>/dev/null) || give_up "no C compiler ($cc) was found when it was built"
case $machine in
  *-apple-*)
    arch=$(echo "${KERNEL_ARCH:-${machine%%-*}}" | sed 's/arm64/aarch64/')
    flags="$flags -arch $(echo "$arch" | sed 's/aarch64/arm64/') -mmacosx-version-min=11.0"
    ;;
  *-linux*) arch=${machine%%-*} ;;
  *) give_up "there are no kernels for $machine" ;;
esac
compile
if [ $# -eq 3 ]; then
  own -I"$source" "$2" "$source/dispatch.c" "$source/trees.c" "$objects"/*.o -lm -o "$3"
else
  case $machine in *-apple-*) link "macos-$arch.dylib" ;; *) link_for_linux ;; esac
fi
