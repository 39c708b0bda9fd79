/* Maps a Mac library into a Linux process, and stands in for it: in a JVM, or under the C checks.
 * The library uses nothing of macOS but a few memory functions, which are bound to Linux's.
 *
 * MACHO_FILE names it. fixups.h lists what Apple's loader would patch, as llvm-objdump reads that. */
#define _DEFAULT_SOURCE
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>

enum { HEADER_BYTES = 32, COMMAND_COUNT_AT = 16, SEGMENT_64 = 0x19, ROOM = 1 << 22 };

typedef struct {
  uint32_t command, size;
  char name[16];
  uint64_t address, memory_size, offset, file_size;
  uint32_t max_protection, protection;
} segment;

static char *base;
static size_t on_load_at, kernels_for_at;

static void require(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "%s: cannot %s\n", MACHO_FILE, what);
  exit(1);
}

static void patch(void) {
#define REBASE(address) *(uintptr_t *)(base + address) += (uintptr_t)base;
#define BIND(address, function) *(uintptr_t *)(base + address) = (uintptr_t)function;
#define SYMBOL(address, variable) variable = address;
#include "fixups.h"
}

__attribute__((constructor)) static void load(void) {
  static _Alignas(8) char file[ROOM];
  FILE *in = fopen(MACHO_FILE, "rb");
  require(in && fread(file, 1, ROOM, in) > HEADER_BYTES && !fclose(in), "read it");
  base = mmap(NULL, ROOM, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  require(base != MAP_FAILED, "map it");
  uint32_t count;
  memcpy(&count, file + COMMAND_COUNT_AT, sizeof count);
  for (int is_patched = 0; is_patched < 2; is_patched++) {
    segment s;
    for (size_t k = 0, at = HEADER_BYTES; k < count; k++, at += s.size) {
      memcpy(&s, file + at, sizeof s);
      if (s.command != SEGMENT_64) continue;
      require(s.address + s.memory_size <= ROOM, "fit it");
      /* Both systems number the rights to read, write and run alike. */
      if (is_patched) require(!mprotect(base + s.address, s.memory_size, s.protection), "protect it");
      else memcpy(base + s.address, file + s.offset, s.file_size);
    }
    if (!is_patched) patch(), __builtin___clear_cache(base, base + ROOM);
  }
}

int JNI_OnLoad(void *vm, void *reserved) {
  return ((int (*)(void *, void *))(base + on_load_at))(vm, reserved);
}

const void *kernels_for(int set) { return ((const void *(*)(int))(base + kernels_for_at))(set); }
