/*
 * The bridge through which eigencheck calls a library in another process: on another processor or machine, from a static
 * archive, or under a memory checker. It is sent memory and a symbol, makes the call, and sends the memory back.
 *
 *   cc bridge.c -o bridge -ldl -lpthread
 *   npx eigencheck run --target 'bridge:./bridge libblas.so.3 liblapack.so.3'
 *
 * A static library is linked in whole, and its symbols are exported:
 *
 *   cc bridge.c -o bridge -rdynamic -Wl,--whole-archive liblapack.a -Wl,--no-whole-archive libblas.a \
 *     -lgfortran -lm -ldl -lpthread
 *   npx eigencheck run --target bridge:./bridge
 *
 * It needs a POSIX system on a little-endian processor. It runs whatever it is sent, so give it no input but eigencheck's.
 *
 * After a line of greeting, every message is a count of 64-bit words, a count of bytes, the words and the bytes. Each
 * request gets one reply, and the comment on its function says what both hold. Lists of text have a NUL after each item.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <fenv.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <link.h>
#endif
#ifdef __has_include
#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#endif
#endif
#ifndef VALGRIND_COUNT_ERRORS
#define RUNNING_ON_VALGRIND 0
#define VALGRIND_COUNT_ERRORS 0
#define VALGRIND_MONITOR_COMMAND(command) 0
#define VALGRIND_MAKE_MEM_NOACCESS(at, bytes) 0
#define VALGRIND_MAKE_MEM_UNDEFINED(at, bytes) 0
#define VALGRIND_MAKE_MEM_DEFINED(at, bytes) 0
#endif
#ifndef RTLD_DEEPBIND
#define RTLD_DEEPBIND 0
#endif

#define GREETING "eigencheck bridge 1\n"
/* Begins the lines of standard error that are for eigencheck. */
#define NOTE "\neigencheck bridge: "

enum { MOST_ARGUMENTS = 32, MOST_LIBRARIES = 64, MOST_SLOTS = 256, THREADS = 4 };
enum { STACK_BYTES = 16 << 20, BLANK_BYTES = 256 << 20 };

typedef int64_t word;
typedef unsigned char byte;

static FILE *from, *to;
static char **command_line;
static size_t page;

static void give_up(const char *why) {
  fprintf(stderr, NOTE "stopped since %s\n", why);
  _exit(2);
}

/* ---- Messages. They are kept off the heap, which the library may damage. ---- */

typedef struct { byte *at; size_t size, room; } Block;
static Block request, answer, memory, blank;

