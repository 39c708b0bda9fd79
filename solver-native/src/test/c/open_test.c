/* Opens a library as a JVM would. It includes no header, so that it links against any C library. */
void *dlopen(const char *file, int mode);
void *dlsym(void *library, const char *name);
char *dlerror(void);
int puts(const char *line);

int main(int count, char **arguments) {
  enum { RESOLVE_NOW = 2 };
  void *library = count == 2 ? dlopen(arguments[1], RESOLVE_NOW) : 0;
  if (!library || !dlsym(library, "JNI_OnLoad")) {
    puts(dlerror());
    return 1;
  }
  puts("the library opens");
  return 0;
}
