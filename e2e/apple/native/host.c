// A host that does what Pax's Swift hosts do, but for drawing.
// Usage: host LIBRARY ROOT CLICK. It prints the messages of two frames before the click and two after, in hexadecimal.
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#include "PaxCartridge.h"

// The header gives each function its type, and the library its address.
#define CALL(name) ((__typeof__(&name))dlsym(library, #name))

static void *library;

static void tick(PaxEngineContainer *engine) {
  NativeMessageQueue *queue = CALL(pax_tick)(engine, NULL, 400, 300, 1);
  for (uint64_t at = 0; at < queue->length; at++) printf("%02x", queue->data_ptr[at]);
  puts("");
  CALL(pax_dealloc_message_queue)(queue);
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
  if (!library) return fputs(dlerror(), stderr), 3;
  if (CALL(pax_cartridge_abi_version)() != 3) return 4;

  const char *root = arguments[2], *data = "Hello";
  PaxEngineContainer *engine = CALL(pax_init_entry)(0, 0, (const uint8_t *)root, strlen(root), (const uint8_t *)data, strlen(data));
  if (!engine) return 5;
  CALL(pax_activate_application)(engine);
  tick(engine);
  tick(engine);

  uint8_t bytes[1024];
  InterruptBuffer click = {bytes, fread(bytes, 1, sizeof bytes, fopen(arguments[3], "rb"))};
  CALL(pax_interrupt)(engine, &click);
  tick(engine);
  tick(engine);
  CALL(pax_dealloc_engine)(engine);
  return 0;
}