/* What it holds is kept. */
static byte *reserve(Block *block, size_t room) {
  if (room <= block->room) return block->at;
  room = (room + room / 4 + page) / page * page;
  byte *at = mmap(0, room, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (at == MAP_FAILED) give_up("it ran out of memory");
  if (block->at) memcpy(at, block->at, block->size), munmap(block->at, block->room);
  block->room = room;
  return block->at = at;
}

static void receive(void *at, size_t bytes) {
  if (fread(at, 1, bytes, from) != bytes) _exit(0);
}

static void say(const char *text) {
  size_t bytes = strlen(text) + 1;
  memcpy(reserve(&answer, answer.size + bytes) + answer.size, text, bytes);
  answer.size += bytes;
}

/* Its bytes are the `size` at `first`, and then what has been said. */
static void reply(const word *words, word count, const byte *first, size_t size) {
  word head[] = {count, (word)(size + answer.size)};
  fwrite(head, sizeof head, 1, to);
  if (count) fwrite(words, sizeof *words, (size_t)count, to);
  if (size) fwrite(first, 1, size, to);
  if (answer.size) fwrite(answer.at, 1, answer.size, to);
  answer.size = 0;
  fflush(to);
}

#define FOR_EACH_TEXT(text) \
  for (char *text = (char *)request.at; text < (char *)request.at + request.size; text += strlen(text) + 1)

/* ---- Memory checkers ---- */

static void (*poison)(void *, size_t), (*unpoison)(void *, size_t);

static const char *checker(void) {
  const char *preloaded = getenv("LD_PRELOAD");
  if (poison) return "AddressSanitizer";
  if (RUNNING_ON_VALGRIND) return "valgrind";
  return preloaded && strstr(preloaded, "vgpreload_memcheck") ? "valgrind without its header" : "";
}

static void forbid(byte *at, size_t bytes) {
  (void)VALGRIND_MAKE_MEM_NOACCESS(at, bytes);
  if (poison) poison(at, bytes);
}

/* The first `set` bytes hold values. */
static void allow(byte *at, size_t bytes, size_t set) {
  (void)VALGRIND_MAKE_MEM_DEFINED(at, set);
  (void)VALGRIND_MAKE_MEM_UNDEFINED(at + set, bytes - set);
  if (unpoison) unpoison(at, bytes);
}

/* ---- Libraries ---- */

/* The first is the program itself. */
static void *libraries[MOST_LIBRARIES];
static int library_count = 1;

static void say_path(const char *path) {
  static char real[4097];
  say(realpath(path, real) ? real : "?");
}

/* Replies with the size of a page, and as text the system, the processor, the machine, the checker and the arguments. */
static void describe(const word *asked) {
  struct utsname system;
  uname(&system);
  say(system.sysname), say(system.machine), say(system.nodename), say(checker());
  for (char **each = command_line; *each; each++) say(*each);
  (void)asked, reply((word[]){(word)page}, 1, 0, 0);
}

/* Is sent a name, and whether it is to be global, bound to itself first, or only looked for. Replies with its number, or 0 and why. */
static void load(const word *asked) {
  static char here[4097];
  const char *name = (char *)request.at;
  /* AddressSanitizer refuses a library that is bound to itself. */
  int mode = (asked[0] ? RTLD_GLOBAL : RTLD_LOCAL) | (asked[1] && !poison ? RTLD_DEEPBIND : 0) | (asked[2] ? RTLD_NOLOAD : 0);
  snprintf(here, sizeof here, "./%s", name);
  void *library = dlopen(!strchr(name, '/') && access(here, F_OK) == 0 ? here : name, RTLD_NOW | mode);
  const char *why = library ? 0 : dlerror();
  if (library_count == MOST_LIBRARIES) give_up("too many libraries were loaded");
  if (library) libraries[library_count++] = library;
  say(why ? why : "");
  reply((word[]){library ? library_count - 1 : 0}, 1, 0, 0);
}

/* Is sent a library's number and symbols. Replies with the file of each: "" if there is no such symbol, "?" if it is unknown. */
static void find(const word *asked) {
  FOR_EACH_TEXT(symbol) {
    void *address = dlsym(libraries[asked[0]], symbol);
    Dl_info place;
    if (address) say_path(dladdr(address, &place) && place.dli_fname ? place.dli_fname : "");
    else say("");
  }
  reply(0, 0, 0, 0);
}

/* Where the libraries keep the addresses of the watched functions, and what the first call of one was given. */
static void **slots[MOST_SLOTS], *slots_held[MOST_SLOTS];
static int slot_count;
static struct { int was_called; int32_t number; char text[33]; } watched;

static void stand_in(const char *text, const int32_t *number, uint32_t length) {
  if (watched.was_called++) return;
  watched.number = *number;
  /* A caller in C may pass no length at all. */
  for (uint32_t k = 0; k < 32 && (k < length || length < 5) && text[k]; k++) watched.text[k] = text[k];
}

#ifdef __linux__
static int say_file(struct dl_phdr_info *object, size_t size, void *unused) {
  struct stat file;
  char bytes[24];
  const char *path = *object->dlpi_name ? object->dlpi_name : "/proc/self/exe";
  if (stat(path, &file) == 0) sprintf(bytes, "%lld", (long long)file.st_size), say_path(path), say(bytes);
  return (void)size, (void)unused, 0;
}

static int find_slots(struct dl_phdr_info *object, size_t size, void *unused) {
  uintptr_t base = object->dlpi_addr, tags[DT_JMPREL + 1] = {0};
  for (int k = 0; k < object->dlpi_phnum; k++) {
    if (object->dlpi_phdr[k].p_type != PT_DYNAMIC) continue;
    for (ElfW(Dyn) *entry = (void *)(base + object->dlpi_phdr[k].p_vaddr); entry->d_tag; entry++)
      if (entry->d_tag > 0 && entry->d_tag <= DT_JMPREL) tags[entry->d_tag] = entry->d_un.d_val;
  }
  /* Some loaders add the base to these, and some do not. */
#define LOCATED(tag) (tags[tag] < base ? base + tags[tag] : tags[tag])
  const uintptr_t tables[][3] = {{DT_RELA, DT_RELASZ, DT_RELA}, {DT_REL, DT_RELSZ, DT_REL}, {DT_JMPREL, DT_PLTRELSZ, tags[DT_PLTREL]}};
  for (int t = 0; t < 3; t++) {
    size_t step = tables[t][2] == DT_RELA ? sizeof(ElfW(Rela)) : sizeof(ElfW(Rel));
    for (size_t at = 0; at < tags[tables[t][1]]; at += step) {
      const ElfW(Rel) *entry = (void *)(LOCATED(tables[t][0]) + at);
      const ElfW(Sym) *symbol = (ElfW(Sym) *)LOCATED(DT_SYMTAB) + ((uint64_t)entry->r_info >> (sizeof base == 8 ? 32 : 8));
      uintptr_t slot = base + entry->r_offset;
      FOR_EACH_TEXT(name) {
        if (strcmp(name, (char *)LOCATED(DT_STRTAB) + symbol->st_name) || slot_count == MOST_SLOTS) continue;
        if (mprotect((void *)(slot / page * page), page, PROT_READ | PROT_WRITE) == 0) slots[slot_count++] = (void **)slot;
      }
    }
  }
  return (void)size, (void)unused, 0;
}
#else
#define dl_iterate_phdr(visit, data) (void)0
#endif

/* Replies with the path and the size of each file that is loaded. */
static void files(const word *asked) {
  dl_iterate_phdr(say_file, 0);
  (void)asked, reply(0, 0, 0, 0);
}

/* Is sent the names of the functions for which a call can ask for a stand-in. Each takes a text, a number and the text's length. */
static void watch(const word *asked) {
  dl_iterate_phdr(find_slots, 0);
  (void)asked, reply(0, 0, 0, 0);
}

/* ---- The floating-point mode ---- */

static int (*set_environment)(const fenv_t *), (*enabled_traps)(void);

/* Puts the usual mode back. Returns what was on: 1 for traps, 2 for flush-to-zero, 3 for directed rounding. */
static word restore_mode(void) {
  static volatile double tiny = 0x1p-1022, half = 0.5, one = 1, step = 0x3p-54, lost, up, down;
  word mode = enabled_traps && enabled_traps() > 0;
  if (!mode) lost = tiny * half, lost = lost / half, up = one + step, down = -one - step;
  if (!mode) mode = lost != tiny ? 2 : up == one || down == -one ? 3 : 0;
  if (mode && set_environment) set_environment(FE_DFL_ENV);
  return mode;
}

/* Replies with what was on. */
static void mode(const word *asked) { (void)asked, reply((word[]){restore_mode()}, 1, 0, 0); }

/* ---- Calls ---- */

/* One that is memory starts at `value`, and has a fence if that is not negative: a page there that cannot be read. */
typedef struct { word kind, value, bytes, bytes_set, fence; } Argument;
enum { NUMBER, MEMORY, BLANK };

typedef struct {
  word library, bytes, copies, returns_text, restores_mode, uses_stand_in, stack_byte, microseconds, count;
  Argument arguments[];
} Call;

static const Call *volatile fenced;
static volatile word touched;

static void set_fence(const Argument *argument, int access) {
  if (argument->fence >= 0) mprotect(memory.at + argument->fence, page, access);
}

/* A read of a fence is noted, and goes on. Any other signal is named, since ssh would not pass it on. */
static void on_signal(int number, siginfo_t *info, void *context) {
  for (word k = 0; fenced && (number == SIGSEGV || number == SIGBUS) && k < fenced->count; k++) {
    const Argument *argument = &fenced->arguments[k];
    if (argument->fence < 0 || (size_t)((byte *)info->si_addr - memory.at - argument->fence) >= page) continue;
    if (touched < 0) touched = k;
    set_fence(argument, PROT_READ | PROT_WRITE);
    return;
  }
#define NAMED(name) number == name ? NOTE "signal " #name "\n"
  const char *note = NAMED(SIGSEGV) : NAMED(SIGBUS) : NAMED(SIGILL) : NAMED(SIGFPE) : NAMED(SIGABRT) : NAMED(SIGVTALRM) : "";
  if (write(2, note, strlen(note)) < 0) (void)context;
  signal(number, SIG_DFL), raise(number);
}

static void on_exit_call(void) { fputs(NOTE "exit\n", stderr); }

static word nanoseconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (word)now.tv_sec * 1000000000 + now.tv_nsec;
}

