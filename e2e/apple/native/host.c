// A host that does what Pax's Swift hosts do, but for drawing.
// Usage: host LIBRARY ROOT CLICK. It prints the messages of two frames before the click and two after, in hexadecimal.
// With a fourth argument, ORDERS, it stays. It then draws a frame only when the engine has work waiting, and takes the
// files `click`, `reopen`, `fail` and `quit` in that folder as orders, which it removes.
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "PaxCartridge.h"

// The header gives each function its type, and the library its address.
#define CALL(name) ((__typeof__(&name))dlsym(library, #name))

static void *library;

static void tick(PaxEngineContainer *engine) {
  NativeMessageQueue *queue = CALL(pax_tick)(engine, NULL, 400, 300, 1);
  for (uint64_t at = 0; at < queue->length; at++) printf("%02x", queue->data_ptr[at]);
  puts("");
  fflush(stdout);
  CALL(pax_dealloc_message_queue)(queue);
}

static PaxEngineContainer *start(const char *root) {
  const char *data = "Hello";
  PaxEngineContainer *engine = CALL(pax_init_entry)(0, 0, (const uint8_t *)root, strlen(root), (const uint8_t *)data, strlen(data));
  if (!engine) return NULL;
  CALL(pax_activate_application)(engine);
  tick(engine);
  tick(engine);
  return engine;
}

static void click(PaxEngineContainer *engine, const char *path) {
  uint8_t bytes[1024];
  FILE *file = fopen(path, "rb");
  InterruptBuffer message = {bytes, fread(bytes, 1, sizeof bytes, file)};
  fclose(file);
  CALL(pax_interrupt)(engine, &message);
  tick(engine);
  tick(engine);
}

static int is_ordered(const char *folder, const char *name) {
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  return unlink(path) == 0;
}

int main(int count, char **arguments) {
  if (count != 4 && count != 5) return 2;
  const char *root = arguments[2], *message = arguments[3], *orders = arguments[4];
  library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
  if (!library) return fputs(dlerror(), stderr), 3;
  if (CALL(pax_cartridge_abi_version)() != 3) return 4;

  PaxEngineContainer *engine = start(root);
  if (!engine) return 5;
  if (!orders) click(engine, message);
  for (; orders && !is_ordered(orders, "quit"); usleep(5000)) {
    if (is_ordered(orders, "fail")) return 6;
    if (is_ordered(orders, "click")) click(engine, message);
    if (is_ordered(orders, "reopen")) CALL(pax_dealloc_engine)(engine), engine = start(root);
    if (CALL(pax_has_pending_properties)(engine)) tick(engine);
  }
  CALL(pax_dealloc_engine)(engine);
  return 0;
}
