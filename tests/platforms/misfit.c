/* Poses as a solver on Windows. With "crash" it refutes and then crashes. With "hang FILE" it writes the name of its
 * temporary folder into the file, and sleeps. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

int main(int count, char **arguments) {
  if (count < 3 || !strcmp(arguments[1], "crash")) {
    puts("s UNSATISFIABLE");
    fflush(stdout);
    return *(volatile int *)0;
  }
  FILE *note = fopen(arguments[2], "w");
  fputs(getenv("TMP"), note);
  fclose(note);
  Sleep(100000);
  return 0;
}