/* A limit is meant for a desktop processor, on which this loop takes under a millisecond. An emulator gets longer. */
static void limit_time(word microseconds) {
  static word slowness;
  if (!slowness) {
    word start = nanoseconds(CLOCK_THREAD_CPUTIME_ID);
    for (volatile double x = 0; x < 1e5;) x = x * 1.000001 + 1;
    slowness = 1 + (nanoseconds(CLOCK_THREAD_CPUTIME_ID) - start) / 1000000 + (RUNNING_ON_VALGRIND ? 10 : 0);
  }
  microseconds *= slowness;
  setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}}, 0);
}

__attribute__((noinline)) static void fill_stack(int value) {
  byte bytes[16 << 10];
  void *(*volatile fill)(void *, int, size_t) = memset;
  fill(bytes, value, sizeof bytes);
}

/* Every argument is as wide as a pointer, and no calling convention minds more of them than a function takes. */
#define FOUR(a, k) a[k], a[k + 1], a[k + 2], a[k + 3]
#define TYPES intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, intptr_t, intptr_t
typedef intptr_t (*Function)(TYPES, TYPES, TYPES, TYPES);

static intptr_t apply(Function function, const Call *call, byte *at) {
  intptr_t a[MOST_ARGUMENTS] = {0};
  for (word k = 0; k < call->count; k++) {
    const Argument *each = &call->arguments[k];
    a[k] = each->kind == NUMBER ? (intptr_t)each->value : (intptr_t)(each->kind == BLANK ? reserve(&blank, BLANK_BYTES) : at + each->value);
  }
  if (call->stack_byte >= 0) fill_stack((int)call->stack_byte);
  return function(FOUR(a, 0), FOUR(a, 4), FOUR(a, 8), FOUR(a, 12), FOUR(a, 16), FOUR(a, 20), FOUR(a, 24), FOUR(a, 28));
}

