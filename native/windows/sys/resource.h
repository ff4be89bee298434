/* Kissat asks for its time and memory only to print them. These calls fail, so it prints 0. */
#include <sys/time.h>

struct rusage {
  struct timeval ru_utime, ru_stime;
  long ru_maxrss;
};

#define getrusage(who, usage) (-1)
#define sysconf(name) (-1)