static pthread_t start_thread(void *(*work)(void *), void *data) {
  pthread_t thread;
  pthread_attr_t settings;
  pthread_attr_init(&settings), pthread_attr_setstacksize(&settings, STACK_BYTES);
  if (pthread_create(&thread, &settings, work, data)) give_up("it cannot start a thread");
  pthread_attr_destroy(&settings);
  return thread;
}

typedef struct { Function function; const Call *call; word first; } Share;

static void *apply_share(void *data) {
  const Share *share = data;
  for (word copy = share->first; copy < share->call->copies; copy += THREADS)
    apply(share->function, share->call, memory.at + copy * share->call->bytes);
  return 0;
}

static void apply_together(Function function, const Call *call) {
  Share shares[THREADS];
  pthread_t threads[THREADS];
  for (int k = 0; k < THREADS; k++) shares[k] = (Share){function, call, k}, threads[k] = start_thread(apply_share, &shares[k]);
  for (int k = 0; k < THREADS; k++) pthread_join(threads[k], 0);
}

/*
 * Is sent a Call, and as bytes its memory and then a symbol. Copies of the memory are worked on by several threads at once.
 * Replies with the words of `outcome`, and as bytes the memory, the stand-in's text and the text that was returned.
 */
static void call(const word *asked) {
  const Call *call = (const Call *)asked;
  size_t bytes = (size_t)call->bytes, all = bytes * (size_t)call->copies;
  Function function = (Function)dlsym(libraries[call->library], (char *)request.at + bytes);
  if (!function) give_up("a symbol has gone");
  const byte *before = memory.at;
  for (size_t at = 0; at < all; at += bytes) memcpy(reserve(&memory, all) + at, request.at, bytes);

  /* A checker sees every access between the arguments, so it needs no fence. */
  int is_checked = (poison || RUNNING_ON_VALGRIND) && call->copies == 1;
  if (memory.at != before && (poison || RUNNING_ON_VALGRIND)) fprintf(stderr, NOTE "memory %p\n", (void *)memory.at);
  if (is_checked) forbid(memory.at, bytes);
  for (const Argument *each = call->arguments; each < call->arguments + call->count; each++) {
    if (!is_checked) set_fence(each, PROT_NONE);
    else if (each->kind == MEMORY) allow(memory.at + each->value, (size_t)each->bytes, (size_t)each->bytes_set);
  }
  memset(&watched, 0, sizeof watched);
  for (int k = 0; call->uses_stand_in && k < slot_count; k++) slots_held[k] = *slots[k], *slots[k] = (void *)stand_in;
  if (call->microseconds) limit_time(call->microseconds);
  fenced = call, touched = -1;

  word errors = VALGRIND_COUNT_ERRORS, start = nanoseconds(CLOCK_MONOTONIC);
  intptr_t result = call->copies == 1 ? apply(function, call, memory.at) : (apply_together(function, call), 0);
  word mode = call->restores_mode ? restore_mode() : 0, elapsed = nanoseconds(CLOCK_MONOTONIC) - start;
  errors = VALGRIND_COUNT_ERRORS - errors;

  fenced = 0;
  if (call->microseconds) limit_time(0);
  for (int k = slot_count; call->uses_stand_in && k-- > 0;) *slots[k] = slots_held[k];
  for (word k = 0; k < call->count; k++) set_fence(&call->arguments[k], PROT_READ | PROT_WRITE);
  if (is_checked) allow(memory.at, bytes, bytes);
  /* valgrind describes an error only the first time, unless it is asked. */
  if (errors) (void)VALGRIND_MONITOR_COMMAND("v.info last_error"), fputs(NOTE "complained\n", stderr);

  word outcome[] = {(int)result, elapsed, mode, touched, errors, watched.was_called, watched.number};
  (void)VALGRIND_MAKE_MEM_DEFINED(outcome, sizeof outcome);
  say(watched.text), say(call->returns_text && result ? (char *)result : "");
  reply(outcome, sizeof outcome / sizeof *outcome, memory.at, all);
}

/* ---- The program ---- */

static void *serve(void *unused) {
  static void (*const requests[])(const word *) = {describe, load, find, files, watch, mode, call};
  static word head[2], words[1 + (sizeof(Call) + MOST_ARGUMENTS * sizeof(Argument)) / sizeof(word)];
  static byte stack_for_signals[1 << 17];
  const int signals[] = {SIGVTALRM, SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
  sigaltstack(&(stack_t){.ss_sp = stack_for_signals, .ss_size = sizeof stack_for_signals}, 0);
  /* AddressSanitizer has more to say of a crash. */
  for (int k = 0; k < (poison ? 1 : 6); k++)
    sigaction(signals[k], &(struct sigaction){.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK}, 0);
  for (;;) {
    receive(head, sizeof head);
    if (head[0] < 1 || (size_t)head[0] > sizeof words / sizeof *words || head[1] < 0) give_up("its input is not eigencheck's");
    receive(words, (size_t)head[0] * sizeof *words);
    if ((uint64_t)words[0] >= sizeof requests / sizeof *requests) give_up("its input is not eigencheck's");
    request.size = 0;
    receive(reserve(&request, (size_t)head[1] + 1), (size_t)head[1]);
    request.size = (size_t)head[1];
    requests[words[0]](words + 1);
  }
  return unused;
}

int main(int count, char **arguments) {
  static char buffers[2][1 << 16];
  const int one = 1;
  if (isatty(0)) return fprintf(stderr, "This program is for eigencheck to start: --target 'bridge:%s LAPACK.so'\n", *arguments), 2;
  if (!*(const char *)&one) give_up("the processor is big-endian, and eigencheck's numbers are not");
  command_line = arguments, page = (size_t)sysconf(_SC_PAGESIZE), (void)count;

  /* What the library prints must stay out of the messages. */
  from = fdopen(dup(0), "rb"), to = fdopen(dup(1), "wb");
  if (!from || !to || dup2(open("/dev/null", O_RDONLY), 0) < 0 || dup2(2, 1) < 0) give_up("it has no standard streams");
  setvbuf(from, buffers[0], _IOFBF, sizeof *buffers), setvbuf(to, buffers[1], _IOFBF, sizeof *buffers);
  setvbuf(stdout, 0, _IONBF, 0);
  atexit(on_exit_call);

  /* The mathematical library is not on every link line. */
  void *program = libraries[0] = dlopen(0, RTLD_NOW), *math = dlopen("libm.so.6", RTLD_NOW);
  if (!program) give_up("it cannot look up symbols. Link it without -static");
  *(void **)&set_environment = dlsym(math ? math : program, "fesetenv");
  *(void **)&enabled_traps = dlsym(math ? math : program, "fegetexcept");
  *(void **)&poison = dlsym(program, "__asan_poison_memory_region");
  *(void **)&unpoison = dlsym(program, "__asan_unpoison_memory_region");
  fputs("\n" GREETING, to), fflush(to);

  /* A call that hangs must not outlive the connection. */
  struct pollfd ends[] = {{fileno(from), 0, 0}, {fileno(to), 0, 0}};
  start_thread(serve, 0);
  while (poll(ends, 2, -1) < 1) continue;
  _exit(0);
}
